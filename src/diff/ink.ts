// Two rasterizers put an edge's ink in different pixels, but lay down nearly the same amount of it. A line that is half
// a pixel wider, or a little darker, passes every test of single pixels. Its amount of ink gives it away.
import { groupsOf } from "./groups.ts";
import { errorAt, gap, type Pair } from "./picture.ts";

/** Skia places a level edge to a quarter of a pixel, so a line's width can be off by about this many pixels. */
const WIDTH_NOISE = 0.3;
/** A line within one row of pixels may be a whole pixel of a pale colour, so it is held to this share of its ink. */
const CRISP_NOISE = 0.22;
/** Cairo counts coverage in fifteenths, which leaves the faintest lines this many levels off. */
const FAINT_NOISE = 12;
/** Hinting changes the strokes of letters by more than that, but they are shorter than this. */
const SHORTEST_LINE = 24;
/** Anything wider has a flat middle, where single pixels tell. */
const WIDEST_LINE = 12;
/** A line is crossed by columns or by rows, whichever meet it more squarely. Near 45° both may. */
const MOST_SLANT = 1.3;

/** The pixels by which a whole shape's outline may lie further out or in. Skia's light text on dark has 0.22. */
const OUTLINE_NOISE = 0.3;
/** Every outline counts as this many pixels longer, since a speck's ink is mostly chance. */
const OUTLINE_MARGIN = 10;
/** Letters that are this close are one shape. */
const LETTER_GAP = 2;
/** A step of fewer levels is no part of an outline, and a shape needs one of `LEAST_EDGE` to be told from a blur. */
const LEAST_STEP = 4;
const LEAST_EDGE = 32;

/** The pixels of a row or column between two stretches of one background: `step` apart, from `first` to before `end`. */
interface Crossing {
  readonly first: number;
  readonly end: number;
  readonly step: number;
  /** To the next row or column. */
  readonly sideStep: number;
}

function profileOf(levels: Float32Array, channel: number, { first, end, step, sideStep }: Crossing, tolerance: number) {
  const at = (pixel: number): number => levels[4 * pixel + channel];
  const profile = { ink: 0, peak: 0, pixels: 0, changeAcross: 0, changeAlong: 0 };
  for (let pixel = first; pixel <= end; pixel += step) {
    const ink = at(pixel) - at(end);
    profile.ink += ink;
    profile.peak = Math.max(profile.peak, Math.abs(ink));
    profile.pixels += Number(Math.abs(ink) > tolerance);
    profile.changeAcross += Math.abs(at(pixel) - at(pixel - step));
    profile.changeAlong +=
      (Math.abs(at(pixel + sideStep) - at(pixel)) + Math.abs(at(pixel - sideStep) - at(pixel))) / 2;
  }
  return profile;
}

/** 1 or -1 if the line has a higher or lower sum of levels here in our picture than a rasterizer explains, or else 0. */
function judgeCrossing({ ours, theirs, tolerance }: Pair, crossing: Crossing): number {
  const [own, other] = [0, 1, 2, 3]
    .map((channel) => [ours, theirs].map((levels) => profileOf(levels, channel, crossing, tolerance)))
    .reduce((best, next) => (next[0].peak + next[1].peak > best[0].peak + best[1].peak ? next : best));
  const slant = (own.changeAlong + other.changeAlong) / (own.changeAcross + other.changeAcross);
  if (!(slant <= MOST_SLANT)) return 0;
  const stretch = Math.sqrt(1 + slant * slant);
  const [ink, peak] = [Math.max(Math.abs(own.ink), Math.abs(other.ink)), Math.max(own.peak, other.peak)];
  const pixels = Math.max(own.pixels, other.pixels);
  // A line that is shared between two pixels shows neither at its full contrast.
  const contrast = pixels === 2 ? (ink + peak) / 2 : peak;
  // Skia gives a hairline the same ink in each column whatever its slant, and so too little along a diagonal.
  const hairline = Math.min(own.pixels, other.pixels) <= 2 ? ink - ink / stretch : 0;
  const allowed = (pixels === 1 ? CRISP_NOISE : WIDTH_NOISE) * contrast * stretch + hairline + tolerance * pixels;
  return Math.abs(own.ink - other.ink) > Math.max(allowed, FAINT_NOISE) ? Math.sign(own.ink - other.ink) : 0;
}

