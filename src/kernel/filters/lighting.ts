// Phong lighting of a height map, with x, y and z in the first three lanes of a vector.
import { clampToUnit, firstLane, scale, secondLane, thirdLane, withAlpha } from "../pixels/vector";
import { LightKind } from "./abi";
import { storePixel } from "./plane";

/** A spot light fades over this much of the cosine inside its cone, as in Chromium. */
const CONE_SOFTNESS: f32 = 0.016;

let kind = LightKind.Distant;
/** Of a distant light, the direction to it. */
let position = f32x4.splat(0);
let axis = f32x4.splat(0);
let focus: f32 = 1;
let cone: f32 = -1;

// @inline
function dot(a: v128, b: v128): f32 {
  const products = f32x4.mul(a, b);
  return f32x4.extract_lane(products, 0) + f32x4.extract_lane(products, 1) + f32x4.extract_lane(products, 2);
}

// @inline
function normalize(vector: v128): v128 {
  return scale(vector, 1 / max<f32>(sqrt(dot(vector, vector)), 1e-20));
}

// @inline
function power(base: f32, exponent: f32): f32 {
  return base > 0 ? (exponent === 1 ? base : Mathf.pow(base, exponent)) : 0;
}

export function setLight(
  newKind: LightKind,
  x: f32,
  y: f32,
  z: f32,
  aimX: f32,
  aimY: f32,
  aimZ: f32,
  newFocus: f32,
  newCone: f32,
): void {
  kind = newKind;
  position = f32x4(x, y, z, 0);
  axis = normalize(f32x4.sub(f32x4(aimX, aimY, aimZ, 0), position));
  focus = newFocus;
  cone = newCone;
}

// @inline
function alphaAt(pixel: usize): i32 {
  return load<u16>(pixel, 6);
}

/** Sobel's weights on three pixels in a line. */
// @inline
function weighted(middle: usize, step: usize): i32 {
  return alphaAt(middle - step) + 2 * alphaAt(middle) + alphaAt(middle + step);
}

/** `from` has a pixel more on each side than `to`, in whose space the light is. A diffuse surface has no shininess. */
export function illuminate(
  from: usize,
  to: usize,
  width: i32,
  height: i32,
  red: f32,
  green: f32,
  blue: f32,
  relief: f32,
  reflectance: f32,
  shininess: f32,
): void {
  const stride: usize = (width + 2) << 3;
  const color = scale(f32x4(red, green, blue, 0), reflectance);
  const perLevel = relief / 65535;
  for (let y = 0, at = to; y < height; y++) {
    for (let x = 0, centre = from + (y + 1) * stride + 8; x < width; x++, at += 8, centre += 8) {
      const slopeX = f32(weighted(centre - 8, stride) - weighted(centre + 8, stride));
      const slopeY = f32(weighted(centre - stride, 8) - weighted(centre + stride, 8));
      const normal = normalize(f32x4(0.25 * perLevel * slopeX, 0.25 * perLevel * slopeY, 1, 0));
      const surface = f32x4(f32(x) + 0.5, f32(y) + 0.5, perLevel * f32(alphaAt(centre)), 0);
      const toLight = kind === LightKind.Distant ? position : normalize(f32x4.sub(position, surface));
      let strength: f32 = 1;
      if (kind === LightKind.Spot) {
        const cosine = -dot(toLight, axis);
        strength = cosine < cone ? 0 : power(cosine, focus) * min<f32>(1, (cosine - cone) / CONE_SOFTNESS);
      }
      if (shininess === 0) {
        storePixel(at, withAlpha(clampToUnit(scale(color, strength * dot(normal, toLight))), f32x4.splat(1)));
      } else {
        const halfway = normalize(f32x4.add(toLight, f32x4(0, 0, 1, 0)));
        const lit = clampToUnit(scale(color, strength * power(dot(normal, halfway), shininess)));
        storePixel(at, withAlpha(lit, f32x4.pmax(f32x4.pmax(firstLane(lit), secondLane(lit)), thirdLane(lit))));
      }
    }
  }
}
