// Samples a convex piece into the band of bits. The piece is the overlap of strips, and perhaps of a disc, so on each
// line it is the overlap of their spans. Lengths are in samples, and line n is at y = n.
import { floorToInt } from "../integers";
import { Point, xOf, yOf } from "../outline/point";
import { addProduct, firstLane, roundToInts, secondLane, thirdLane } from "../pixels/vector";
import { staticRecord } from "../record";
import { band, SAMPLES, setSpans, shiftOf, TILE_LINES, TILE_SAMPLES } from "./bits";

/** Spans' ends must fit in a byte. */
const MOST_TILES = 31;

const shifts = memory.data(SAMPLES * 4, 64);
for (let line = 0; line < SAMPLES; line++) store<f32>(shifts + (line << 2), shiftOf(line));

/** The lines and the tiles that the piece may reach. */
@unmanaged
class Reach {
  /** A multiple of `TILE_LINES`. */
  firstLine: i32;
  lastLine: i32;
  firstTile: i32;
  lastTile: i32;
}

export const reach = staticRecord<Reach>();

/** Starts a piece within a box. Returns whether any of that is in the band. */
// @inline
export function enclose(least: Point, most: Point): bool {
  const from = f64x2.pmax(least, f64x2.splat(0));
  const to = f64x2.pmin(most, f64x2((band.lastTile + 1) * TILE_SAMPLES - 1, band.lineCount - 1));
  if (v128.any_true(f64x2.gt(from, to))) return false;
  reach.firstLine = floorToInt(yOf(from)) & -TILE_LINES;
  reach.lastLine = floorToInt(yOf(to));
  reach.firstTile = floorToInt(xOf(from)) >> 3;
  reach.lastTile = floorToInt(xOf(to)) >> 3;
  return true;
}

/** How x changes, as one goes across an edge by its normal's length, and as one goes along it to the next line. */
// @inline
export function ratesOf(normal: Point): Point {
  // A level edge is tilted by too little to see.
  const x = abs(xOf(normal)) < 1e-9 ? 1e-9 : xOf(normal);
  return f64x2.div(f64x2(1, -yOf(normal)), f64x2.splat(x));
}

/**
 * The points p with low ≤ normal · (p − origin) ≤ high, given the normal's rates. The lanes hold the ends of its span on
 * the piece's first line, and their step.
 */
// @inline
export function strip(origin: Point, rates: Point, low: f64, high: f64): v128 {
  const ends = f64x2.mul(f64x2(low, high), f64x2.splat(xOf(rates)));
  const swapped = v128.shuffle<f64>(ends, ends, 1, 0);
  const ordered = v128.shuffle<f64>(f64x2.pmin(ends, swapped), f64x2.pmax(ends, swapped), 0, 2);
  const centre = f64x2.splat(xOf(origin) + yOf(rates) * (f64(reach.firstLine) - yOf(origin)));
  return f32x4.replace_lane(f32x4.demote_f64x2_zero(f64x2.add(centre, ordered)), 2, f32(yOf(rates)));
}

/** x, y from the piece's first line, and the radius squared. */
// @inline
export function disc(centre: Point, radius: f64): v128 {
  return f32x4(f32(xOf(centre)), f32(yOf(centre) - f64(reach.firstLine)), f32(radius * radius), 0);
}

export enum Outline {
  /** Two strips, of which the first may be long and narrow. */
  Rectangle,
  /** Two strips and a disc. */
  Sector,
  Triangle,
  Kite,
}

