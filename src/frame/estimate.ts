// Guesses what a frame will cost, band by band. Times are in milliseconds, as measured on one core of a server.

import { LONG_PATH } from "../kernel/abi.ts";
import { spreadsInk } from "../list/effects.ts";
import { type Summary, survey } from "../list/survey.ts";
import { pixelBytesOf } from "../render/format.ts";
import { smoothingOf } from "../render/texture.ts";
import type { Frame } from "./frame.ts";
import type { Demand } from "./product.ts";

/** Each window is set up, and passes over the commands that miss it. */
const PER_WINDOW = 5e-3;
const PER_PASSED_COMMAND = 3e-6;
const PER_COMMAND = 3e-4;
const PER_RUN_OR_IMAGE = 4e-3;
/** Text that is stroked is outlined afresh, which goes by its width. */
const PER_STROKED_COLUMN = 1.5e-3;
/** Of the commands inside a drawing. */
const PER_NESTED_COMMAND = 1e-2;
/** Outlining a path costs this for each of its numbers, and this for each pixel of its width and height. */
const PER_PATH_NUMBER = 4e-5;
const PER_PATH_PIXEL = 2e-5;
/** A long path is outlined only for the rows at hand, but each window has to look through all of it. */
const PER_LOADED_NUMBER = 2e-6;
const STROKE_FACTOR = 2.5;
/** One line has no curve to divide, however long it is. */
const LINE_NUMBERS = 6;
/** A path that meets each of its rows this often is sampled, at this cost for each meeting. */
const TANGLED = 256;
const PER_SAMPLED_ROW = 1e-4;
const PER_PAINTED_PIXEL = 1.5e-7;
const PER_SHADED_PIXEL = 1e-6;
/** Of either pixel format. */
const PER_BICUBIC_PIXEL = 1e-5;
const PER_BLURRED_PIXEL = 5e-6;
const PER_DECODED_PIXEL = 3e-6;

export interface Estimate {
  readonly total: number;
  readonly ofBands: Float64Array;
  /** For each band, what would be done twice if a window began there: the outlines and blurs that reach in from above. */
  readonly ofCuts: Float64Array;
}

/** What a command costs before its first pixel. */
function outliningOf({ isText, isStroke, picture, pathLength, top, bottom, columns }: Summary): number {
  if (picture?.kind === "drawing") return PER_NESTED_COMMAND * picture.work;
  if (isText || picture) return PER_RUN_OR_IMAGE + (isStroke ? PER_STROKED_COLUMN * columns : 0);
  const size = pathLength > LINE_NUMBERS ? columns + bottom - top : 0;
  return PER_COMMAND + (isStroke ? STROKE_FACTOR : 1) * (PER_PATH_NUMBER * pathLength + PER_PATH_PIXEL * size);
}

function paintingOf({ style, isSolid, isResampled, top, bottom, columns }: Summary, { format }: Frame): number {
  const filtering = isResampled && smoothingOf(style, format) === "high" ? PER_BICUBIC_PIXEL : 0;
  const blending = spreadsInk(style) ? PER_BLURRED_PIXEL : isSolid ? PER_PAINTED_PIXEL : PER_SHADED_PIXEL;
  return (filtering + (blending * pixelBytesOf(format)) / 4) * columns * (bottom - top);
}

/** A picture that is shrunk by mipmaps is decoded at no more than twice the size at which it lands. */
function decodingOf({ picture, style, isResampled, top, bottom, columns }: Summary, { format }: Frame): number {
  if (picture?.kind !== "bitmap" || !picture.isDecodedAsDrawn) return 0;
  const isSampled = isResampled && ["none", "low"].includes(smoothingOf(style, format));
  return (
    PER_DECODED_PIXEL * Math.min(picture.width * picture.height, isSampled ? Infinity : 4 * columns * (bottom - top))
  );
}

export function estimate(frame: Frame, { bandRows, costPerPixel }: Demand): Estimate {
  const { width, height, commands } = frame;
  const bandCount = Math.ceil(height / bandRows);
  const ofBands = new Float64Array(bandCount).fill((costPerPixel * width * height) / bandCount);
  const ofCuts = new Float64Array(bandCount).fill(PER_WINDOW + PER_PASSED_COMMAND * commands.count);
  survey(commands, width, height, (command) => {
    const { weight, top, bottom, climb, pathLength, picture } = command;
    const [outlining, painting] = [outliningOf(command), paintingOf(command, frame) + decodingOf(command, frame)];
    const sampling = climb > TANGLED * (bottom - top) ? PER_SAMPLED_ROW * climb : 0;
    const isInSlabs = pathLength >= LONG_PATH && !command.isDashed;
    const isPaintedWhole = spreadsInk(command.style) || picture?.kind === "drawing";
    const repeated = (isInSlabs ? PER_LOADED_NUMBER * pathLength : outlining) + (isPaintedWhole ? painting : 0);
    const first = Math.floor(top / bandRows);
    const end = Math.ceil(bottom / bandRows);
    for (let band = first; band < end; band++) {
      ofBands[band] += (weight * (outlining + sampling + painting)) / (end - first);
      if (band > first) ofCuts[band] += weight * repeated;
    }
  });
  return { total: ofBands.reduce((sum, cost) => sum + cost, 0), ofBands, ofCuts };
}
