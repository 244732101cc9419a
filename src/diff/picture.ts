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
