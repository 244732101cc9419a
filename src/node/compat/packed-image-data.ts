import { CONTENT, ImageData } from "../../api/image-data.ts";
import { domError } from "../../api/webidl.ts";
import type { ColorSpace } from "../../color/color.ts";
import { bytesPerPixelOf, type LayoutName, unpack } from "../../color/layouts.ts";
import { checkSize } from "../../color/pixels.ts";

/** An ImageData that shares `data`, which is in another layout than RGBA. Every context can draw it. */
export function packedImageData(
  data: ArrayBufferView,
  givenWidth: number,
  givenHeight: number | undefined,
  layout: LayoutName,
  colorSpace: ColorSpace = "srgb",
): ImageData {
  const width = givenWidth >>> 0;
  const count = data.byteLength / bytesPerPixelOf(layout);
  const height = count / width;
  if (!Number.isInteger(height) || height === 0 || Math.trunc(givenHeight ?? height) !== height) {
    const rows = `${givenHeight ?? "whole"} rows of ${width}`;
    throw domError("IndexSizeError", `${count} pixels of ${layout} do not make ${rows}`);
  }
  checkSize("An ImageData", width, height);
  const content = { width, height, colorSpace, pixelFormat: "rgba-unorm8", data, toRgba: () => unpack(data, layout) };
  return Object.assign(Object.create(ImageData.prototype), { [CONTENT]: content });
}
