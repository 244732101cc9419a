import type { ColorFormat } from "../color/format.ts";
import { Matrix } from "../geometry/matrix.ts";
import { Wrap } from "../kernel/abi.ts";
import { type Box, heightOf, union, widthOf } from "./box.ts";
import { Surface } from "./surface.ts";
import type { Texture } from "./texture.ts";

/**
 * A surface, and where it lies on the device. It may hold only a part of its view, such as a band of rows. Shapes are
 * outlined for the whole view all the same, so that a pixel comes out alike however the view is divided.
 */
export interface Layer {
  readonly surface: Surface;
  readonly box: Box;
  readonly view: Box;
  /** Of a layer whose effects need to know it. */
  readonly ink?: Ink | null;
}

/** The pixels that have been drawn on. */
export class Ink {
  box: Box | null = null;

  add(box: Box): void {
    this.box = this.box ? union(this.box, box) : box;
  }
}

/** A transparent layer that blends as `format` does. */
export function createLayer(box: Box, format: ColorFormat, view = box): Layer {
  return { surface: new Surface(widthOf(box), heightOf(box), { ...format, isOpaque: false }), box, view };
}

export function layerOf(surface: Surface): Layer {
  return { surface, box: surface.box, view: surface.box };
}

export function textureOf({ surface, box }: Layer): Texture {
  const toDevice = new Matrix(1, 0, 0, 1, box.left, box.top);
  return {
    kind: "texture",
    image: { surface, box: surface.box },
    area: surface.box,
    toDevice,
    wrapX: Wrap.Clamp,
    wrapY: Wrap.Clamp,
    smoothing: "low",
  };
}
