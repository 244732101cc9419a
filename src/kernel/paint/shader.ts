import { formatOf } from "../pixels/formats";
import { scale } from "../pixels/vector";
import { shadeGradient } from "./gradient";
import { shadeImage } from "./image";
import { RUN_PIXELS, shaded } from "./run";
import { setSolidColor, solidAlpha, solidColor } from "./solid";

export enum Shader {
  Solid,
  Gradient,
  Image,
}

export let shader = Shader.Solid;
/** Scales what a gradient or an image gives. */
export let shaderAlpha: f32 = 1;
/** How many pixels of `shaded` hold the solid colour already. */
let solidCount = 0;

/** Straight colour, in the target's colour space. */
export function useColor(red: f32, green: f32, blue: f32, alpha: f32): void {
  shader = Shader.Solid;
  shaderAlpha = 1;
  solidCount = 0;
  setSolidColor(red, green, blue, alpha);
}

export function useShader(kind: Shader, alpha: f32): void {
  shader = kind;
  shaderAlpha = alpha;
}

/** Returns the address of the paint's pixels for a run of whole groups. */
// @inline
export function shade<Format>(x: i32, y: i32, count: i32): usize {
  assert(count <= RUN_PIXELS);
  if (shader === Shader.Image) return shadeImage<Format>(x, y, count);
  if (shader === Shader.Gradient) shadeGradient<Format>(x, y, count);
  else if (count > solidCount) shadeSolid<Format>(count);
  return shaded;
}

function shadeSolid<Format>(count: i32): void {
  const format = formatOf<Format>();
  const pixel = format.legalize(scale(solidColor, solidAlpha * format.one));
  for (; solidCount < count; solidCount += 4) {
    format.storeGroup(shaded + (solidCount << format.shift), pixel, pixel, pixel, pixel);
  }
}