/** The lines on a plain background that have more ink, or less, all along a stretch. They are crossed in one direction. */
function* changedLines(pair: Pair, isByColumns: boolean): Generator<number[]> {
  const { ours, theirs, width, height, tolerance } = pair;
  const [step, sideStep, length, count] = isByColumns ? [width, 1, height, width] : [1, width, width, height];
  const verdicts = new Int8Array(width * height);
  for (let track = 1; track < count - 1; track++) {
    let [background, isDifferent] = [-1, false];
    for (let pixel = track * sideStep, left = length - 1; left > 0; pixel += step, left--) {
      const isWrong = errorAt(pair, pixel) > tolerance;
      isDifferent ||= isWrong;
      if (isWrong || gap(ours, pixel, ours, pixel + step) > tolerance) continue;
      if (gap(theirs, pixel, theirs, pixel + step) > tolerance) continue;
      const first = background + 2 * step;
      const isLine = background >= 0 && pixel - first <= WIDEST_LINE * step;
      if (isDifferent && isLine && gap(ours, pixel, ours, background) <= tolerance) {
        const verdict = judgeCrossing(pair, { first, end: pixel, step, sideStep });
        for (let inside = first; inside < pixel; inside += step) verdicts[inside] = verdict;
      }
      [background, isDifferent] = [pixel, false];
    }
  }
  for (const group of groupsOf(verdicts, width)) {
    const tracks = new Set(group.map((pixel) => (isByColumns ? pixel % width : Math.floor(pixel / width))));
    if (tracks.size >= SHORTEST_LINE) yield group;
  }
}

/** How steeply a channel changes at a pixel. Summed over a shape, this is its outline's length times its contrast. */
function slopeAt({ ours, theirs, width }: Pair, pixel: number, channel: number): number {
  const at = 4 * pixel + channel;
  const right = pixel % width < width - 1 ? at + 4 : at;
  const below = at + 4 * width < ours.length ? at + 4 * width : at;
  const own = Math.sqrt((ours[right] - ours[at]) ** 2 + (ours[below] - ours[at]) ** 2);
  return (own + Math.sqrt((theirs[right] - theirs[at]) ** 2 + (theirs[below] - theirs[at]) ** 2)) / 2;
}

function hasGrown(pair: Pair, shape: readonly number[], channel: number): boolean {
  let [extra, outline, contrast] = [0, 0, 0];
  for (const pixel of shape) {
    const error = pair.ours[4 * pixel + channel] - pair.theirs[4 * pixel + channel];
    const slope = slopeAt(pair, pixel, channel);
    extra += Math.sign(error) * Math.max(Math.abs(error) - pair.tolerance, 0);
    outline += slope;
    contrast = Math.max(contrast, slope);
  }
  return contrast > LEAST_EDGE && Math.abs(extra) > OUTLINE_NOISE * (outline + OUTLINE_MARGIN * contrast);
}

/** The shapes that stand by themselves, such as a dot or a word, and have more ink in all, or less. */
function* changedShapes(pair: Pair): Generator<number[]> {
  const { width, height, tolerance } = pair;
  const isInShape = new Uint8Array(width * height);
  for (let pixel = 0; pixel < isInShape.length; pixel++) {
    let isBusy = errorAt(pair, pixel) > tolerance;
    for (let channel = 0; channel < 4; channel++) isBusy ||= slopeAt(pair, pixel, channel) > LEAST_STEP;
    const row = pixel - (pixel % width);
    if (isBusy) isInShape.fill(1, Math.max(pixel - LETTER_GAP, row), Math.min(pixel + LETTER_GAP + 1, row + width));
  }
  for (const shape of groupsOf(isInShape, width)) {
    if ([0, 1, 2, 3].some((channel) => hasGrown(pair, shape, channel))) yield shape;
  }
}

/** The pixels of each line and shape whose amount of ink has changed. */
export function* changedInk(pair: Pair): Generator<number[]> {
  yield* changedLines(pair, true);
  yield* changedLines(pair, false);
  yield* changedShapes(pair);
}
