import type { ColorSpace } from "../color/color.ts";
import { type ColorFormat, DEFAULT_FORMAT } from "../color/format.ts";
import type { Pixels } from "../color/pixels.ts";
import { Encoding } from "../kernel/abi.ts";
import { type Box, boxWithin, heightOf, widthOf } from "./box.ts";
import { encodingOf, pixelBytesOf, storageOf } from "./format.ts";
import { copyIn, copyOut, type Rows } from "./transfer.ts";
import { Block, currentKernel, withKernel } from "./working-set.ts";

const MOST_VARIANTS = 4;

/** The box as seen from (x, y). */
const relativeTo = (box: Box, x: number, y: number): Box => ({
  left: box.left - x,
  top: box.top - y,
  right: box.right - x,
  bottom: box.bottom - y,
});

/** Premultiplied pixels. They take no memory until they are first used. */
export class Surface {
  readonly width: number;
  readonly height: number;
  readonly format: ColorFormat;
  readonly #block: Block;
  /** Converted and shrunken copies, by a key that describes them, the latest used last. */
  #variants: Map<string, Block> | null = null;

  constructor(width: number, height: number, format: ColorFormat = DEFAULT_FORMAT) {
    this.width = width;
    this.height = height;
    this.format = format;
    this.#block = new Block(width * height * pixelBytesOf(format));
  }

  static fromPixels(pixels: Pixels): Surface {
    const { width, height, colorSpace, data } = pixels;
    const surface = new Surface(width, height, {
      ...DEFAULT_FORMAT,
      colorSpace,
      isFloat: data.BYTES_PER_ELEMENT === 4,
    });
    surface.write(pixels, 0, 0, 0, 0, width, height);
    return surface;
  }

  get byteLength(): number {
    return this.#block.byteLength;
  }

  get hasContent(): boolean {
    return this.#block.hasContent;
  }

  get box(): Box {
    return { left: 0, top: 0, right: this.width, bottom: this.height };
  }

  /** Fills `into` from the rectangle at (x, y). What lies outside the surface is left as it is. */
  read(into: Pixels, x: number, y: number): void {
    const area = boxWithin(this.box, x, y, x + into.width, y + into.height);
    if (!area) return;
    const flags = this.format.gammaCorrect ? Encoding.Dithered : 0;
    withKernel(() =>
      copyOut(this.rowsAt(area.left, area.top), area.left, area.top, into, relativeTo(area, x, y), flags),
    );
  }

  /** Copies the rectangle at (x, y) of `from` to (toX + x, toY + y). */
  write(from: Pixels, toX: number, toY: number, x: number, y: number, width: number, height: number): void {
    const area = boxWithin(this.box, toX + x, toY + y, toX + x + width, toY + y + height);
    if (!area) return;
    withKernel(() => {
      this.#forgetVariants();
      const rows = this.rowsAt(area.left, area.top);
      const encoding = rows.encoding | (this.format.isOpaque ? Encoding.Opaque : 0);
      copyIn(from, relativeTo(area, toX, toY), { ...rows, encoding });
    });
  }

  toPixels(colorSpace: ColorSpace = this.format.colorSpace): Pixels<Uint8Array> {
    const { width, height } = this;
    const pixels = { width, height, colorSpace, data: new Uint8Array(width * height * 4) };
    this.read(pixels, 0, 0);
    return pixels;
  }

  copyOf(area: Box): Surface {
    const copy = new Surface(widthOf(area), heightOf(area), this.format);
    if (this.#block.hasContent) copy.copyFrom(this, area, 0, 0);
    return copy;
  }

  /** Takes the stored bytes of an area of `source`, which is of the same format, with its corner at (x, y). */
  copyFrom(source: Surface, area: Box, x: number, y: number): void {
    withKernel(() => {
      this.#forgetVariants();
      const [from, to] = [source.rowsAt(area.left, area.top), this.rowsAt(x, y)];
      const { bytes } = currentKernel().heap;
      const length = widthOf(area) * pixelBytesOf(this.format);
      for (let row = 0; row < heightOf(area); row++) {
        const start = from.address + row * from.stride;
        bytes.copyWithin(to.address + row * to.stride, start, start + length);
      }
    });
  }

  isOpaque(): boolean {
    if (this.format.isOpaque || !this.hasContent) return this.format.isOpaque;
    return withKernel(() => {
      const first = this.#use();
      const { bytes, floats } = currentKernel().heap;
      const [channels, unit, one] = this.format.isFloat ? [floats, 4, 1] : [bytes, 1, 255];
      const end = (first + this.byteLength) / unit;
      let alpha = first / unit + 3;
      while (alpha < end && channels[alpha] === one) alpha += 4;
      return alpha >= end;
    });
  }

  /** Back to transparent, or to black if opaque. */
  clear(): void {
    this.#forgetVariants();
    this.#block.release();
  }

  /** The pixels from (x, y) on, for reading during the current pass. */
  rowsAt(x: number, y: number): Rows {
    const pixelBytes = pixelBytesOf(this.format);
    const address = this.#use() + (y * this.width + x) * pixelBytes;
    return { address, stride: this.width * pixelBytes, encoding: encodingOf(this.format) };
  }

  /** Copies the stored bytes of whole rows, from `top` on, until `into` is full. */
  copyRowsTo(into: Uint8Array, top = 0): void {
    withKernel(() => {
      const { address } = this.rowsAt(0, top);
      into.set(currentKernel().heap.bytes.subarray(address, address + into.length));
    });
  }

  /** Takes all of its stored bytes from the rows of `source` that start at `top`. The two are as wide, and alike. */
  copyRowsFrom(source: Surface | Uint8Array, top = 0): void {
    const offset = top * this.width * pixelBytesOf(this.format);
    withKernel(() => {
      const to = this.useForWriting();
      const from = source instanceof Surface ? source.#use() + offset : offset;
      const { bytes } = currentKernel().heap;
      bytes.set((source instanceof Surface ? bytes : source).subarray(from, from + this.byteLength), to);
    });
  }

  /** The address of the pixels, for changing them during the current pass. */
  useForWriting(): number {
    this.#forgetVariants();
    return this.#use();
  }

  /** A block for something made from these pixels. It is emptied when they change, or memory is short. */
  variant(key: string, byteLength: number): Block {
    this.#variants ??= new Map();
    const block = this.#variants.get(key) ?? new Block(byteLength, true);
    this.#variants.delete(key);
    this.#variants.set(key, block);
    for (const [oldestKey, oldest] of this.#variants) {
      if (this.#variants.size <= MOST_VARIANTS) break;
      oldest.release();
      this.#variants.delete(oldestKey);
    }
    return block;
  }

  #use(): number {
    const needsBlack = this.format.isOpaque && !this.#block.hasContent;
    const address = this.#block.use(this);
    if (needsBlack) currentKernel().exports.paintBlack(address, storageOf(this.format), this.#block.byteLength);
    return address;
  }

  #forgetVariants(): void {
    if (!this.#variants) return;
    for (const block of this.#variants.values()) block.release();
    this.#variants = null;
  }
}
