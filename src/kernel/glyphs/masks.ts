// Small glyphs are rasterized once for each quarter of a pixel, and from then on only blended. Their outlines and masks
// lie in one store, which only grows until JavaScript empties it. Growing moves it, so its records are known by offset.

import { Cap, GLYPH_PHASES, Join, Operator, OVERRUN_BYTES, Rule, Storage } from "../abi";
import { paintMask, paintOutline } from "../draw";
import { floorToInt } from "../integers";
import { setPrecision } from "../outline/chords";
import { outlineFill, outlineStroke } from "../outline/outline";
import { setPathTransform } from "../outline/path";
import { setPen } from "../outline/pen";
import { transform, xOf, yOf } from "../outline/point";
import { outlineBounds } from "../outline/polygon";
import { setView } from "../outline/view";
import { setTarget } from "../paint/target";
import { staticRecord } from "../record";
import { Scratch, zero } from "../scratch";

/** A mask has nothing farther than this from its glyph's origin. */
const FARTHEST: f64 = 4096;
/** Keeps positions, in phases, within 32 bits. */
const MOST_COORDINATE: f64 = 67108864;
const MOST_STRIKES_PER_GLYPH = 8;

/** Its outline follows it. */
@unmanaged
class Glyph {
  firstStrike: usize;
  outlineBytes: usize;
}

/** One glyph under one transform and pen. The offsets of its masks follow it, one for each phase, or 0. */
@unmanaged
class Strike {
  xAxis: v128;
  yAxis: v128;
  /** The width, which is 0 for a fill, and the miter limit. */
  pen: v128;
  join: Join;
  next: usize;
}

/** Its coverage follows it. Its box is from the pixel of the glyph's origin. */
@unmanaged
class Mask {
  left: i32;
  top: i32;
  width: i32;
  height: i32;
}

@unmanaged
class Placed {
  mask: usize;
  left: i32;
  top: i32;
}

const HEAD_BYTES = 16;
const STRIKE_BYTES = 64;
const PLACED_BYTES = 12;

const records = staticRecord<Scratch>();
const placed = staticRecord<Scratch>();
/** The strike that the current run asks for. */
const wanted = staticRecord<Strike>();

@unmanaged
class Counts {
  storeBytes: usize;
  placedBytes: usize;
}

const counts = staticRecord<Counts>();

/** Never 0, which stands for none. */
function allocate(bytes: usize): usize {
  const offset = max<usize>(counts.storeBytes, HEAD_BYTES);
  counts.storeBytes = offset + ((bytes + 15) & ~15);
  zero(records.reserve(counts.storeBytes + OVERRUN_BYTES) + offset, bytes);
  return offset;
}

// @inline
function recordAt<Record>(offset: usize): Record {
  return changetype<Record>(records.start + offset);
}

export function glyphStoreBytes(): usize {
  return counts.storeBytes;
}

export function emptyGlyphStore(): void {
  counts.storeBytes = 0;
}

/** Returns the glyph's offset. */
export function addGlyph(outline: usize, bytes: usize): usize {
  const glyph = allocate(HEAD_BYTES + bytes);
  recordAt<Glyph>(glyph).outlineBytes = bytes;
  memory.copy(records.start + glyph + HEAD_BYTES, outline, bytes);
  return glyph;
}

/** Glyphs are closed, so a pen's cap never shows. A width of 0 fills. */
export function setStrike(a: f64, b: f64, c: f64, d: f64, width: f64, join: Join, miterLimit: f64): void {
  wanted.xAxis = f64x2(a, b);
  wanted.yAxis = f64x2(c, d);
  wanted.pen = f64x2(width, miterLimit);
  wanted.join = join;
}

/**
 * Finds or makes the masks for a list of glyphs, each three numbers: its offset, and its origin in the run, which
 * starts at (x, y) of the device. It takes over the target, and leaves the run's box in `outlineBounds`.
 */
export function placeGlyphs(glyphs: usize, count: i32, x: f64, y: f64): void {
  let least = i32x4.splat(i32.MAX_VALUE);
  let most = i32x4.splat(i32.MIN_VALUE);
  let to = placed.reserve(count * PLACED_BYTES);
  for (let at = glyphs, end = glyphs + count * 24; at < end; at += 24) {
    const origin = f64x2.add(transform(wanted.xAxis, wanted.yAxis, v128.load(at, 8)), f64x2(x, y));
    if (!i64x2.all_true(f64x2.lt(f64x2.abs(origin), f64x2.splat(MOST_COORDINATE)))) continue;
    const column = floorToInt(xOf(origin) * GLYPH_PHASES + 0.5);
    const row = floorToInt(yOf(origin) * GLYPH_PHASES + 0.5);
    const offset = maskOf(usize(load<f64>(at)), column & (GLYPH_PHASES - 1), row & (GLYPH_PHASES - 1));
    const mask = recordAt<Mask>(offset);
    if (mask.width === 0) continue;
    const one = changetype<Placed>(to);
    one.mask = offset;
    one.left = (column >> ctz(GLYPH_PHASES)) + mask.left;
    one.top = (row >> ctz(GLYPH_PHASES)) + mask.top;
    const corner = v128.load64_zero(to, 4);
    least = i32x4.min_s(least, corner);
    most = i32x4.max_s(most, i32x4.add(corner, v128.load64_zero(records.start + offset, 8)));
    to += PLACED_BYTES;
  }
  counts.placedBytes = to - placed.start;
  v128.store(outlineBounds, f64x2.convert_low_i32x4_s(least));
  v128.store(outlineBounds, f64x2.convert_low_i32x4_s(most), 16);
}

