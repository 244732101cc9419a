// The work behind createImageBitmap: its arguments, and the standard's "crop to the source rectangle with formatting".

import type { ColorSpace } from "../color/color.ts";
import { type ColorFormat, DEFAULT_FORMAT, gamutOf } from "../color/format.ts";
import { checkSize } from "../color/pixels.ts";
import { startPlaying } from "../frame/make.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { Backend, Rectangle } from "../list/backend.ts";
import { DrawingList } from "../list/list.ts";
import type { Bitmap, Picture } from "../list/picture.ts";
import { PLAIN_STYLE } from "../list/style.ts";
import { StoredBitmap, SurfaceBitmap, surfaceOfBitmap } from "../render/bitmap.ts";
import { layerOf } from "../render/layer.ts";
import { Rasterizer } from "../render/rasterizer.ts";
import { Surface } from "../render/surface.ts";
import { imageFiles } from "./image.ts";
import { type ImageData, isImageData, pixelsOf } from "./image-data.ts";
import type { RasterPicture } from "./image-raster.ts";
import { type CanvasImageSource, isBlob, isImageSource, PICTURE } from "./image-source.ts";
import { warnOfUnknown } from "./options.ts";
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

const OPTIONS: (keyof ImageBitmapOptions)[] = [
  "colorSpaceConversion",
  "imageOrientation",
  "premultiplyAlpha",
  "resizeHeight",
  "resizeQuality",
  "resizeWidth",
];

function toCrop(values: unknown[]): Rectangle {
  const [x, y, width, height] = values.map((value) => (value as number) | 0);
  if (width === 0 || height === 0) throw new RangeError(`The rectangle to crop to is ${width}×${height}`);
  return { x: x + Math.min(width, 0), y: y + Math.min(height, 0), width: Math.abs(width), height: Math.abs(height) };
}

function toFormatting(value: unknown) {
  const options = toDictionary(value as ImageBitmapOptions, "The options");
  warnOfUnknown(options, "createImageBitmap", OPTIONS);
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
  return {
    ignoresProfile: conversion === "none",
    ignoresOrientation: orientation === "none",
    isFlipped: orientation === "flipY",
    width,
    height,
    quality,
  };
}

type Formatting = ReturnType<typeof toFormatting>;

async function pictureOfBlob(blob: Blob): Promise<Picture> {
  try {
    const file = await imageFiles().readSource(blob, {});
    const decoded = (await imageFiles().asSlowFile(file)?.decodeLater()) ?? imageFiles().decodePicture(file);
    const picture = decoded.isVector ? decoded.drawing({ isWhole: true }) : decoded;
    if (!picture) throw new Error("The image has no area");
    return picture;
  } catch (error) {
    throw domError("InvalidStateError", (error as Error).message);
  }
}

export function pictureOf(image: unknown): Picture {
  if (isImageData(image)) {
    if (image.data.length === 0) throw domError("InvalidStateError", "The ImageData's buffer is detached");
    return SurfaceBitmap.of(pixelsOf(image));
  }
  if (!isImageSource(image)) {
    throw new TypeError("The image must be a canvas, an Image, an ImageBitmap, an ImageData or a Blob");
  }
  const picture = image[PICTURE]();
  if (!picture) throw domError("InvalidStateError", "The image has not loaded");
  return picture;
}

/** Only a picture in a gamut of its own, such as Adobe RGB, needs a surface for each. */
class TwoGamuts extends StoredBitmap {
  readonly width: number;
  readonly height: number;
  readonly byteLength: number;
  readonly #narrow: Surface;
  readonly #wide: Surface;

  constructor(narrow: Surface, wide: Surface) {
    super();
    this.width = narrow.width;
    this.height = narrow.height;
    this.byteLength = narrow.byteLength + wide.byteLength;
    this.#narrow = narrow;
    this.#wide = wide;
  }

  surface(colorSpace: ColorSpace): Surface {
    return gamutOf(colorSpace) === "srgb" ? this.#narrow : this.#wide;
  }
}

const GAMUTS = ["srgb", "display-p3"] as const;

const bitmapOf = ([narrow, wide]: Surface[]): Bitmap =>
  wide ? new TwoGamuts(narrow, wide) : new SurfaceBitmap(narrow);

