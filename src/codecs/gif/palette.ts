import { MAX_COLORS } from "./format.ts";
import { quantize, type Swatch } from "./quantize.ts";

export interface IndexedPicture {
  /** 0xRRGGBB, in ascending order, after the transparent entry if there is one. */
  readonly colors: readonly number[];
  /** Whether entry 0 is transparent. */
  readonly hasTransparency: boolean;
  readonly indices: Uint8Array;
}

/** GIF has no partial transparency. Cutting at half keeps the area of a shape with soft edges. */
const LEAST_OPAQUE_ALPHA = 128;
/** Past this many, similar colours are pooled. Choosing a palette then takes a bounded time. */
const MAX_SWATCHES = 2 ** 15;
const TRANSPARENT = -1;

/**
 * Pools the colours that are alike but for their `droppedBits` lowest bits, and notes each pixel's pool.
 * Gives up when there are too many.
 */
function countColors(rgba: Uint8Array, droppedBits: number, pools: Int16Array): Swatch[] | undefined {
  const mask = ((0xff << droppedBits) & 0xff) * 0x010101;
  const swatches: Swatch[] = [];
  const poolByKey = new Map<number, number>();
  let [lastKey, pool] = [-1, 0];
  for (let i = 0, at = 0; i < pools.length; i++, at += 4) {
    if (rgba[at + 3] < LEAST_OPAQUE_ALPHA) {
      pools[i] = TRANSPARENT;
      continue;
    }
    const key = ((rgba[at] << 16) | (rgba[at + 1] << 8) | rgba[at + 2]) & mask;
    if (key !== lastKey) {
      lastKey = key;
      pool = poolByKey.get(key) ?? swatches.length;
      if (pool === MAX_SWATCHES) return undefined;
      if (pool === swatches.length) {
        poolByKey.set(key, pool);
        swatches.push({ count: 0, sums: [0, 0, 0], entry: 0 });
      }
    }
    const swatch = swatches[pool];
    swatch.count++;
    for (let channel = 0; channel < 3; channel++) swatch.sums[channel] += rgba[at + channel];
    pools[i] = pool;
  }
  return swatches;
}

/** A picture with no more colours than a palette holds, transparency being one, keeps them exactly. */
export function indexColors(rgba: Uint8Array): IndexedPicture {
  const pools = new Int16Array(rgba.length / 4);
  let swatches: Swatch[] | undefined;
  for (let droppedBits = 0; !swatches; droppedBits++) swatches = countColors(rgba, droppedBits, pools);
  const hasTransparency = pools.includes(TRANSPARENT);
  const reserved = hasTransparency ? [0] : [];
  const chosen = quantize(swatches, MAX_COLORS - reserved.length);
  const colors = [...reserved, ...chosen.toSorted((a, b) => a - b)];
  const indexOfEntry = chosen.map((color) => colors.lastIndexOf(color));
  const indexOfPool = Uint8Array.from(swatches, ({ entry }) => indexOfEntry[entry]);
  const indices = new Uint8Array(pools.length);
  for (let i = 0; i < pools.length; i++) if (pools[i] !== TRANSPARENT) indices[i] = indexOfPool[pools[i]];
  return { colors, hasTransparency, indices };
}
