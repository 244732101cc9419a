// A picture is made in windows: runs of whole rows, each drawn on a small surface of its own and then let go. A pixel
// is the same whatever window it is in, so any thread can take any window, and a file never needs all of the pixels.
import { type EncodedType, encodeImage } from "../codecs/encode.ts";
import type { EncodeOptions } from "../codecs/encode-options.ts";
import { type Band, encodeBands } from "../codecs/png/bands.ts";
import type { ColorSpace } from "../color/color.ts";
import type { ColorFormat } from "../color/format.ts";
import type { Commands } from "../list/layout.ts";
import { play } from "../list/play.ts";
import { pixelBytesOf } from "../render/format.ts";
import { Rasterizer } from "../render/rasterizer.ts";
import { Surface } from "../render/surface.ts";

const MAX_SCRATCH_BYTES = 16 * 2 ** 20;

/** Commands, and what they are played on. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly format: ColorFormat;
  /** The pixels so far, or their stored bytes. Null is blank. */
  readonly base: Surface | Uint8Array | null;
  /** Every layer that they begin, they end. */
  readonly commands: Commands;
}

export interface FileRequest {
  readonly type: EncodedType;
  readonly options: EncodeOptions;
  readonly colorSpace: ColorSpace;
}

/** What to make of a frame: its stored bytes, the bands of a PNG file, or a file that takes all the rows at once. */
export type Product =
  { readonly kind: "pixels"; readonly into: Uint8Array } | ({ readonly kind: "bands" | "file" } & FileRequest);

/** One window's part of a product. */
export type Part = null | Band[] | Uint8Array<ArrayBuffer>;

/** `keepsAlpha` is asked as late as it can be, since another window may have found out meanwhile. */
export function makePart(frame: Frame, top: number, bottom: number, product: Product, keepsAlpha: () => boolean): Part {
  return withWindow(frame, top, bottom, (surface, surfaceTop) => {
    const { width, height } = frame;
    if (product.kind === "pixels") {
      const stride = width * pixelBytesOf(frame.format);
      surface.copyRowsTo(product.into.subarray(top * stride, bottom * stride), top - surfaceTop);
      return null;
    }
    const { type, options, colorSpace } = product;
    const read = (data: Uint8Array, row: number): void =>
      surface.read({ width, height: data.length / (4 * width), colorSpace, data }, 0, row - surfaceTop);
    if (product.kind === "bands") return encodeBands({ width, height, read }, top, bottom, options, keepsAlpha());
    const data = borrowScratch(4 * width * height);
    read(data, 0);
    return encodeImage({ width, height, colorSpace, data }, type, options);
  });
}

/** `use` gets a surface that holds the rows, and the row at which it starts. */
export function withWindow<Result>(
  frame: Frame,
  top: number,
  bottom: number,
  use: (surface: Surface, top: number) => Result,
): Result {
  const { width, height, base, commands } = frame;
  if (commands.count === 0 && base instanceof Surface) return use(base, 0);
  const surface = new Surface(width, bottom - top, frame.format);
  const view = { left: 0, top: 0, right: width, bottom: height };
  const rasterizer = new Rasterizer({ surface, box: { left: 0, top, right: width, bottom }, view });
  try {
    if (base) surface.copyRowsFrom(base, top);
    play(commands, rasterizer, top, bottom);
    return use(surface, top);
  } finally {
    rasterizer.release();
    surface.clear();
  }
}

let scratch = new Uint8Array();

/** Fresh memory would cost a page fault every 4 KB, on every encode. */
function borrowScratch(length: number): Uint8Array {
  if (length > MAX_SCRATCH_BYTES) return new Uint8Array(length);
  if (length > scratch.length) scratch = new Uint8Array(length);
  return scratch.subarray(0, length);
}
