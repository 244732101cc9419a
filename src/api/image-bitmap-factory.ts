// The work behind createImageBitmap: its arguments, and the standard's "crop to the source rectangle with formatting".
import { checkSize } from "../color/pixels.ts";
import { Matrix } from "../geometry/matrix.ts";
import { type Rectangle, Renderer } from "../render/renderer.ts";
import { Surface } from "../render/surface.ts";
import { PLAIN_STYLE } from "../text/drawing/layer.ts";
import { gamutOf } from "./encoding.ts";
import { imageFiles } from "./image.ts";
import { type ImageData, isImageData, pixelsOf } from "./image-data.ts";
import type { FilePicture } from "./image-file.ts";
import {
  type CanvasImageSource,
  isBlob,
  isImageSource,
  PICTURE,
  pictureOfSurface,
  type SourcePicture,
} from "./image-source.ts";
import { domError, toDictionary, toEnforcedUnsignedLong, toEnum, wrongArgumentCount } from "./webidl.ts";

export type ImageBitmapSource = CanvasImageSource | ImageData | Blob;

export interface ImageBitmapOptions {
  /** "none" ignores a file's colour profile. */
  colorSpaceConversion?: "default" | "none";
  /** "none" is the old name of "from-image". */
  imageOrientation?: "from-image" | "flipY" | "none";
  /** A 2D context draws the same picture whichever this is. */
  premultiplyAlpha?: "default" | "premultiply" | "none";
  resizeHeight?: number;
  resizeQuality?: "pixelated" | "low" | "medium" | "high";
  resizeWidth?: number;
}

function toCrop(values: unknown[]): Rectangle {
  const [x, y, width, height] = values.map((value) => (value as number) | 0);
  if (width === 0 || height === 0) throw new RangeError(`The rectangle to crop to is ${width}×${height}`);
  return { x: x + Math.min(width, 0), y: y + Math.min(height, 0), width: Math.abs(width), height: Math.abs(height) };
}

function toFormatting(value: unknown) {
  const options = toDictionary(value as ImageBitmapOptions, "The options");
  const side = (given: unknown, name: string): number | undefined =>
    given === undefined ? undefined : toEnforcedUnsignedLong(given, name);
  const conversion = toEnum(options.colorSpaceConversion, ["default", "none"], "colorSpaceConversion", "default");
  const orientation = toEnum(
    options.imageOrientation,
    ["from-image", "flipY", "none"],
    "imageOrientation",
    "from-image",
  );
  toEnum(options.premultiplyAlpha, ["default", "premultiply", "none"], "premultiplyAlpha", "default");
  const height = side(options.resizeHeight, "resizeHeight");
  const quality = toEnum(options.resizeQuality, ["pixelated", "low", "medium", "high"], "resizeQuality", "low");
  const width = side(options.resizeWidth, "resizeWidth");
  return { ignoresProfile: conversion === "none", isFlipped: orientation === "flipY", width, height, quality };
}

type Formatting = ReturnType<typeof toFormatting>;

async function pictureOfBlob(blob: Blob): Promise<SourcePicture> {
  try {
    return imageFiles().decodePicture(await imageFiles().readSource(blob, {}));
  } catch (error) {
    throw domError("InvalidStateError", (error as Error).message);
  }
}

function pictureOf(image: unknown): SourcePicture {
  if (isImageData(image)) {
    if (image.data.length === 0) throw domError("InvalidStateError", "The ImageData's buffer is detached");
    return pictureOfSurface(Surface.fromPixels(pixelsOf(image)), false);
  }
  if (!isImageSource(image)) {
    throw new TypeError("The image must be a canvas, an Image, an ImageBitmap, an ImageData or a Blob");
  }
  const picture = image[PICTURE]();
  if (!picture) throw domError("InvalidStateError", "The image has not loaded");
  return picture;
}

/** The pixels are taken now, so that later changes to the source do not reach the bitmap. */
function format(
  source: SourcePicture & Partial<FilePicture>,
  given: Rectangle | undefined,
  formatting: Formatting,
): SourcePicture {
  const picture = (formatting.ignoresProfile && source.withoutProfile?.()) || source;
  const crop = given ?? { x: 0, y: 0, width: picture.width, height: picture.height };
  const width = formatting.width ?? Math.ceil((crop.width * (formatting.height ?? crop.height)) / crop.height);
  const height = formatting.height ?? Math.ceil((crop.height * width) / crop.width);
  // A file always shows the same, even one that lets go of its surfaces.
  const isLasting = !picture.isLive || "withoutProfile" in source;
  const isAsItIs = !given && !formatting.isFlipped && width === picture.width && height === picture.height;
  if (isAsItIs && isLasting && !source.isVector) {
    return { width, height, isLive: picture.isLive, surface: (...hints) => picture.surface(...hints) };
  }
  checkSize("An ImageBitmap", width, height);

  const draw = (from: Surface): Surface => {
    if (isAsItIs && from.width === width && from.height === height) return from.clone();
    checkSize("An ImageBitmap", width, height, from.format.isFloat);
    const renderer = new Renderer(new Surface(width, height, { ...from.format, isOpaque: false }));
    const [perX, perY] = [from.width / picture.width, from.height / picture.height];
    const part = { x: crop.x * perX, y: crop.y * perY, width: crop.width * perX, height: crop.height * perY };
    renderer.drawImage(
      from,
      part,
      { x: 0, y: 0, width, height },
      {
        ...PLAIN_STYLE,
        transform: formatting.isFlipped ? Matrix.IDENTITY.translate(0, height).scale(1, -1) : Matrix.IDENTITY,
        imageSmoothingEnabled: formatting.quality !== "pixelated",
        imageSmoothingQuality: formatting.quality === "pixelated" ? "low" : formatting.quality,
      },
    );
    return renderer.surface;
  };
  // Only a picture in a gamut of its own, such as Adobe RGB, has two surfaces.
  const [narrow, wide] = (["srgb", "display-p3"] as const).map((gamut) =>
    picture.surface(width / crop.width, height / crop.height, gamut),
  );
  const srgb = draw(narrow);
  const surfaces = { srgb, "display-p3": wide === narrow ? srgb : draw(wide) };
  return { width, height, isLive: false, surface: (_x, _y, colorSpace) => surfaces[gamutOf(colorSpace)] };
}

/** `rest` is the options, with or without a rectangle before them. Only a Blob is waited for. */
export async function bitmapPicture(image: unknown, rest: unknown[]): Promise<SourcePicture> {
  if (rest.length === 2 || rest.length === 3)
    throw wrongArgumentCount("createImageBitmap", rest.length + 1, "1, 2, 5 or 6");
  const crop = rest.length > 1 ? toCrop(rest.slice(0, 4)) : undefined;
  const formatting = toFormatting(rest[crop ? 4 : 0]);
  if (formatting.width === 0 || formatting.height === 0) {
    throw domError("InvalidStateError", "An ImageBitmap cannot be resized to nothing");
  }
  return format(isBlob(image) ? await pictureOfBlob(image) : pictureOf(image), crop, formatting);
}
