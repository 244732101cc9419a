// What differs between two frames. A frame is one word of straight RGBA a pixel, and 0 where it is transparent.
import type { Size } from "../raster.ts";

export interface Area extends Size {
  readonly x: number;
  readonly y: number;
}

/** A frame that changes nothing must still store a pixel. */
export const ONE_PIXEL: Area = { x: 0, y: 0, width: 1, height: 1 };

export function union(a: Area, b: Area | undefined): Area {
  if (!b) return a;
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  return {
    x,
    y,
    width: Math.max(a.x + a.width, b.x + b.width) - x,
    height: Math.max(a.y + a.height, b.y + b.height) - y,
  };
}

/** The least area that holds every pixel that differs, or with `onlyCleared` every one that has become transparent. */
export function changedArea(
  before: Uint32Array,
  after: Uint32Array,
  width: number,
  onlyCleared = false,
): Area | undefined {
  const differs = (at: number): boolean => before[at] !== after[at] && !(onlyCleared && after[at] !== 0);
  let area: Area | undefined;
  for (let row = 0, y = 0; row < after.length; row += width, y++) {
    let [left, right] = [0, width];
    while (left < width && !differs(row + left)) left++;
    if (left === width) continue;
    while (!differs(row + right - 1)) right--;
    area = union({ x: left, y, width: right - left, height: 1 }, area);
  }
  return area;
}

export function cropped(frame: Uint32Array, width: number, area: Area): Uint32Array {
  const part = new Uint32Array(area.width * area.height);
  for (let y = 0, from = area.y * width + area.x; y < area.height; y++, from += width) {
    part.set(frame.subarray(from, from + area.width), y * area.width);
  }
  return part;
}

export function clearArea(frame: Uint32Array, width: number, area: Area): void {
  for (let y = 0, at = area.y * width + area.x; y < area.height; y++, at += width) frame.fill(0, at, at + area.width);
}

/** What gives `after` when it is drawn over `before`: its changes alone. Nothing if one of them would be blended. */
export function overlay(before: Uint32Array, after: Uint32Array): Uint32Array | undefined {
  const changes = new Uint32Array(after.length);
  for (let i = 0; i < after.length; i++) {
    if (after[i] === before[i]) continue;
    if (after[i] >>> 24 < 255 && before[i] !== 0) return undefined;
    changes[i] = after[i];
  }
  return changes;
}

export const bytesOf = (words: Uint32Array): Uint8Array =>
  new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
