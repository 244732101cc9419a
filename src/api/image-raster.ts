import type { Gamut } from "../codecs/profile/convert.ts";
import type { ColorSpace } from "../color/color.ts";
import { DEFAULT_FORMAT, gamutOf } from "../color/format.ts";
import type { Matrix } from "../geometry/matrix.ts";
import { type Decoded, decodeSource, decodeSourceLater, type SmallSink, type Wish } from "../images/decode.ts";
import { PHOTO_PIXELS, type Source } from "../images/source.ts";
import type { Style } from "../list/style.ts";
import { type Part, type Placing, StoredBitmap, SurfaceBitmap } from "../render/bitmap.ts";
import type { Box } from "../render/box.ts";
import type { Layer } from "../render/layer.ts";
import { Surface } from "../render/surface.ts";
import { once } from "../support/once.ts";

const photos = once(() => require("../images/photo.ts") as typeof import("../images/photo.ts"));

const AS_SHOWN: Wish = { target: "srgb" };

const intoSurface: SmallSink<Surface> = (width, height, colorSpace) => {
  const surface = new Surface(width, height, { ...DEFAULT_FORMAT, colorSpace });
  return [surface, (part, x, y) => surface.write({ ...part, colorSpace }, x, y, 0, 0, part.width, part.height)];
};

function bitmapOf(content: Source | Surface): { bitmap: StoredBitmap; colorSpace: ColorSpace } {
  if (content instanceof Surface) return { bitmap: new SurfaceBitmap(content), colorSpace: content.format.colorSpace };
  if ("pixels" in content && content.pixels.data.length < 4 * PHOTO_PIXELS)
    return bitmapOf(Surface.fromPixels(content.pixels));
  const bitmap = new (photos().Photo)(content);
  return { bitmap, colorSpace: bitmap.colorSpace };
}

/** The picture in a raster file. A file with a profile is decoded again if it is wanted in the other gamut. */
export class RasterPicture extends StoredBitmap {
  readonly width: number;
  readonly height: number;
  readonly byteLength: number;
  readonly file: Uint8Array | undefined;
  readonly isVector = false;
  override readonly isDecodedAsDrawn: boolean;
  /** Those in which it can be had without loss. */
  readonly colorSpaces: readonly ColorSpace[];
  readonly #bytes: Uint8Array;
  readonly #wish: Wish;
  readonly #facts: Omit<Decoded, "content">;
  readonly #bitmaps: { srgb: StoredBitmap } & Partial<Record<Gamut, StoredBitmap>>;

  /** Both take the file over. */
  static decode(file: Uint8Array): RasterPicture {
    return new RasterPicture(file, AS_SHOWN, decodeSource(file, AS_SHOWN, intoSurface));
  }

  static async decodeLater(file: Uint8Array, wish = AS_SHOWN): Promise<RasterPicture> {
    return new RasterPicture(file, wish, await decodeSourceLater(file, wish, intoSurface));
  }

  private constructor(file: Uint8Array, wish: Wish, { content, ...facts }: Decoded<Source | Surface>) {
    super();
    const { bitmap, colorSpace } = bitmapOf(content);
    this.width = bitmap.width;
    this.height = bitmap.height;
    this.byteLength = file.length + bitmap.byteLength;
    this.file = wish === AS_SHOWN ? file : undefined;
    this.isDecodedAsDrawn = bitmap.isDecodedAsDrawn;
    this.colorSpaces = facts.dependsOnTarget ? ["srgb", "display-p3"] : [colorSpace];
    this.#bytes = file;
    this.#wish = wish;
    this.#facts = facts;
    this.#bitmaps = { srgb: bitmap };
  }

  surface(colorSpace: ColorSpace): Surface {
    return this.#bitmapFor(colorSpace).surface(colorSpace);
  }

  override isOpaque(): boolean {
    return this.#bitmaps.srgb.isOpaque();
  }

  override solePart(colorSpace: ColorSpace): Part | undefined {
    return this.#bitmapFor(colorSpace).solePart(colorSpace);
  }

  override placing(wanted: Box, toDevice: Matrix, style: Style, layer: Layer): Placing | undefined {
    return this.#bitmapFor(layer.surface.format.colorSpace).placing(wanted, toDevice, style, layer);
  }

  override portable(colorSpace: ColorSpace, take: (bytes: number) => Uint8Array) {
    return this.#bitmapFor(colorSpace).portable(colorSpace, take);
  }

  /** The picture without what the file says of its colours, or of which way is up. */
  async asStored({
    ignoresProfile,
    ignoresOrientation,
  }: {
    ignoresProfile: boolean;
    ignoresOrientation: boolean;
  }): Promise<RasterPicture> {
    const dropsProfile = ignoresProfile && this.#facts.hasProfile;
    const changes = dropsProfile || (ignoresOrientation && this.#facts.isTurned);
    // What has been made into a bitmap once has no profile or orientation left.
    if (!changes || this.#wish !== AS_SHOWN) return this;
    return RasterPicture.decodeLater(this.#bytes, {
      target: dropsProfile ? "unconverted" : "srgb",
      ignoresOrientation,
    });
  }

  #bitmapFor(colorSpace: ColorSpace): StoredBitmap {
    const target = this.#facts.dependsOnTarget ? gamutOf(colorSpace) : "srgb";
    this.#bitmaps[target] ??= bitmapOf(
      decodeSource(this.#bytes, { ...this.#wish, target }, intoSurface).content,
    ).bitmap;
    return this.#bitmaps[target];
  }
}
