import { profileOf } from "../codecs/jpeg/header.ts";
import { decodeRows, type IndexedJpeg } from "../codecs/jpeg/indexed.ts";
import type { Reduction } from "../codecs/jpeg/kernel.ts";
import { turnedSink } from "../codecs/orientation.ts";
import { conversionFor, type Gamut } from "../codecs/profile/convert.ts";
import type { PartWriter } from "../codecs/raster.ts";
import type { ColorSpace } from "../color/color.ts";
import type { Box } from "../render/box.ts";
import type { Surface } from "../render/surface.ts";
import { currentKernel, withKernel } from "../render/working-set.ts";
import type { Rows } from "./source.ts";

export const conversionOf = ({ icc, model }: IndexedJpeg, gamut: Gamut) =>
  conversionFor(profileOf({ iccParts: [icc] }, model), gamut);

/** A strip is a run of the file's rows, which are columns if the picture is stored on its side. */
export class JpegRows implements Rows {
  readonly width: number;
  readonly height: number;
  readonly colorSpace: ColorSpace;
  readonly mostReduction: Reduction;
  readonly #jpeg: IndexedJpeg;
  readonly #convert: (rgba: Uint8Array) => void;

  constructor(jpeg: IndexedJpeg, gamut: Gamut) {
    const { width, height } = jpeg.frame;
    const { colorSpace, apply } = conversionOf(jpeg, gamut);
    [this.width, this.height] = jpeg.turn.isTransposed ? [height, width] : [width, height];
    this.colorSpace = colorSpace;
    this.mostReduction = jpeg.eighth ? 8 : 1;
    this.#jpeg = jpeg;
    this.#convert = apply;
  }

  overhang(reduction: Reduction): [number, number] {
    const { frame, turn } = this.#jpeg;
    const across = turn.mirrorsX ? -frame.width & (reduction - 1) : 0;
    const down = turn.mirrorsY ? -frame.height & (reduction - 1) : 0;
    return turn.isTransposed ? [down, across] : [across, down];
  }

  stripAround(box: Box, reduction: Reduction): Box {
    return this.#jpeg.turn.isTransposed
      ? { ...box, top: 0, bottom: Math.ceil(this.height / reduction) }
      : { ...box, left: 0, right: Math.ceil(this.width / reduction) };
  }

  fill(surface: Surface, strip: Box, reduction: Reduction): void {
    const { frame, turn } = this.#jpeg;
    const { colorSpace } = this;
    const place: PartWriter = (part, x, y) => {
      const [left, top] = [x - strip.left, y - strip.top];
      this.#convert(part.data);
      if (turn.isTransposed) surface.write({ ...part, colorSpace }, left, top, 0, 0, part.width, part.height);
      else {
        // Opaque pixels are premultiplied as they are.
        withKernel(() => {
          const address = surface.useForWriting() + 4 * top * surface.width;
          currentKernel().heap.bytes.set(part.data, address);
        });
      }
    };
    const stored = { width: Math.ceil(frame.width / reduction), height: Math.ceil(frame.height / reduction) };
    const [start, end] = turn.isTransposed ? [strip.left, strip.right] : [strip.top, strip.bottom];
    const [top, bottom] = turn.mirrorsY ? [stored.height - end, stored.height - start] : [start, end];
    decodeRows(this.#jpeg, reduction, top, bottom, turnedSink(() => place, turn)(stored));
  }
}
