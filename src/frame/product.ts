import type { EncodedType } from "../codecs/encode.ts";
import type { EncodeOptions } from "../codecs/encode-options.ts";
import type { ColorSpace } from "../color/color.ts";
import type { Window } from "./frame.ts";

/** What the scheduler needs to know of a product. */
export interface Demand {
  /** Windows meet at multiples of this many rows. A product that cannot be divided has the frame's height. */
  readonly bandRows: number;
  /** In milliseconds, beside the drawing. */
  readonly costPerPixel: number;
  /** Whether all of the pixels come back from a worker, and not a far smaller file. */
  readonly returnsPixels: boolean;
}

/** What is made of a frame: a part from each window, on any thread, and then the result from all the parts. */
export interface Product<Part, Result> extends Demand {
  /** The WebAssembly modules that making a part takes. */
  readonly modules: readonly string[];
  /** `memo` is one number, 0 at first, that the threads share. A part must survive a structured clone. */
  makePart(window: Window, memo: Int32Array): Part;
  /** The bulky buffers of a part, which are moved between threads and not copied. */
  buffersOf?(part: Part): ArrayBuffer[];
  /** Whether a part has to be made again, given what all the others have left in the memo. */
  isOutdated?(part: Part, memo: Int32Array): boolean;
  join(parts: Part[]): Result;
}

export interface FileRequest {
  readonly type: EncodedType;
  readonly options: EncodeOptions;
  readonly colorSpace: ColorSpace;
}

/** Plain data, from which any thread makes the same product. */
export type Recipe = { readonly file: FileRequest } | { readonly storedBytes: Uint8Array };

export type File = Uint8Array<ArrayBuffer>;
