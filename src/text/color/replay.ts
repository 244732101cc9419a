import { decodeImage } from "../../codecs/decode.ts";
import type { Matrix } from "../../geometry/matrix.ts";
import type { Clip } from "../../render/clip.ts";
import type { Renderer } from "../../render/renderer.ts";
import { Surface } from "../../render/surface.ts";
import { cache } from "../cache.ts";
import { inLayer, PLAIN_STYLE } from "../drawing/layer.ts";
import { blame, FontFault } from "../files/reader.ts";
import type { Region, Step } from "./recording.ts";

const UNIT_SQUARE = { x: 0, y: 0, width: 1, height: 1 };

const decoded = new WeakMap<Uint8Array, Surface>();

function decode(png: Uint8Array): Surface {
  try {
    const picture = Surface.fromPixels(decodeImage(png));
    decoded.set(png, picture);
    cache.bytes += 4 * picture.width * picture.height;
    return picture;
  } catch (error) {
    throw new FontFault(`a bitmap glyph is damaged (${(error as Error).message})`);
  }
}

/** Draws a recorded glyph on a surface or layer that holds nothing else. `fileName` is for errors. */
export function replay(renderer: Renderer, steps: readonly Step[], toDevice: Matrix, fileName: string): void {
  const style = { ...PLAIN_STYLE, transform: toDevice };
  const clips = new Map<Region, Clip>();
  const clipTo = (region: Region | null): Clip | null => {
    if (!region) return null;
    const clip =
      clips.get(region) ?? renderer.clip(region.path, toDevice, "nonzero", { ...style, clip: clipTo(region.parent) });
    clips.set(region, clip);
    return clip;
  };
  const play = (step: Step): void => {
    if (step.kind === "fill") {
      renderer.fillPath(step.region.path, toDevice, "nonzero", step.paint, {
        ...style,
        clip: clipTo(step.region.parent),
      });
    } else if (step.kind === "group") {
      inLayer(renderer, { ...PLAIN_STYLE, operator: step.operator }, () => step.steps.forEach(play));
    } else {
      const picture = decoded.get(step.png) ?? blame(fileName, () => decode(step.png));
      const source = { x: 0, y: 0, width: picture.width, height: picture.height };
      renderer.drawImage(picture, source, UNIT_SQUARE, { ...style, transform: toDevice.multiply(step.transform) });
    }
  };
  steps.forEach(play);
}
