import { isBanded } from "../../codecs/encode-options.ts";
import { readsRowAbove } from "../../codecs/png/bands.ts";
import { once } from "../../support/once.ts";
import type { Frame } from "../frame.ts";
import type { File, FileRequest, Product, Recipe } from "../product.ts";
import { storedBytes } from "./pixels.ts";
import { pngInBands } from "./png.ts";
import { wholeFile } from "./whole-file.ts";

const jpeg = once(() => require("./jpeg.ts") as typeof import("./jpeg.ts"));

export function fileProduct(frame: Frame, request: FileRequest): Product<unknown, File> {
  const { type, options } = request;
  if (type === "image/png" && isBanded(options) && !readsRowAbove(options)) return pngInBands(frame, request);
  // With more effort, joining the bands is much of the work.
  if (type === "image/jpeg" && isBanded(options)) return jpeg().jpegInBands(frame, request);
  return wholeFile(frame, request);
}

export function productOf(frame: Frame, recipe: Recipe): Product<unknown, unknown> {
  return "file" in recipe ? fileProduct(frame, recipe.file) : storedBytes(frame, recipe.storedBytes);
}
