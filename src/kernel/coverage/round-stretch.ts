// Samples a stretch of very short segments with round joins: all that lies within the pen's radius of them. A coastline
// is made of these, and each of its segments is mostly hidden by the next.
//
// While a stretch goes only down, or only up, it covers one span on each line. So discs and sides only push the ends of
// those spans outwards, in 16-bit integers, and the bits are set once for each such run.
//
//         .-─-.
//        (  •  \          a disc at each vertex: its half chords come from a table
//         \  \  \         two sides for each segment: a ramp each
//          \  •  )
//           '-─-'
//
// Lengths are in samples, and line n is at y = n. Left ends are mirrored, so that both kinds grow and 0 means no span.
import { floorToInt, roundToInt } from "../integers";
import { add, POINT_BYTES, Point, point, scale, subtract, xOf, yOf } from "../outline/point";
import { addProduct, roundToInts, scale as times } from "../pixels/vector";
import { staticRecord } from "../record";
import { band, SAMPLES, setSpans, shiftOf, TILE_LINES, TILE_SAMPLES } from "./bits";

/** In pixels. With these, a stretch and its pen fit a square of `SIDE` samples. */
export const STRETCH_REACH: f64 = 2;
export const WIDEST_RADIUS: f64 = 1.5;
const SIDE = 248;
/** With the first vertex, a bit each of one word. */
export const MOST_SEGMENTS = 31;

/** The ends of spans count in 128ths of a sample. */
const FRACTION_BITS = 7;
const UNIT: f32 = 128;
/**
 * A vertex is moved to the middle of one of this many steps between two lines. Its sides move with its disc, or a line
 * could pass between them, and then lack one end along all of a shallow segment.
 */
const PHASES = 16;
const PHASE_BYTES = 192;
/** A level side is tilted by too little to see. */
const LEAST_HEIGHT: f32 = 1.0 / 64;

/** An end for each line of the square, and for those that a last vector runs on to. */
const ENDS_BYTES = 2 * (SIDE + 40);
const rights = memory.data(ENDS_BYTES, 64);
const lefts = memory.data(ENDS_BYTES, 64);
const halfChords = memory.data(PHASES * PHASE_BYTES, 64);

/** For each line, its shift and the half that rounds an end. */
const offsets = memory.data(2 * SAMPLES, 64);
for (let line = 0; line < SAMPLES; line++) store<i16>(offsets + (line << 1), i32((shiftOf(line) + 0.5) * UNIT));

@unmanaged
class Nib {
  /** The one that `halfChords` was made for. */
  radius: f64;
  /** A disc's first line is this far above the line at or above its centre. */
  linesAbove: i32;
  /** The length of a disc in `halfChords`. */
  bytes: usize;
}

const nib = staticRecord<Nib>();

export function useRadius(radius: f64): void {
  if (radius === nib.radius && nib.bytes > 0) return;
  const reach = max(roundToInt(ceil(radius)), 1);
  nib.radius = radius;
  nib.linesAbove = reach - 1;
  nib.bytes = 4 * reach;
  for (let phase = 0; phase < PHASES; phase++) {
    for (let line = 0; line < PHASE_BYTES / 2; line++) {
      const down = f64(line - nib.linesAbove) - (f64(phase) + 0.5) / PHASES;
      const square = radius * radius - down * down;
      const half = square > 0 ? roundToInt(sqrt(square) * UNIT) : i16.MIN_VALUE;
      store<i16>(halfChords + phase * PHASE_BYTES + (line << 1), half);
    }
  }
}

/**
 * What `plan` works out for each vertex and the segment that ends there, in lists of 32-bit integers. Tops are offsets into
 * the ends. Planning ahead does four vertices at once, and no store then waits for a square root to give its address.
 */
enum List {
  DiscX = 0,
  DiscTop = 128,
  DiscChords = 256,
  RightX = 384,
  RightTop = 512,
  RightLines = 640,
  LeftX = 768,
  LeftTop = 896,
  LeftLines = 1024,
  /** Of the right side, for one line and for sixteen. */
  Step = 1152,
  Leap = 1280,
  End = 1408,
}

/** From a list of the right side to that of the left. */
const LEFT = List.LeftX - List.RightX;

const lists = memory.data(List.End, 64);

/** `first` and `last` are the addresses of vertices in pixels, and `corner` is where the band's samples count from. */
export function sampleStretch(first: usize, last: usize, corner: Point): void {
  const reach = f64x2.splat((STRETCH_REACH + WIDEST_RADIUS) * SAMPLES + 1);
  const least = subtract(scale(subtract(v128.load(first), corner), SAMPLES), reach);
  const tile = floorToInt(xOf(least)) >> 3;
  const line = floorToInt(yOf(least)) & -TILE_LINES;
  const downward = plan(first, last, add(corner, scale(point(tile * TILE_SAMPLES, line), 1 / f64(SAMPLES))));
  // A bit for each vertex at which a run ends.
  const lastBit: u32 = 1 << u32((last - first) / POINT_BYTES);
  let from = lists;
  for (let turns = ((downward ^ (downward >> 1)) & (lastBit - 2)) | lastBit; turns !== 0; turns &= turns - 1) {
    const to = lists + (ctz(turns) << 2);
    sampleRun(from, to, tile, line);
    from = to;
  }
}

