// The fast path: small glyphs are rasterized once for each quarter of a pixel, and then only blended.
import { Matrix } from "../../geometry/matrix.ts";
import type { Glyph, GlyphFace, GlyphRun } from "../../list/glyphs.ts";
import { Mask, PlacedMasks } from "../mask.ts";
import { glyphCache } from "./cache.ts";

/** The masks of a scaled face under one transform, by glyph and phase. */
export interface Strike {
  /** Only its linear part counts. */
  readonly transform: Matrix;
  readonly masks: Map<number, Mask>;
}

const PHASE_BITS = 2;
export const PHASES = 1 << PHASE_BITS;
/** In device pixels. Past this, filling the outline costs less than blending its box. */
const MAX_MASK_SIDE = 160;
/** Turned glyphs have phases both ways and are seldom used again, except in the small labels of an axis. */
const MAX_TURNED_MASK_SIDE = 32;
/** Bounds the masks that one call can make. */
const MAX_GLYPHS = 2048;
/** Keeps positions, in phases, within 32 bits. */
const MAX_COORDINATE = 2 ** 26;
const MAX_STRIKES_PER_FACE = 8;
const MASK_BYTES = 300;

const masks: Mask[] = [];
const positions = new Int32Array(2 * MAX_GLYPHS);

function strikeOf(face: GlyphFace, transform: Matrix): Strike {
  let strikes = glyphCache.strikes.get(face);
  if (!strikes) {
    strikes = [];
    glyphCache.strikes.set(face, strikes);
  }
  for (const strike of strikes) {
    const { a, b, c, d } = strike.transform;
    if (a === transform.a && b === transform.b && c === transform.c && d === transform.d) return strike;
  }
  if (strikes.unshift({ transform, masks: new Map() }) > MAX_STRIKES_PER_FACE) strikes.pop();
  return strikes[0];
}

function maskOf(strike: Strike, glyph: Glyph, phaseX: number, phaseY: number): Mask {
  const key = (glyph.id * PHASES + phaseY) * PHASES + phaseX;
  let mask = strike.masks.get(key);
  if (mask === undefined) {
    const { a, b, c, d } = strike.transform;
    mask = Mask.fromPath(glyph.outline, new Matrix(a, b, c, d, phaseX / PHASES, phaseY / PHASES));
    strike.masks.set(key, mask);
    glyphCache.masks.push(mask);
    glyphCache.bytes += MASK_BYTES + mask.byteLength;
  }
  return mask;
}

/** Whether `masksOf` can take the run. */
export function suitsMasks({ words }: GlyphRun, { a, b, c, d }: Matrix): boolean {
  const mostSide = b === 0 && c === 0 ? MAX_MASK_SIDE : MAX_TURNED_MASK_SIDE;
  const largest = mostSide / Math.max(Math.abs(a) + Math.abs(c), Math.abs(b) + Math.abs(d));
  let count = 0;
  for (const word of words) {
    if (word.glyphSize > largest) return false;
    count += word.glyphs.length;
  }
  return count <= MAX_GLYPHS;
}

/** The shape is good until the next call. */
export function masksOf(run: GlyphRun, toDevice: Matrix): PlacedMasks {
  const { a, b, c, d } = toDevice;
  let { e: left, f: top } = toDevice;
  let count = 0;
  let face: GlyphFace | undefined;
  let strike: Strike | undefined;
  for (const { glyphs, positions: offsets, advance } of run.words) {
    for (let i = 0; i < glyphs.length; i++) {
      const glyph = glyphs[i];
      const x = left + offsets[2 * i] * a + offsets[2 * i + 1] * c;
      const y = top + offsets[2 * i] * b + offsets[2 * i + 1] * d;
      if (glyph.color || !(Math.abs(x) < MAX_COORDINATE && Math.abs(y) < MAX_COORDINATE)) continue;
      if (glyph.face !== face || !strike) {
        face = glyph.face;
        strike = strikeOf(face, toDevice);
      }
      const column = Math.floor(x * PHASES + 0.5) | 0;
      const row = Math.floor(y * PHASES + 0.5) | 0;
      positions[2 * count] = column >> PHASE_BITS;
      positions[2 * count + 1] = row >> PHASE_BITS;
      masks[count++] = maskOf(strike, glyph, column & (PHASES - 1), row & (PHASES - 1));
    }
    left += advance * a;
    top += advance * b;
  }
  return new PlacedMasks(masks, positions, count);
}
