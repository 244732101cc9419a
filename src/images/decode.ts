// From a raster file to a source, on whichever thread.
import { decodeRaster, intoPixels } from "../codecs/decode.ts";
import { conversionFor, type Gamut } from "../codecs/profile/convert.ts";
import { explained, type PartWriter, type RasterSink } from "../codecs/raster.ts";
import { sniffFormat } from "../codecs/sniff.ts";
import type { ColorSpace } from "../color/color.ts";
import type { Pixels } from "../color/pixels.ts";
import { once } from "../support/once.ts";
import { effortOf } from "./guess.ts";
import { PHOTO_PIXELS, type Source } from "./source.ts";

const indexed = once(() => require("../codecs/jpeg/indexed.ts") as typeof import("../codecs/jpeg/indexed.ts"));
const later = once(() => require("./decode-later.ts") as typeof import("./decode-later.ts"));
const jpegRows = once(() => require("./jpeg-rows.ts") as typeof import("./jpeg-rows.ts"));

export interface Wish {
  /** What colours that are neither sRGB nor Display P3 are converted to. */
  readonly target: Gamut | "unconverted";
  readonly ignoresOrientation?: boolean;
  /** Otherwise a large JPEG is only indexed. */
  readonly needsPixels?: boolean;
}

export interface Decoded<Content = Source> {
  readonly content: Content;
  readonly hasProfile: boolean;
  /** Whether EXIF data says that it is stored turned or mirrored. */
  readonly isTurned: boolean;
  /** Whether the other target would give other colours. */
  readonly dependsOnTarget: boolean;
}

/** Where a picture that is not large goes instead of into an array. */
export type SmallSink<Small> = (width: number, height: number, colorSpace: ColorSpace) => [Small, PartWriter];

const UPRIGHT = { mirrorsX: false, mirrorsY: false, isTransposed: false };

function decodeIndexed(file: Uint8Array, { target, ignoresOrientation }: Wish): Decoded | undefined {
  const found = explained("JPEG", () => indexed().indexJpeg(file, PHOTO_PIXELS));
  if (!found) return undefined;
  const gamut = target === "unconverted" ? "srgb" : target;
  const jpeg = {
    ...found,
    ...(target === "unconverted" && { icc: new Uint8Array() }),
    ...(ignoresOrientation && { turn: UPRIGHT }),
  };
  const { dependsOnTarget } = jpegRows().conversionOf(jpeg, gamut);
  return {
    content: { jpeg, gamut },
    hasProfile: found.icc.length > 0,
    isTurned: Object.values(found.turn).includes(true),
    dependsOnTarget,
  };
}

/** The result may hold views of `file`. */
export function decodeSource<Small = never>(
  file: Uint8Array,
  wish: Wish,
  small?: SmallSink<Small>,
): Decoded<Source | Small> {
  const asIndexed = !wish.needsPixels && sniffFormat(file) === "JPEG" && decodeIndexed(file, wish);
  if (asIndexed) return asIndexed;
  let isTurned = false;
  let result!: Omit<Decoded<Source | Small>, "isTurned">;
  const sink: RasterSink = ({ width, height, profile }) => {
    const { colorSpace, dependsOnTarget, apply } =
      wish.target === "unconverted" ? conversionFor(undefined, "srgb") : conversionFor(profile, wish.target);
    const large = (): [Source, PartWriter] => {
      const pixels: Pixels<Uint8Array> = { width, height, colorSpace, data: new Uint8Array(4 * width * height) };
      return [{ pixels }, intoPixels(pixels)];
    };
    const [content, write] = small && width * height < PHOTO_PIXELS ? small(width, height, colorSpace) : large();
    result = { content, hasProfile: profile !== undefined, dependsOnTarget };
    return (part, x, y) => {
      apply(part.data);
      write(part, x, y);
    };
  };
  sink.acceptsTurn = () => {
    isTurned = true;
    return !wish.ignoresOrientation;
  };
  decodeRaster(file, sink);
  return { ...result, isTurned };
}

/** The same, on a worker if the file is worth one. The file must stay as it is. */
export async function decodeSourceLater<Small = never>(
  file: Uint8Array,
  wish: Wish,
  small?: SmallSink<Small>,
): Promise<Decoded<Source | Small>> {
  const effort = effortOf(file, wish.needsPixels);
  return (effort && (await later().decodeOnWorker(file, wish, effort))) ?? decodeSource(file, wish, small);
}