/** Fills the lists, for the square whose corner is at `origin`. Returns a bit for each segment that goes down. */
// @inline
function plan(first: usize, last: usize, origin: Point): u32 {
  let downward: u32 = 0;
  let xs = f32x4.splat(0);
  let ys = f32x4.splat(0);
  for (let at = first, index: u32 = 0; at <= last; at += 4 * POINT_BYTES, index += 4) {
    const firstPair = twoInSquare(at, last, origin);
    const secondPair = twoInSquare(at + 2 * POINT_BYTES, last, origin);
    const nextXs = v128.shuffle<f32>(firstPair, secondPair, 0, 2, 4, 6);
    const steps = f32x4.floor(times(v128.shuffle<f32>(firstPair, secondPair, 1, 3, 5, 7), f32(PHASES)));
    const nextYs = times(f32x4.add(steps, f32x4.splat(0.5)), 1 / f32(PHASES));
    const fromXs = v128.shuffle<f32>(xs, nextXs, 3, 4, 5, 6);
    const fromYs = v128.shuffle<f32>(ys, nextYs, 3, 4, 5, 6);
    xs = nextXs;
    ys = nextYs;
    const isDownward = f32x4.lt(fromYs, ys);
    downward |= i32x4.bitmask(isDownward) << index;
    const upperXs = v128.bitselect(fromXs, xs, isDownward);
    const runs = f32x4.sub(v128.bitselect(xs, fromXs, isDownward), upperXs);
    planDiscs(lists + (index << 2), xs, roundToInts(steps));
    planSides(lists + (index << 2), upperXs, f32x4.pmin(fromYs, ys), runs, f32x4.abs(f32x4.sub(ys, fromYs)));
  }
  return downward;
}

// @inline
function twoInSquare(vertex: usize, last: usize, origin: Point): v128 {
  const first = f32x4.demote_f64x2_zero(subtract(v128.load(min(vertex, last)), origin));
  const second = f32x4.demote_f64x2_zero(subtract(v128.load(min(vertex + POINT_BYTES, last)), origin));
  return times(v128.shuffle<f64>(first, second, 0, 2), f32(SAMPLES));
}

// @inline
function planDiscs(at: usize, xs: v128, steps: v128): void {
  v128.store(at, roundToInts(times(xs, UNIT)), List.DiscX);
  v128.store(at, i32x4.shl(i32x4.sub(i32x4.shr_s(steps, 4), i32x4.splat(nib.linesAbove)), 1), List.DiscTop);
  v128.store(at, i32x4.mul(v128.and(steps, i32x4.splat(PHASES - 1)), i32x4.splat(PHASE_BYTES)), List.DiscChords);
}

/** A side is its segment moved by the radius along the normal, which is (height, −run) / length on the right. */
// @inline
function planSides(at: usize, upperXs: v128, upperYs: v128, runs: v128, trueHeights: v128): void {
  const heights = f32x4.pmax(trueHeights, f32x4.splat(LEAST_HEIGHT));
  const lengths = f32x4.sqrt(addProduct(f32x4.mul(runs, runs), heights, heights));
  const toRadius = f32x4.div(f32x4.splat(f32(nib.radius)), lengths);
  const outward = f32x4.mul(heights, toRadius);
  const lifts = f32x4.mul(runs, toRadius);
  const slopes = f32x4.div(runs, heights);
  const mirroredXs = f32x4.sub(f32x4.splat(f32(SIDE)), upperXs);
  planSide(at, f32x4.add(upperXs, outward), f32x4.sub(upperYs, lifts), heights, slopes);
  planSide(at + LEFT, f32x4.add(mirroredXs, outward), f32x4.add(upperYs, lifts), heights, f32x4.neg(slopes));
  // A step that overflows belongs to a side too short to take it.
  v128.store(at, roundToInts(times(slopes, UNIT)), List.Step);
  v128.store(at, roundToInts(times(slopes, 16 * UNIT)), List.Leap);
}

// @inline
function planSide(at: usize, xs: v128, tops: v128, heights: v128, slopes: v128): void {
  const firstLines = f32x4.ceil(tops);
  v128.store(at, roundToInts(times(addProduct(xs, f32x4.sub(firstLines, tops), slopes), UNIT)), List.RightX);
  v128.store(at, roundToInts(f32x4.add(firstLines, firstLines)), List.RightTop);
  v128.store(at, roundToInts(f32x4.sub(f32x4.ceil(f32x4.add(tops, heights)), firstLines)), List.RightLines);
}

