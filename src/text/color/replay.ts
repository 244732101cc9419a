import { decodeImage } from "../../codecs/decode.ts";
import type { Matrix } from "../../geometry/matrix.ts";
import { type Backend, inLayer } from "../../list/backend.ts";
import { Clip } from "../../list/clip.ts";
import type { Bitmap } from "../../list/picture.ts";
import { PLAIN_STYLE } from "../../list/style.ts";
import { SurfaceBitmap } from "../../render/bitmap.ts";
import { cache } from "../cache.ts";
import { blame, FontFault } from "../files/reader.ts";
import type { Region, Step } from "./recording.ts";

const UNIT_SQUARE = { x: 0, y: 0, width: 1, height: 1 };

const decoded = new WeakMap<Uint8Array, Bitmap>();

function decode(png: Uint8Array): Bitmap {
  try {
    const picture = SurfaceBitmap.of(decodeImage(png));
    decoded.set(png, picture);
    cache.bytes += picture.byteLength;
    return picture;
  } catch (error) {
    throw new FontFault(`a bitmap glyph is damaged (${(error as Error).message})`);
  }
}

const pictureOf = (png: Uint8Array, fileName: string): Bitmap => decoded.get(png) ?? blame(fileName, () => decode(png));

/** A picture is always a glyph's only step. `fileName` is for errors. */
export function decodePictures([step]: readonly Step[], fileName: string): void {
  if (step?.kind === "picture") pictureOf(step.png, fileName);
}

/** Draws a recorded glyph on a sheet or layer that holds nothing else. */
export function replay(backend: Backend, steps: readonly Step[], toDevice: Matrix, fileName: string): void {
  const style = { ...PLAIN_STYLE, transform: toDevice };
  const clips = new Map<Region, Clip>();
  const clipTo = (region: Region | null): Clip | null => {
    if (!region) return null;
    const clip = clips.get(region) ?? new Clip(clipTo(region.parent), region.path, toDevice, "nonzero", true);
    clips.set(region, clip);
    return clip;
  };
  const play = (step: Step): void => {
    if (step.kind === "fill") {
      backend.fill(step.region.path, toDevice, "nonzero", step.paint, { ...style, clip: clipTo(step.region.parent) });
    } else if (step.kind === "group") {
      inLayer(backend, { ...PLAIN_STYLE, operator: step.operator }, () => step.steps.forEach(play));
    } else {
      const picture = pictureOf(step.png, fileName);
      const source = { x: 0, y: 0, width: picture.width, height: picture.height };
      backend.image(picture, source, UNIT_SQUARE, { ...style, transform: toDevice.multiply(step.transform) });
    }
  };
  steps.forEach(play);
}
