// Perlin noise, by the algorithm that Filter Effects 1 fixes for feTurbulence. The four channels are the four lanes.
import { addProduct, clampToUnit, premultiply, scale } from "../pixels/vector";
import { storePixel } from "./plane";

const CELLS = 256;
/** Park and Miller's minimal standard generator. */
const MODULUS: i64 = 2147483647;
const MULTIPLIER: i64 = 16807;

const shuffled = memory.data(CELLS);
/** For each cell, the x of its four gradients and then their y. */
const gradients = memory.data(CELLS * 32, 16);
let state: i64 = 1;

function nextRandom(): i32 {
  state = (state * MULTIPLIER) % MODULUS;
  return i32(state);
}

export function seedNoise(seed: i32): void {
  state = seed > 0 ? min(i64(seed), MODULUS - 1) : (-i64(seed) % (MODULUS - 1)) + 1;
  for (let channel = 0; channel < 4; channel++) {
    for (let cell = 0; cell < CELLS; cell++) {
      const x = f32((nextRandom() % (2 * CELLS)) - CELLS);
      const y = f32((nextRandom() % (2 * CELLS)) - CELLS);
      const length = max<f32>(sqrt(x * x + y * y), 1);
      store<f32>(gradients + (cell << 5) + (channel << 2), x / length);
      store<f32>(gradients + (cell << 5) + (channel << 2), y / length, 16);
      store<u8>(shuffled + cell, cell);
    }
  }
  for (let cell = CELLS - 1; cell > 0; cell--) {
    const other = nextRandom() % CELLS;
    const kept = load<u8>(shuffled + cell);
    store<u8>(shuffled + cell, load<u8>(shuffled + other));
    store<u8>(shuffled + other, kept);
  }
}

/** What a lattice point gives to a place (dx, dy) away from it. */
// @inline
function influence(column: i32, row: i32, dx: f32, dy: f32): v128 {
  const cell = load<u8>(shuffled + ((i32(load<u8>(shuffled + (column & 255))) + row) & 255));
  const gradient = gradients + (i32(cell) << 5);
  return f32x4.add(scale(v128.load(gradient), dx), scale(v128.load(gradient, 16), dy));
}

// @inline
function ease(from: v128, to: v128, share: f32): v128 {
  return addProduct(from, f32x4.sub(to, from), f32x4.splat(share * share * (3 - 2 * share)));
}

// @inline
function wrap(index: i32, period: i32): i32 {
  return period > 0 && index >= period ? index - period : index;
}

// @inline
function noise(u: f64, v: f64, periodX: i32, periodY: i32): v128 {
  const column = i32(floor(u));
  const row = i32(floor(v));
  const dx = f32(u - floor(u));
  const dy = f32(v - floor(v));
  const left = wrap(column, periodX);
  const right = wrap(column + 1, periodX);
  const top = wrap(row, periodY);
  const bottom = wrap(row + 1, periodY);
  const upper = ease(influence(left, top, dx, dy), influence(right, top, dx - 1, dy), dx);
  const lower = ease(influence(left, bottom, dx, dy - 1), influence(right, bottom, dx - 1, dy - 1), dx);
  return ease(upper, lower, dy);
}

/** The first pixel is at (u, v) on the lattice. With a period of 0, the lattice is not stitched. */
export function turbulence(
  plane: usize,
  width: i32,
  height: i32,
  u: f64,
  v: f64,
  stepU: f64,
  stepV: f64,
  periodX: i32,
  periodY: i32,
  octaves: i32,
  isFractal: bool,
): void {
  for (let y = 0, at = plane; y < height; y++) {
    for (let x = 0; x < width; x++, at += 8) {
      let sum = f32x4.splat(isFractal ? 0.5 : 0);
      let amplitude: f32 = isFractal ? 0.5 : 1;
      for (let octave = 0; octave < octaves; octave++, amplitude *= 0.5) {
        const zoom = f64(1 << octave);
        const value = noise((u + x * stepU) * zoom, (v + y * stepV) * zoom, periodX << octave, periodY << octave);
        sum = f32x4.add(sum, scale(isFractal ? value : f32x4.abs(value), amplitude));
      }
      storePixel(at, premultiply(clampToUnit(sum)));
    }
  }
}
