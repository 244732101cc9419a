import type { RequestOptions } from "node:https";
import {
  type ImageLocation,
  imageFiles,
  loadImage as loadStandardImage,
  Image as StandardImage,
} from "../../../api/image.ts";
import { type ImageDataSettings, isImageData, ImageData as StandardImageData } from "../../../api/image-data.ts";
import { isImageSource } from "../../../api/image-source.ts";
import { OffscreenCanvas } from "../../../api/offscreen-canvas.ts";
import { defineInterface, quote, toDictionary, typedArrayKind } from "../../../api/webidl.ts";
import { unsupported } from "../lacking.ts";

export interface PixelSettings extends ImageDataSettings {
  /** Only "rgba" is supported. */
  colorType?: string;
}

export function checkColorType<Settings extends PixelSettings | undefined>(settings: Settings): Settings {
  const colorType = settings?.colorType ?? "rgba";
  if (colorType === "rgba" || colorType === "RGBA8888") return settings;
  throw unsupported(`The colour type ${quote(colorType)} for an ImageData`);
}

/** Gives an object that the standard code made the members of its subclass here. */
export const adopt = <Own>(object: object, { prototype }: { prototype: Own }): Own =>
  Object.setPrototypeOf(object, prototype as object);

type Listener = (this: Image, value: Image | Error) => unknown;

/** The standard Image, less the members whose types differ here. */
const BaseImage: new (width?: number, height?: number) => Omit<StandardImage, "src" | "onload" | "decode"> =
  StandardImage;

/** The standard Image, with the part of an EventEmitter that programs use. */
export class Image extends BaseImage {
  declare src: ImageLocation;

  static {
    defineInterface(Image, "HTMLImageElement");
  }

  constructor(source?: ImageLocation | number, height?: number | string) {
    const isSized = typeof source === "number";
    super(...(isSized ? [source, height as number] : []));
    if (!isSized && source !== undefined) this.src = source;
  }

  /** The handler gets the image. */
  get onload(): ((this: Image, image: Image) => unknown) | null {
    return Reflect.get(StandardImage.prototype, "onload", this) as Image["onload"];
  }

  set onload(handler: ((this: Image, image: Image) => unknown) | null) {
    Reflect.set(StandardImage.prototype, "onload", handler && (() => handler.call(this, this)), this);
  }

  on(type: "load" | "error", listener: Listener): this {
    return listen(this, type, listener, false);
  }

  once(type: "load" | "error", listener: Listener): this {
    return listen(this, type, listener, true);
  }

  /** Resolves to the image. */
  async decode(): Promise<this> {
    await StandardImage.prototype.decode.call(this);
    return this;
  }

  /** Lets go of the pixels. */
  dispose(): void {
    this.src = "";
  }

  async release(): Promise<void> {
    this.dispose();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.release();
  }
}

function listen<Own extends Image>(image: Own, type: string, listener: Listener, once: boolean): Own {
  image.addEventListener(type, (event) => listener.call(image, Reflect.get(event, "error") ?? image), { once });
  return image;
}

function toRequestOptions(options: (RequestOptions & { body?: unknown }) | undefined): RequestOptions {
  const settings = toDictionary(options, "The options");
  if (settings.body !== undefined) throw unsupported("A request with a body");
  return settings;
}

/** The options are those of `https.get`. */
export async function loadImage(source: ImageLocation, options?: RequestOptions): Promise<Image> {
  try {
    return adopt(await loadStandardImage(source, { requestOptions: toRequestOptions(options) }), Image);
  } catch (error) {
    throw /^Unsupported image type: PDF\b/.test((error as Error).message) ? unsupported("Reading PDF") : error;
  }
}

type StandardArguments = ConstructorParameters<typeof StandardImageData>;

function toStandardArguments([first, ...rest]: unknown[]): unknown[] {
  checkColorType(rest.find((value) => typeof value === "object") as PixelSettings | undefined);
  if (isImageData(first)) {
    return [
      first.data.slice(),
      first.width,
      first.height,
      { colorSpace: first.colorSpace, pixelFormat: first.pixelFormat },
    ];
  }
  if (isImageSource(first)) {
    const { width, height } = first;
    const { colorSpace = "srgb" } = toDictionary(rest[0] as PixelSettings, "The settings");
    const context = new OffscreenCanvas(width, height).getContext("2d", { colorSpace });
    context.drawImage(first, 0, 0);
    return toStandardArguments([context.getImageData(0, 0, width, height)]);
  }
  if (typedArrayKind(first) !== "Uint8Array") return [first, ...rest];
  const { buffer, byteOffset, length } = first as Uint8Array;
  return [new Uint8ClampedArray(buffer, byteOffset, length), ...rest];
}

export class ImageData extends StandardImageData {
  static {
    defineInterface(ImageData, "ImageData");
  }

  constructor(width: number, height: number, settings?: PixelSettings);
  /** Shares `data`, which may be a Buffer. */
  constructor(data: ArrayBufferView, width: number, height?: number, settings?: PixelSettings);
  constructor(source: Image | StandardImageData, settings?: PixelSettings);
  constructor(...values: unknown[]) {
    super(...(toStandardArguments(values) as StandardArguments));
  }

  get colorType(): "rgba" {
    return "rgba";
  }

  get bytesPerPixel(): number {
    return 4 * this.data.BYTES_PER_ELEMENT;
  }

  toSharp(): never {
    throw unsupported("toSharp");
  }
}

/** From raw RGBA bytes, or a file or URL that holds them. */
export async function loadImageData(
  source: ImageLocation,
  width: number,
  height?: number,
  settings?: PixelSettings & RequestOptions,
): Promise<ImageData> {
  if (width === undefined) throw new TypeError("loadImageData needs the width of the pixels");
  const bytes = await imageFiles().readSource(source, { requestOptions: toRequestOptions(settings) });
  return new ImageData(new Uint8ClampedArray(bytes), width, height, settings);
}