/** `kind` is a constant, so that each gets a loop of its own. */
// @inline
export function fillPiece(kind: Outline, a: v128, b: v128, c: v128, d: v128): void {
  const lastLine = reach.lastLine;
  let ys = f32x4(0, 1, 2, 3);
  let line = reach.firstLine;
  do {
    let tile = reach.firstTile;
    let lastTile = reach.lastTile;
    if (kind === Outline.Rectangle) {
      const top = addProduct(a, thirdLane(a), firstLane(ys));
      const bottom = addProduct(top, thirdLane(a), f32x4.splat(f32(TILE_LINES - 1)));
      const ends = v128.shuffle<f32>(f32x4.pmin(top, bottom), f32x4.pmax(top, bottom), 0, 5, 0, 5);
      const held = f32x4.pmin(f32x4.pmax(f32x4.add(ends, f32x4(-1, 1, 0, 0)), f32x4.splat(-16)), f32x4.splat(4e6));
      const tiles = i32x4.shr_s(roundToInts(held), 3);
      tile = min(max(tile, i32x4.extract_lane(tiles, 0)), lastTile);
      lastTile = max(min(lastTile, i32x4.extract_lane(tiles, 1)), tile);
    }
    const lineShifts = shifts + ((line & TILE_LINES) << 2);
    do {
      const left = f32x4.splat(f32(tile * TILE_SAMPLES));
      const first = fourSpans(kind, a, b, c, d, ys, f32x4.sub(v128.load(lineShifts), left));
      const second = fourSpans(kind, a, b, c, d, below(ys, 4), f32x4.sub(v128.load(lineShifts, 16), left));
      const third = fourSpans(kind, a, b, c, d, below(ys, 8), f32x4.sub(v128.load(lineShifts, 32), left));
      const fourth = fourSpans(kind, a, b, c, d, below(ys, 12), f32x4.sub(v128.load(lineShifts, 48), left));
      const upper = i8x16.narrow_i16x8_u(first, second);
      const lower = i8x16.narrow_i16x8_u(third, fourth);
      const starts = v128.shuffle<i32>(upper, lower, 0, 2, 4, 6);
      const ends = v128.shuffle<i32>(upper, lower, 1, 3, 5, 7);
      setSpans(line, tile, min(lastTile, tile + MOST_TILES - 1), starts, ends);
      tile += MOST_TILES;
    } while (tile <= lastTile);
    ys = below(ys, f32(TILE_LINES));
    line += TILE_LINES;
  } while (line <= lastLine);
}

// @inline
function below(ys: v128, lines: f32): v128 {
  return f32x4.add(ys, f32x4.splat(lines));
}

/** The starts of the spans on four lines, and then their ends, each moved by its offset and rounded to 16 bits. */
// @inline
function fourSpans(kind: Outline, a: v128, b: v128, c: v128, d: v128, ys: v128, offsets: v128): v128 {
  let from = f32x4.pmax(lowEnds(a, ys), lowEnds(b, ys));
  let to = f32x4.pmin(highEnds(a, ys), highEnds(b, ys));
  if (kind === Outline.Sector) {
    const half = halfChords(c, f32x4.sub(ys, secondLane(c)));
    from = f32x4.pmax(from, f32x4.sub(firstLane(c), half));
    to = f32x4.pmin(to, f32x4.add(firstLane(c), half));
  } else if (kind !== Outline.Rectangle) {
    from = f32x4.pmax(from, lowEnds(c, ys));
    to = f32x4.pmin(to, highEnds(c, ys));
  }
  if (kind === Outline.Kite) {
    from = f32x4.pmax(from, lowEnds(d, ys));
    to = f32x4.pmin(to, highEnds(d, ys));
  }
  // What is too large to round still comes out large, and is held by the narrowing.
  const zero = f32x4.splat(0);
  const starts = roundToInts(f32x4.pmax(f32x4.add(from, offsets), zero));
  return i16x8.narrow_i32x4_s(starts, roundToInts(f32x4.pmax(f32x4.add(to, offsets), zero)));
}

/** How far a disc reaches each way, on lines that are `down` from its centre. */
// @inline
function halfChords(ofDisc: v128, down: v128): v128 {
  return f32x4.sqrt(f32x4.pmax(f32x4.splat(0), f32x4.sub(thirdLane(ofDisc), f32x4.mul(down, down))));
}

// @inline
function lowEnds(ofStrip: v128, ys: v128): v128 {
  return addProduct(firstLane(ofStrip), thirdLane(ofStrip), ys);
}

// @inline
function highEnds(ofStrip: v128, ys: v128): v128 {
  return addProduct(secondLane(ofStrip), thirdLane(ofStrip), ys);
}
