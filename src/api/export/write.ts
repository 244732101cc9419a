// Carries out a request. Both forms take the document as it is at the call, and give the same bytes.
import { namesColorSpace } from "../../codecs/encode.ts";
import type { ColorSpace } from "../../color/color.ts";
import { gamutOf } from "../../color/format.ts";
import type { RasterSheet } from "../../sheet/raster-sheet.ts";
import type { Errand } from "../../support/errand.ts";
import { once } from "../../support/once.ts";
import type { Backing } from "../backing.ts";
import { type Document, vectorFiles } from "../document.ts";
import { warnOfOverdueImages } from "../image-events.ts";
import { warnOnce } from "../options.ts";
import {
  type ExportRequest,
  FORMAT_NAMES,
  type ImageRequest,
  isVectorRequest,
  type RawRequest,
  type VectorRequest,
  type VectorType,
} from "./request.ts";

type File = Uint8Array<ArrayBuffer>;

const pixels = once(() => require("./pixels.ts") as typeof import("./pixels.ts"));

/** Throws unless the canvas keeps what the format needs. */
export function checkIsVector({ isVector }: Backing, type: VectorType): void {
  if (isVector) return;
  const name = FORMAT_NAMES[type];
  throw new Error(
    `${name} output needs a canvas made by createCanvas(width, height, "${name.toLowerCase()}") or "vector"`,
  );
}

/** `use` gets the pixels that the request asks for, which are good only during the call. */
function withPixels<Result>(
  document: Document,
  { type, page: number, density = 1, matte }: ImageRequest | RawRequest,
  use: (sheet: RasterSheet, colorSpace: ColorSpace) => Result,
): Result {
  const page = document.page(number);
  const { width, height, isVector, format } = page;
  const isEmpty = width === 0 || height === 0;
  if (isEmpty && type !== "raw") throw new Error(`A canvas of ${width}×${height} has no pixels to encode`);
  if (density !== 1 && !isVector)
    warnOnce('The option density is ignored: it needs a canvas made by createCanvas(width, height, "vector")');
  const colorSpace = namesColorSpace(type) ? gamutOf(format.colorSpace) : "srgb";
  const action = "encode the pixels";
  if (isEmpty || (!matte && page.isWhole && (density === 1 || !isVector))) return use(page.raster(action), colorSpace);
  const sheet = pixels().redrawn(
    isVector ? page.drawing(action) : page.raster(action).bitmap(),
    format,
    density,
    matte,
  );
  try {
    return use(sheet, colorSpace);
  } finally {
    sheet.reset();
  }
}

function rawFile(document: Document, request: RawRequest): File {
  const { data } = withPixels(document, request, (sheet, colorSpace) => sheet.surface().toPixels(colorSpace));
  return pixels().inLayout(data as File, request.options);
}

function vectorFile(document: Document, request: VectorRequest): Errand<File> {
  const page = document.page(request.page);
  checkIsVector(page, request.type);
  if (request.type === "application/pdf" && request.page === undefined) return document.pdf(request);
  const drawing = page.drawing("write a file");
  if (request.type === "application/pdf") return vectorFiles().pdfOf([{ drawing }], request);
  const outline = request.options.outline ?? document.outlinesText;
  return vectorFiles().svgOf(drawing, { ...request, options: { ...request.options, outline } });
}

export function exportNow(document: Document, request: ExportRequest): File {
  warnOfOverdueImages();
  if (isVectorRequest(request)) return vectorFile(document, request).now();
  if (document.ownFile) return document.ownFile(request);
  if (request.type === "raw") return rawFile(document, request);
  const { type, options } = request;
  return withPixels(document, request, (sheet, colorSpace) => sheet.encode({ type, options, colorSpace }));
}

/** Throws at once if the page cannot be read. */
export function exportLater(document: Document, request: ExportRequest): Promise<File> {
  warnOfOverdueImages();
  if (isVectorRequest(request)) return vectorFile(document, request).later();
  if (document.ownFile) return Promise.resolve(document.ownFile(request));
  if (request.type === "raw") return Promise.resolve(rawFile(document, request));
  const { type, options } = request;
  return withPixels(document, request, (sheet, colorSpace) => sheet.encodeLater({ type, options, colorSpace }));
}
