// The stretches of chains that are to be rasterized, filed by the band of rows they have reached.

import { floorToInt } from "../integers";
import { staticRecord } from "../record";
import { Scratch } from "../scratch";

const BORDER_BYTES = 32;

@unmanaged
export class Border {
  top: f64;
  bottom: f64;
  /** The upper vertex of the edge at `top`. */
  cursor: usize;
  step: i16;
  sign: i16;
  next: usize;
}

const borders = staticRecord<Scratch>();
const bands = staticRecord<Scratch>();

/** The borders so far, and the rows that they are cut to. */
@unmanaged
class Filed {
  size: usize;
  top: f64;
  bottom: f64;
}

const filed = staticRecord<Filed>();

export function clearBorders(top: i32, bottom: i32): void {
  filed.size = 0;
  filed.top = top;
  filed.bottom = bottom;
}

export function addBorder(cursor: usize, step: isize, top: f64, bottom: f64, sign: i32): void {
  const from = top < filed.top ? filed.top : top;
  const to = bottom > filed.bottom ? filed.bottom : bottom;
  // Tilted edges hold no area.
  if (to - from < 1e-6) return;
  const border = changetype<Border>(borders.reserve(filed.size + BORDER_BYTES) + filed.size);
  filed.size += BORDER_BYTES;
  border.top = from;
  border.bottom = to;
  border.cursor = cursor;
  border.step = i16(step);
  border.sign = i16(sign);
}

/** Bands are `1 << bandShift` rows high, from the row `origin` on. */
export function fileBorders(origin: f64, bandShift: i32): void {
  bands.reserveZeroed(((floorToInt(filed.bottom - origin) >> bandShift) + 2) << 2);
  for (let at = borders.start, end = at + filed.size; at < end; at += BORDER_BYTES) {
    const border = changetype<Border>(at);
    fileBorder(border, floorToInt(border.top - origin) >> bandShift);
  }
}

// @inline
export function fileBorder(border: Border, band: i32): void {
  border.next = firstBorder(band);
  store<usize>(bands.start + (band << 2), changetype<usize>(border));
}

/** 0 when the band has none. */
// @inline
export function firstBorder(band: i32): usize {
  return load<usize>(bands.start + (band << 2));
}
