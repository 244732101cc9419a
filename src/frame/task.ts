// Making a frame's windows, as a task that a worker can be given.
import type { ColorFormat } from "../color/format.ts";
import type { Parcel } from "../list/parcel.ts";
import { unpack } from "../list/unpack.ts";
import { type PortableBitmap, RevivedBitmaps } from "../render/portable-bitmap.ts";
import type { Task } from "../threads/protocol.ts";
import { withWindow } from "./frame.ts";
import type { Recipe } from "./product.ts";
import { productOf } from "./products/index.ts";

export interface FrameInput {
  readonly width: number;
  readonly height: number;
  readonly format: ColorFormat;
  readonly base: Uint8Array | null;
  readonly parcel: Parcel<PortableBitmap>;
  readonly recipe: Recipe;
  readonly edges: readonly number[];
  readonly memo: Int32Array;
}

export const frameTask: Task<FrameInput, unknown> = {
  name: "frame",
  open({ width, height, format, base, parcel, recipe, edges, memo }) {
    const bitmaps = new RevivedBitmaps();
    const frame = { width, height, format, base, commands: unpack(parcel, (bitmap) => bitmaps.revive(bitmap)) };
    const product = productOf(frame, recipe);
    return {
      make: (index) => withWindow(frame, edges[index], edges[index + 1], (window) => product.makePart(window, memo)),
      close: () => bitmaps.free(),
    };
  },
};
