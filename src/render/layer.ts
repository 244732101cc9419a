import { Matrix } from "../geometry/matrix.ts";
import { Wrap } from "../kernel/abi.ts";
import { type Box, heightOf, widthOf } from "./box.ts";
import type { SurfaceFormat } from "./format.ts";
import { Surface } from "./surface.ts";
import type { Texture } from "./texture.ts";

/** A surface, and where it lies on the device. */
export interface Layer {
  readonly surface: Surface;
  readonly box: Box;
}

/** A transparent layer that blends as `format` does. */
export function createLayer(box: Box, format: SurfaceFormat): Layer {
  return { surface: new Surface(widthOf(box), heightOf(box), { ...format, isOpaque: false }), box };
}

export function textureOf({ surface, box }: Layer): Texture {
  const toDevice = new Matrix(1, 0, 0, 1, box.left, box.top);
  return {
    kind: "texture",
    image: surface,
    area: surface.box,
    toDevice,
    wrapX: Wrap.Clamp,
    wrapY: Wrap.Clamp,
    smoothing: "low",
  };
}
