// A canvas as a file: toDataURL, toBlob and convertToBlob.
import { queueTask } from "../support/queue-task.ts";
import { BACKING, type Backing } from "./backing.ts";
import { DOCUMENT, type Document } from "./document.ts";
import { type ExportRequest, toStandardType } from "./export/request.ts";
import { toRequest } from "./export/translate.ts";
import type { PdfConfig, SvgConfig } from "./export/vector-options.ts";
import { exportLater, exportNow } from "./export/write.ts";
import { domError, isObject, toDictionary } from "./webidl.ts";

export interface ImageEncodeOptions extends PdfConfig, SvgConfig {
  /** A vector canvas also has "application/pdf" and "image/svg+xml", to which the inherited members apply. */
  type?: string;
  /** From 0 to 1, for JPEG, WebP and AVIF. */
  quality?: number;
  /** For a vector canvas: how many pixels to draw for each of its units. */
  density?: number;
}

/** Few enough to pass as arguments. */
const BYTES_PER_CALL = 8192;

export function isEmpty({ width, height }: Backing): boolean {
  return width === 0 || height === 0;
}

function toBase64(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += BYTES_PER_CALL)
    text += String.fromCharCode(...bytes.subarray(at, at + BYTES_PER_CALL));
  return btoa(text);
}

/** Throws at once if the canvas cannot be read. */
function toBlob(document: Document, request: ExportRequest): Promise<Blob> {
  return exportLater(document, request).then((file) => new Blob([file], { type: request.type }));
}

/** The standard's calls take a bare quality, and no object of options. */
const requestFor = ({ isVector }: Backing, type: unknown, quality: unknown): ExportRequest =>
  toRequest(toStandardType(isVector, type), isObject(quality) ? { quality } : quality);

abstract class EncodingMixin {
  /** @internal */
  declare readonly [BACKING]: Backing;
  /** @internal */
  declare readonly [DOCUMENT]: Document;
}

export abstract class CanvasEncoding extends EncodingMixin {
  /** A canvas with no pixels gives "data:,". */
  toDataURL(type: string = "image/png", quality: unknown = undefined): string {
    const request = requestFor(this[BACKING], type, quality);
    if (isEmpty(this[BACKING])) return "data:,";
    return `data:${request.type};base64,${toBase64(exportNow(this[DOCUMENT], request))}`;
  }

  /** The callback gets null if the canvas has no pixels, or is too large for the format. */
  toBlob(callback: (blob: Blob | null) => void, type: string = "image/png", quality: unknown = undefined): void {
    if (typeof callback !== "function") throw new TypeError("The callback of toBlob must be a function");
    const request = requestFor(this[BACKING], type, quality);
    const deliver = (blob: Blob | null): void => queueTask(() => callback(blob));
    if (isEmpty(this[BACKING])) deliver(null);
    else toBlob(this[DOCUMENT], request).then(deliver, () => deliver(null));
  }
}

export abstract class OffscreenCanvasEncoding extends EncodingMixin {
  async convertToBlob(options: ImageEncodeOptions = {}): Promise<Blob> {
    const given = toDictionary(options, "The options");
    const { quality, type } = given;
    // A dictionary's members may be inherited.
    const config = { ...given, quality: quality === undefined ? undefined : +quality, type: undefined };
    const request = toRequest(toStandardType(this[BACKING].isVector, type), Object.setPrototypeOf(config, given));
    if (isEmpty(this[BACKING])) throw domError("IndexSizeError", "A canvas with no pixels cannot be encoded");
    return toBlob(this[DOCUMENT], request).catch((error: Error) => {
      throw domError("EncodingError", error.message);
    });
  }
}