/** Paints the glyphs that were placed last, moved by (dx, dy), within a box. */
export function paintGlyphs(dx: i32, dy: i32, left: i32, top: i32, right: i32, bottom: i32): void {
  for (let at = placed.start, end = at + counts.placedBytes; at < end; at += PLACED_BYTES) {
    const one = changetype<Placed>(at);
    const mask = recordAt<Mask>(one.mask);
    const x = one.left + dx;
    const y = one.top + dy;
    const fromX = max(x, left);
    const fromY = max(y, top);
    const toX = min(x + mask.width, right);
    const toY = min(y + mask.height, bottom);
    if (fromX < toX && fromY < toY)
      paintMask(records.start + one.mask + HEAD_BYTES, x, y, mask.width, fromX, fromY, toX, toY);
  }
}

// @inline
function maskOf(glyph: usize, phaseX: i32, phaseY: i32): usize {
  const slot = strikeOf(glyph) + STRIKE_BYTES + ((phaseY * GLYPH_PHASES + phaseX) << 2);
  let mask = load<usize>(records.start + slot);
  if (mask === 0) {
    mask = drawMask(glyph, f64(phaseX) / GLYPH_PHASES, f64(phaseY) / GLYPH_PHASES);
    store<usize>(records.start + slot, mask);
  }
  return mask;
}

// @inline
function isWanted(strike: Strike): bool {
  const axes = v128.and(f64x2.eq(strike.xAxis, wanted.xAxis), f64x2.eq(strike.yAxis, wanted.yAxis));
  return i64x2.all_true(v128.and(axes, f64x2.eq(strike.pen, wanted.pen))) && strike.join === wanted.join;
}

/** The one that was used last comes first, and the one that was used longest ago is forgotten. */
function strikeOf(glyph: usize): usize {
  const first = recordAt<Glyph>(glyph).firstStrike;
  let before: usize = 0;
  let found = first;
  for (let count = 1; found !== 0 && !isWanted(recordAt<Strike>(found)); count++) {
    if (count === MOST_STRIKES_PER_GLYPH) recordAt<Strike>(found).next = 0;
    before = found;
    found = recordAt<Strike>(found).next;
  }
  if (found === 0) {
    found = allocate(STRIKE_BYTES + 4 * GLYPH_PHASES * GLYPH_PHASES);
    memory.copy(records.start + found, changetype<usize>(wanted), offsetof<Strike>());
  } else if (before === 0) {
    return found;
  } else {
    recordAt<Strike>(before).next = recordAt<Strike>(found).next;
  }
  recordAt<Strike>(found).next = first;
  recordAt<Glyph>(glyph).firstStrike = found;
  return found;
}

function drawMask(glyph: usize, x: f64, y: f64): usize {
  if (!outlineGlyph(glyph, x, y)) return allocate(HEAD_BYTES);
  const left = floorToInt(heldNear(load<f64>(outlineBounds)));
  const top = floorToInt(heldNear(load<f64>(outlineBounds, 8)));
  const right = -floorToInt(-heldNear(load<f64>(outlineBounds, 16)));
  const bottom = -floorToInt(-heldNear(load<f64>(outlineBounds, 24)));
  if (left >= right || top >= bottom) return allocate(HEAD_BYTES);
  const offset = allocate(HEAD_BYTES + 2 * (right - left) * (bottom - top));
  v128.store(records.start + offset, i32x4(left, top, right - left, bottom - top));
  setTarget(records.start + offset + HEAD_BYTES, Storage.Coverage, left, top, right - left, false, Operator.SourceOver);
  paintOutline(Rule.NonZero, true, top, bottom, left, top, right, bottom);
  return offset;
}

// @inline
function heldNear(coordinate: f64): f64 {
  return max(-FARTHEST, min(coordinate, FARTHEST));
}

// @inline
function outlineGlyph(glyph: usize, x: f64, y: f64): bool {
  const a = f64x2.extract_lane(wanted.xAxis, 0);
  const b = f64x2.extract_lane(wanted.xAxis, 1);
  const c = f64x2.extract_lane(wanted.yAxis, 0);
  const d = f64x2.extract_lane(wanted.yAxis, 1);
  const width = f64x2.extract_lane(wanted.pen, 0);
  const path = records.start + glyph + HEAD_BYTES;
  const end = path + recordAt<Glyph>(glyph).outlineBytes;
  setPathTransform(a, b, c, d, x, y);
  setPrecision(false);
  setView(-FARTHEST, -FARTHEST, FARTHEST, FARTHEST);
  if (width === 0) return outlineFill(path, end);
  setPen(width, Cap.Butt, wanted.join, f64x2.extract_lane(wanted.pen, 1), a, b, c, d);
  return outlineStroke(path, end, 0, 0);
}
