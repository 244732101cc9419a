// Making a frame's windows, as a task that a worker can be given.
import type { ColorFormat } from "../color/format.ts";
import type { PortablePhoto } from "../images/photo.ts";
import type { Parcel } from "../list/parcel.ts";
import type { Bitmap } from "../list/picture.ts";
import { unpack } from "../list/unpack.ts";
import { type PortableBitmap, RevivedBitmaps } from "../render/portable-bitmap.ts";
import { once } from "../support/once.ts";
import type { Task } from "../threads/protocol.ts";
import { withWindow } from "./frame.ts";
import type { Recipe } from "./product.ts";
import { productOf } from "./products/index.ts";

const photos = once(() => require("../images/photo.ts") as typeof import("../images/photo.ts"));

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
    let hasPhotos = false;
    const revive = (bitmap: PortableBitmap): Bitmap => {
      if (!("photo" in bitmap)) return bitmaps.revive(bitmap);
      hasPhotos = true;
      return photos().revivePhoto(bitmap as PortablePhoto);
    };
    const frame = { width, height, format, base, commands: unpack(parcel, revive) };
    const product = productOf(frame, recipe);
    return {
      make: (index) => withWindow(frame, edges[index], edges[index + 1], (window) => product.makePart(window, memo)),
      buffersOf: product.buffersOf,
      close() {
        bitmaps.free();
        if (hasPhotos) photos().trimRevivedPhotos();
      },
    };
  },
};
