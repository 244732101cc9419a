import { isBanded } from "../../codecs/encode-options.ts";
import { readsRowAbove } from "../../codecs/png/bands.ts";
import type { Frame } from "../frame.ts";
import type { File, FileRequest, Product, Recipe } from "../product.ts";
import { pngInBands } from "./png.ts";
import { storedBytes } from "./stored-bytes.ts";
import { wholeFile } from "./whole-file.ts";

export function fileProduct(frame: Frame, request: FileRequest): Product<unknown, File> {
  const { type, options } = request;
  if (type === "image/png" && isBanded(options) && !readsRowAbove(options)) return pngInBands(frame, request);
  return wholeFile(frame, request);
}

export function productOf(frame: Frame, recipe: Recipe): Product<unknown, unknown> {
  return "file" in recipe ? fileProduct(frame, recipe.file) : storedBytes(frame, recipe.storedBytes);
}
