/** Rows of 8-bit RGBA with straight alpha, as `getImageData` gives them. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

export interface Bounds {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Colour counts as far as it can be seen: under an alpha of 0, not at all. */
export function premultiply({ data }: Picture): Float32Array {
  const levels = new Float32Array(data.length);
  for (let i = 0; i < data.length; i += 4) {
    const alpha = data[i + 3];
    for (let channel = 0; channel < 3; channel++) levels[i + channel] = (data[i + channel] * alpha) / 255;
    levels[i + 3] = alpha;
  }
  return levels;
}

export function isSamePicture(first: Picture, second: Picture): boolean {
  if (first.width !== second.width || first.height !== second.height) return false;
  const [ours, theirs] = [first.data, second.data];
  for (let i = 0; i < ours.length; i++) if (ours[i] !== theirs[i]) return false;
  return true;
}

/** Two pictures of one size, as premultiplied levels, four to a pixel. */
export interface Pair {
  readonly ours: Float32Array;
  readonly theirs: Float32Array;
  readonly width: number;
  readonly height: number;
  /** Levels that are this close count as the same. */
  readonly tolerance: number;
}

/** The most that a channel differs between two pixels. */
export function gap(first: Float32Array, at: number, second: Float32Array, to: number): number {
  let most = 0;
  for (let channel = 0; channel < 4; channel++) {
    most = Math.max(most, Math.abs(first[4 * at + channel] - second[4 * to + channel]));
  }
  return most;
}

export const errorAt = ({ ours, theirs }: Pair, pixel: number): number => gap(ours, pixel, theirs, pixel);
