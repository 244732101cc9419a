// A canvas as a file: toDataURL, toBlob and convertToBlob.
import { canEncode, type EncodedType, encodeImage, encodeImageAsync } from "../codecs/encode.ts";
import type { EncodeOptions } from "../codecs/encode-options.ts";
import type { ColorSpace } from "../color/color.ts";
import type { Pixels } from "../color/pixels.ts";
import { queueTask } from "../support/queue-task.ts";
import { BACKING, type Backing } from "./backing.ts";
import { domError, toDictionary } from "./webidl.ts";

export interface ImageEncodeOptions {
  type?: string;
  /** From 0 to 1, for JPEG and WebP. */
  quality?: number;
}

/** Few enough to pass as arguments. */
const BYTES_PER_CALL = 8192;

/** The colour space of 8-bit pixels with the same primaries. Linear light would band in 8 bits. */
export function gamutOf(colorSpace: ColorSpace): "srgb" | "display-p3" {
  return colorSpace.startsWith("display-p3") ? "display-p3" : "srgb";
}

/** The canvas's pixels as they are now. PPM cannot name a colour space, so it gets sRGB. */
export function snapshot(backing: Backing, type: EncodedType | "raw"): Pixels<Uint8Array> {
  const gamut = type === "image/x-portable-pixmap" ? "srgb" : gamutOf(backing.format.colorSpace);
  return backing.surface("encode the pixels").toPixels(gamut);
}

export function isEmpty({ width, height }: Backing): boolean {
  return width === 0 || height === 0;
}

/** The standard's rule: a type that cannot be written means PNG. */
export function toEncodedType(value: unknown = "image/png"): EncodedType {
  const type = `${value}`.toLowerCase();
  return canEncode(type) ? type : "image/png";
}

/** The standard's rule: anything but a number from 0 to 1 means the default. */
export function toQuality(value: unknown): number | undefined {
  return typeof value === "number" && value >= 0 && value <= 1 ? value : undefined;
}

function toBase64(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += BYTES_PER_CALL)
    text += String.fromCharCode(...bytes.subarray(at, at + BYTES_PER_CALL));
  return btoa(text);
}

async function toBlob(pixels: Pixels<Uint8Array>, type: EncodedType, options: EncodeOptions): Promise<Blob> {
  return new Blob([await encodeImageAsync(pixels, type, options)], { type });
}

abstract class EncodingMixin {
  /** @internal */
  declare readonly [BACKING]: Backing;
}

export abstract class CanvasEncoding extends EncodingMixin {
  /** A canvas with no pixels gives "data:,". */
  toDataURL(type: string = "image/png", quality: unknown = undefined): string {
    const encoded = toEncodedType(type);
    if (isEmpty(this[BACKING])) return "data:,";
    const file = encodeImage(snapshot(this[BACKING], encoded), encoded, { quality: toQuality(quality) });
    return `data:${encoded};base64,${toBase64(file)}`;
  }

  /** The callback gets null if the canvas has no pixels, or is too large for the format. */
  toBlob(callback: (blob: Blob | null) => void, type: string = "image/png", quality: unknown = undefined): void {
    if (typeof callback !== "function") throw new TypeError("The callback of toBlob must be a function");
    const encoded = toEncodedType(type);
    const deliver = (blob: Blob | null): void => queueTask(() => callback(blob));
    if (isEmpty(this[BACKING])) deliver(null);
    else
      toBlob(snapshot(this[BACKING], encoded), encoded, { quality: toQuality(quality) }).then(deliver, () =>
        deliver(null),
      );
  }
}

export abstract class OffscreenCanvasEncoding extends EncodingMixin {
  async convertToBlob(options: ImageEncodeOptions = {}): Promise<Blob> {
    const { quality, type } = toDictionary(options, "The options");
    const settings = { quality: quality === undefined ? undefined : toQuality(+quality) };
    const encoded = toEncodedType(type);
    if (isEmpty(this[BACKING])) throw domError("IndexSizeError", "A canvas with no pixels cannot be encoded");
    return toBlob(snapshot(this[BACKING], encoded), encoded, settings).catch((error: Error) => {
      throw domError("EncodingError", error.message);
    });
  }
}