/** `first` and `last` are places in the lists. The square starts at `squareTile` and `squareLine` of the band. */
// @inline
function sampleRun(first: usize, last: usize, squareTile: i32, squareLine: i32): void {
  let least = load<i32>(first, List.DiscX);
  let most = least;
  addDisc(first);
  let at = first;
  do {
    at += 4;
    addSides(at);
    addDisc(at);
    least = min(least, load<i32>(at, List.DiscX));
    most = max(most, load<i32>(at, List.DiscX));
  } while (at < last);

  const margin = (nib.linesAbove + 1) << FRACTION_BITS;
  const firstTile = max(squareTile + ((least - margin) >> (FRACTION_BITS + 3)), 0);
  const lastTile = min(squareTile + ((most + margin) >> (FRACTION_BITS + 3)), band.lastTile);
  const skipped = i8x16.splat(i8((firstTile - squareTile) * TILE_SAMPLES));
  const lineCount = firstTile <= lastTile ? band.lineCount : 0;
  let line = (min(load<i32>(first, List.DiscTop), load<i32>(last, List.DiscTop)) >> 1) & -TILE_LINES;
  const lastLine = (max(load<i32>(first, List.DiscTop), load<i32>(last, List.DiscTop)) + i32(nib.bytes) - 2) >> 1;
  do {
    const lineOffsets = offsets + (((squareLine + line) & TILE_LINES) << 1);
    const starts = i8x16.sub_sat_u(takeEnds(lefts + (line << 1), lineOffsets, true), skipped);
    const ends = i8x16.sub_sat_u(takeEnds(rights + (line << 1), lineOffsets, false), skipped);
    if (u32(squareLine + line) < u32(lineCount)) setSpans(squareLine + line, firstTile, lastTile, starts, ends);
    line += TILE_LINES;
  } while (line <= lastLine);
}

// @inline
function widen(ends: usize, to: v128): void {
  v128.store(ends, i16x8.max_s(v128.load(ends), to));
}

// @inline
function addDisc(at: usize): void {
  const right = v128.load16_splat(at, List.DiscX);
  const left = i16x8.sub(i16x8.splat(i16(SIDE << FRACTION_BITS)), right);
  let top = load<usize>(at, List.DiscTop);
  let chords = halfChords + load<usize>(at, List.DiscChords);
  const end = top + nib.bytes;
  assert(top < end && end + 32 <= usize(ENDS_BYTES));
  do {
    const upper = v128.load(chords);
    const lower = v128.load(chords, 16);
    widen(rights + top, i16x8.add(right, upper));
    widen(lefts + top, i16x8.add(left, upper));
    widen(rights + top + 16, i16x8.add(right, lower));
    widen(lefts + top + 16, i16x8.add(left, lower));
    chords += 32;
    top += 32;
  } while (top < end);
}

// @inline
function addSides(at: usize): void {
  const step = v128.load16_splat(at, List.Step);
  const leap = v128.load16_splat(at, List.Leap);
  let lines = i16x8(0, 1, 2, 3, 4, 5, 6, 7);
  let upper = i16x8.mul(step, lines);
  let lower = i16x8.add(upper, i16x8.shl(step, 3));
  const end = max(load<usize>(at, List.RightLines), load<usize>(at, List.LeftLines)) << 1;
  let down: usize = 0;
  do {
    addRamp(at, rights + down, lines, upper, lower);
    addRamp(at + LEFT, lefts + down, lines, i16x8.neg(upper), i16x8.neg(lower));
    upper = i16x8.add(upper, leap);
    lower = i16x8.add(lower, leap);
    lines = i16x8.add(lines, i16x8.splat(16));
    down += 32;
  } while (down < end);
}

/** Sixteen lines of a side, of which `lines` numbers the first eight. `upper` and `lower` are how far it has moved. */
// @inline
function addRamp(at: usize, ends: usize, lines: v128, upper: v128, lower: v128): void {
  const x = v128.load16_splat(at, List.RightX);
  const count = v128.load16_splat(at, List.RightLines);
  const top = load<usize>(at, List.RightTop);
  assert(top < usize(SIDE << 1));
  widen(ends + top, v128.and(i16x8.add(x, upper), i16x8.gt_s(count, lines)));
  widen(ends + top + 16, v128.and(i16x8.add(x, lower), i16x8.gt_s(count, i16x8.add(lines, i16x8.splat(8)))));
}

/** Clears the ends of 16 lines, and returns them in whole samples. */
// @inline
function takeEnds(ends: usize, lineOffsets: usize, isMirrored: bool): v128 {
  const upper = takeEightEnds(ends, lineOffsets, isMirrored);
  return i8x16.narrow_i16x8_u(upper, takeEightEnds(ends + 16, lineOffsets + 16, isMirrored));
}

// @inline
function takeEightEnds(ends: usize, lineOffsets: usize, isMirrored: bool): v128 {
  const stored = v128.load(ends);
  v128.store(ends, i16x8.splat(0));
  const xs = isMirrored ? i16x8.sub(i16x8.splat(i16(SIDE << FRACTION_BITS)), stored) : stored;
  return i16x8.shr_u(i16x8.add(xs, v128.load(lineOffsets)), FRACTION_BITS);
}
