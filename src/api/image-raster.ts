import { decodeRaster } from "../codecs/decode.ts";
import { conversionFor, type Gamut } from "../codecs/profile/convert.ts";
import type { ColorSpace } from "../color/color.ts";
import { DEFAULT_FORMAT, Surface } from "../render/surface.ts";
import { gamutOf } from "./encoding.ts";
import { pictureOfSurface, type SourcePicture } from "./image-source.ts";

/** A photograph has at least this many pixels, and more of them than its file has bytes. */
const PHOTO_PIXELS = 2 ** 22;

/** The photograph drawn last, if it may still give up its pixels. */
let lastPhoto: { deref(): RasterPicture | undefined } | undefined;
let isLetGoQueued = false;

/** A new WeakRef keeps its target until the running job ends, so a synchronous loop makes only one, at its end. */
function rememberPhoto(photo: RasterPicture): void {
  lastPhoto = { deref: () => photo };
  if (!isLetGoQueued) queueMicrotask(letGoOfPhoto);
  isLetGoQueued = true;
}

function letGoOfPhoto(): void {
  const photo = lastPhoto?.deref();
  lastPhoto = photo && new WeakRef(photo);
  isLetGoQueued = false;
}

/**
 * The picture in a raster file. It keeps the file, to decode it again, in two cases. A file with a
 * profile may be wanted in the other gamut. And a photograph is mostly drawn once and dropped, long
 * before the garbage collector notices: so the next one takes over its memory. One that is drawn
 * again after that keeps its pixels for good.
 */
export class RasterPicture implements SourcePicture {
  readonly width: number;
  readonly height: number;
  readonly isVector = false;
  /** True until it is certain to keep its surfaces, so that a pattern takes a copy. */
  isLive: boolean;
  private readonly file: Uint8Array | undefined;
  private readonly dependsOnTarget: boolean;
  private surfaces: Partial<Record<Gamut, Surface>>;

  constructor(file: Uint8Array) {
    const { surface, hasProfile, dependsOnTarget } = decode(file, "srgb");
    this.width = surface.width;
    this.height = surface.height;
    this.isLive = this.width * this.height >= Math.max(PHOTO_PIXELS, file.length);
    this.file = hasProfile || this.isLive ? file.slice() : undefined;
    this.dependsOnTarget = dependsOnTarget;
    this.surfaces = { srgb: surface };
  }

  surface(_scaleX: number, _scaleY: number, colorSpace: ColorSpace): Surface {
    const gamut = this.dependsOnTarget ? gamutOf(colorSpace) : "srgb";
    if (lastPhoto?.deref() === this) lastPhoto = undefined;
    this.surfaces[gamut] ??= decode(this.file as Uint8Array, gamut).surface;
    if (this.isLive) rememberPhoto(this);
    return this.surfaces[gamut];
  }

  withoutProfile(): SourcePicture {
    return this.file ? pictureOfSurface(decode(this.file, "unconverted").surface, false) : this;
  }

  giveUpPixels(): void {
    for (const surface of Object.values(this.surfaces)) surface.clear();
    this.surfaces = {};
    this.isLive = false;
  }
}

function decode(file: Uint8Array, target: Gamut | "unconverted") {
  let result!: { surface: Surface; hasProfile: boolean; dependsOnTarget: boolean };
  decodeRaster(file, ({ width, height, profile }) => {
    if (width * height >= PHOTO_PIXELS) {
      lastPhoto?.deref()?.giveUpPixels();
      lastPhoto = undefined;
    }
    const { colorSpace, dependsOnTarget, apply } =
      target === "unconverted" ? conversionFor(undefined, "srgb") : conversionFor(profile, target);
    const surface = new Surface(width, height, { ...DEFAULT_FORMAT, colorSpace });
    result = { surface, hasProfile: profile !== undefined, dependsOnTarget };
    return (part, x, y) => {
      apply(part.data);
      surface.write({ ...part, colorSpace }, x, y, 0, 0, part.width, part.height);
    };
  });
  return result;
}