function checkBitmapSize(width: number, height: number, isFloat = false): void {
  try {
    checkSize("An ImageBitmap", width, height, isFloat);
  } catch (error) {
    throw domError("InvalidStateError", (error as Error).message);
  }
}

function layoutOf(picture: Picture, given: Rectangle | undefined, formatting: Formatting) {
  const crop = given ?? { x: 0, y: 0, width: picture.width, height: picture.height };
  const width = formatting.width ?? Math.ceil((crop.width * (formatting.height ?? crop.height)) / crop.height);
  const height = formatting.height ?? Math.ceil((crop.height * width) / crop.width);
  const style = {
    ...PLAIN_STYLE,
    transform: formatting.isFlipped ? Matrix.IDENTITY.translate(0, height).scale(1, -1) : Matrix.IDENTITY,
    imageSmoothingEnabled: formatting.quality !== "pixelated",
    imageSmoothingQuality: formatting.quality === "pixelated" ? "low" : formatting.quality,
  };
  return {
    isAsItIs: !given && !formatting.isFlipped && width === picture.width && height === picture.height,
    newSurface(colors: ColorFormat): Surface {
      checkBitmapSize(width, height, colors.isFloat);
      return new Surface(width, height, { ...colors, isOpaque: false });
    },
    draw: (backend: Pick<Backend, "image">): void => backend.image(picture, crop, { x: 0, y: 0, width, height }, style),
  };
}

/** The pixels are taken now, so that later changes to the source do not reach the bitmap. */
function format(picture: Picture, given: Rectangle | undefined, formatting: Formatting): Bitmap {
  const { isAsItIs, newSurface, draw } = layoutOf(picture, given, formatting);
  if (isAsItIs && picture.kind === "bitmap") {
    picture.keep(formatting, null);
    return picture;
  }
  const drawn = (colors: ColorFormat): Surface => {
    const surface = newSurface(colors);
    draw(new Rasterizer(layerOf(surface)));
    return surface;
  };
  if (picture.kind === "drawing") return new SurfaceBitmap(drawn(picture.format));
  const [narrow, wide] = GAMUTS.map((gamut) => surfaceOfBitmap(picture, gamut));
  return bitmapOf((wide === narrow ? [narrow] : [narrow, wide]).map(({ format }) => drawn(format)));
}

/** A file's picture never changes, so workers can take their time over it. */
async function formatFile(file: RasterPicture, given: Rectangle | undefined, formatting: Formatting): Promise<Bitmap> {
  const picture = await file.asStored(formatting);
  const { isAsItIs, newSurface, draw } = layoutOf(picture, given, formatting);
  if (isAsItIs) return picture;
  const list = new DrawingList();
  draw(list);
  const drawn = async (colorSpace: ColorSpace): Promise<Surface> => {
    const surface = newSurface({ ...DEFAULT_FORMAT, colorSpace });
    const { width, height, format } = surface;
    const playing = startPlaying({ width, height, format, base: null, commands: list.peek() }, "awaited");
    if (playing) await playing.finishLater(surface);
    else draw(new Rasterizer(layerOf(surface)));
    return surface;
  };
  return bitmapOf(await Promise.all(picture.colorSpaces.map(drawn)));
}

/** `rest` is the options, with or without a rectangle before them. Only a file is waited for. */
export async function bitmapPicture(image: unknown, rest: unknown[]): Promise<Picture> {
  if (rest.length === 2 || rest.length === 3)
    throw wrongArgumentCount("createImageBitmap", rest.length + 1, "1, 2, 5 or 6");
  const crop = rest.length > 1 ? toCrop(rest.slice(0, 4)) : undefined;
  const formatting = toFormatting(rest[crop ? 4 : 0]);
  if (formatting.width === 0 || formatting.height === 0) {
    throw domError("InvalidStateError", "An ImageBitmap cannot be resized to nothing");
  }
  const picture = isBlob(image) ? await pictureOfBlob(image) : pictureOf(image);
  return "asStored" in picture
    ? formatFile(picture as RasterPicture, crop, formatting)
    : format(picture, crop, formatting);
}
