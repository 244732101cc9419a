import { formatOf } from "../pixels/formats";
import { scale } from "../pixels/vector";
import { staticRecord } from "../record";
import { shadeGradient } from "./gradient";
import { shadeImage } from "./image";
import { RUN_PIXELS, shaded } from "./run";
import { setSolidColor, solid } from "./solid";

export enum Shader {
  Solid,
  Gradient,
  Image,
}

@unmanaged
class Shading {
  shader: Shader;
  /** Scales what a gradient or an image gives. */
  alpha: f32;
  /** How many pixels of `shaded` hold the solid colour already. */
  solidCount: i32;
}

export const shading = staticRecord<Shading>();

/** Straight colour, in the target's colour space. */
export function useColor(red: f32, green: f32, blue: f32, alpha: f32): void {
  shading.shader = Shader.Solid;
  shading.alpha = 1;
  shading.solidCount = 0;
  setSolidColor(red, green, blue, alpha);
}

export function useShader(kind: Shader, alpha: f32): void {
  shading.shader = kind;
  shading.alpha = alpha;
}

/** Returns the address of the paint's pixels for a run of whole groups. */
// @inline
export function shade<Format>(x: i32, y: i32, count: i32): usize {
  assert(count <= RUN_PIXELS);
  if (shading.shader === Shader.Image) return shadeImage<Format>(x, y, count);
  if (shading.shader === Shader.Gradient) shadeGradient<Format>(x, y, count);
  else if (count > shading.solidCount) shadeSolid<Format>(count);
  return shaded;
}

function shadeSolid<Format>(count: i32): void {
  const format = formatOf<Format>();
  const pixel = format.legalize(scale(solid.color, solid.alpha * format.one));
  for (; shading.solidCount < count; shading.solidCount += 4) {
    format.storeGroup(shaded + (shading.solidCount << format.shift), pixel, pixel, pixel, pixel);
  }
}
