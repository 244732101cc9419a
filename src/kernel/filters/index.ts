// The primitives of SVG filters. render/effects/planes.ts has their types, and leaves a margin after each plane.

export { reserveInput } from "../scratch";
export { arithmetic, blend } from "./combine";
export { illuminate, setLight } from "./lighting";
export { blurLines, convolve, displace, extend, spread } from "./neighbours";
export { fill, fromBytes, lookUp, recolor, toBytes } from "./pointwise";
export { seedNoise, turbulence } from "./turbulence";

/** Memory from here up is the caller's. */
export function freeMemoryStart(): usize {
  return __heap_base;
}
