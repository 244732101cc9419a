// Pages as a file's bytes. Both forms take the drawing at the call.
import { Backing } from "../../../api/backing.ts";
import { snapshot } from "../../../api/encoding.ts";
import { isVectorType, pdfWriting, toVectorOptions, vectorFile } from "../../../api/vector-files.ts";
import { PLAIN_STYLE } from "../../../list/style.ts";
import type { Output } from "../options.ts";
import { asBuffer, encodeLater, encodeNow, rawPixels } from "../output.ts";
import { type Export, pageIndex, toEncodeOptions } from "./options.ts";

const ACTION = "export the page";

/** The matte goes under the finished drawing, so that it also shows where that was cleared. */
function overMatte(page: Backing, { matte }: Export): Backing {
  if (!matte) return page;
  const { width, height } = page;
  const copy = new Backing(width, height, true);
  copy.setFormat(page.format);
  page.drawing(ACTION).play(copy.backend);
  copy.backend.rectangle(
    0,
    0,
    width,
    height,
    { kind: "solid", color: matte },
    { ...PLAIN_STYLE, operator: "destination-over" },
  );
  return copy;
}

function writeRaw(page: Backing, { density = 1, colorType = "rgba", premultiplied }: Export): Buffer {
  const isReversed = /^bgr/i.test(colorType);
  const isOpaque = /^rgb(888x)?$/i.test(colorType);
  if (premultiplied && !isOpaque) return rawPixels(page, isReversed ? "bgra" : "rgba", density);
  const { data } = snapshot(page, "raw", density);
  for (let at = 0; at < data.length && (isReversed || isOpaque); at += 4) {
    if (isOpaque) data[at + 3] = 255;
    else [data[at], data[at + 2]] = [data[at + 2], data[at]];
  }
  return asBuffer(data);
}

function write<Result>(
  pages: readonly Backing[],
  settings: Export,
  encode: (page: Backing, output: Output) => Result,
): Buffer | Result {
  const { type, page, density, matte } = settings;
  const chosen = pages[pageIndex(page ?? -1, pages.length)];
  if (isVectorType(type)) {
    const options = { ...toVectorOptions(settings), background: matte };
    if (type !== "application/pdf" || page !== undefined) return asBuffer(vectorFile(chosen, type, options));
    const drawings = pages.map((each) => each.drawing(ACTION));
    return asBuffer(pdfWriting().writePdf(drawings, options));
  }
  const backing = overMatte(chosen, settings);
  try {
    if (type === "application/octet-stream") return writeRaw(backing, settings);
    return encode(backing, { type, options: toEncodeOptions(settings), density, config: settings });
  } finally {
    if (backing !== chosen) backing.clear();
  }
}

export const writeNow = (pages: readonly Backing[], settings: Export): Buffer => write(pages, settings, encodeNow);

export const writeLater = async (pages: readonly Backing[], settings: Export): Promise<Buffer> =>
  write(pages, settings, encodeLater);

export const toUrl = ({ type }: Export, file: Buffer): string => `data:${type};base64,${file.toString("base64")}`;
