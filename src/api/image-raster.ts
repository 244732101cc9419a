import { decodeRaster } from "../codecs/decode.ts";
import { conversionFor, type Gamut } from "../codecs/profile/convert.ts";
import type { RasterSink } from "../codecs/raster.ts";
import type { ColorSpace } from "../color/color.ts";
import { DEFAULT_FORMAT, gamutOf } from "../color/format.ts";
import { StoredBitmap, SurfaceBitmap } from "../render/bitmap.ts";
import { Surface } from "../render/surface.ts";
import { takeOffer } from "../render/working-set.ts";

/** A photograph has at least this many pixels, and more of them than its file has bytes. */
const PHOTO_PIXELS = 2 ** 22;

/**
 * The picture in a raster file. A file with a profile is decoded again if it is wanted in the other gamut.
 *
 * A photograph is mostly drawn once and dropped, long before the garbage collector notices: so once drawn, it offers
 * its memory to the next. One that has to be decoded again after that keeps its pixels for good.
 */
export class RasterPicture extends StoredBitmap {
  readonly width: number;
  readonly height: number;
  readonly byteLength: number;
  readonly file: Uint8Array;
  readonly isVector = false;
  readonly #hasProfile: boolean;
  readonly #isTurned: boolean;
  readonly #dependsOnTarget: boolean;
  readonly #surfaces: Partial<Record<Gamut, Surface>>;
  #offersMemory: boolean;

  constructor(file: Uint8Array) {
    super();
    const { surface, hasProfile, isTurned, dependsOnTarget } = decode(file, "srgb");
    this.width = surface.width;
    this.height = surface.height;
    // A Buffer's own `slice` would not copy.
    this.file = new Uint8Array(file);
    this.#offersMemory = this.width * this.height >= Math.max(PHOTO_PIXELS, file.length);
    this.byteLength = file.length + (this.#offersMemory ? 0 : surface.byteLength);
    this.#hasProfile = hasProfile;
    this.#isTurned = isTurned;
    this.#dependsOnTarget = dependsOnTarget;
    this.#surfaces = { srgb: surface };
  }

  surface(colorSpace: ColorSpace): Surface {
    const gamut = this.#dependsOnTarget ? gamutOf(colorSpace) : "srgb";
    let surface = this.#surfaces[gamut];
    if (!surface?.hasContent) {
      if (surface) this.#offersMemory = false;
      surface = this.#surfaces[gamut] = decode(this.file, gamut).surface;
    }
    if (this.#offersMemory) surface.offer();
    return surface;
  }

  /** The picture without what the file says of its colours, or of which way is up. */
  asStored({
    ignoresProfile,
    ignoresOrientation,
  }: {
    ignoresProfile: boolean;
    ignoresOrientation: boolean;
  }): StoredBitmap {
    const dropsProfile = ignoresProfile && this.#hasProfile;
    if (!dropsProfile && !(ignoresOrientation && this.#isTurned)) return this;
    return new SurfaceBitmap(
      decode(this.file, dropsProfile ? "unconverted" : "display-p3", !ignoresOrientation).surface,
    );
  }
}

function decode(file: Uint8Array, target: Gamut | "unconverted", turns = true) {
  let isTurned = false;
  let result!: { surface: Surface; hasProfile: boolean; dependsOnTarget: boolean };
  const sink: RasterSink = ({ width, height, profile }) => {
    if (width * height >= PHOTO_PIXELS) takeOffer();
    const { colorSpace, dependsOnTarget, apply } =
      target === "unconverted" ? conversionFor(undefined, "srgb") : conversionFor(profile, target);
    const surface = new Surface(width, height, { ...DEFAULT_FORMAT, colorSpace });
    result = { surface, hasProfile: profile !== undefined, dependsOnTarget };
    return (part, x, y) => {
      apply(part.data);
      surface.write({ ...part, colorSpace }, x, y, 0, 0, part.width, part.height);
    };
  };
  sink.acceptsTurn = () => {
    isTurned = true;
    return turns;
  };
  decodeRaster(file, sink);
  return { ...result, isTurned };
}
