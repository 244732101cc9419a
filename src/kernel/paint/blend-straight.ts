// The blend modes that are defined on straight colour, by the names that the standard gives their parts.
import { Operator } from "../abi";
import { addProduct, clampToUnit, firstLane, scale, secondLane, thirdLane, unpremultiply } from "../pixels/vector";

/** The colour where two premultiplied pixels overlap. */
// @inline
export function mixStraight(op: Operator, source: v128, destination: v128): v128 {
  const s = clampToUnit(unpremultiply(source));
  const d = clampToUnit(unpremultiply(destination));
  if (op === Operator.ColorDodge) return dodge(s, d);
  if (op === Operator.ColorBurn) return invert(dodge(invert(s), invert(d)));
  if (op === Operator.SoftLight) return softLight(s, d);
  if (op === Operator.Hue) return setLuminosity(setSaturation(s, saturation(d)), luminosity(d));
  if (op === Operator.Saturation) return setLuminosity(setSaturation(d, saturation(s)), luminosity(d));
  if (op === Operator.Color) return setLuminosity(s, luminosity(d));
  return setLuminosity(d, luminosity(s));
}

// @inline
function invert(color: v128): v128 {
  return f32x4.sub(f32x4.splat(1), color);
}

/** Black stays black, even under white. */
// @inline
function dodge(s: v128, d: v128): v128 {
  return v128.and(clampToUnit(f32x4.div(d, invert(s))), f32x4.gt(d, f32x4.splat(1e-6)));
}

// @inline
function softLight(s: v128, d: v128): v128 {
  const cubic = f32x4.mul(d, addProduct(f32x4.splat(4), d, f32x4.sub(scale(d, 16), f32x4.splat(12))));
  const lifted = v128.bitselect(cubic, f32x4.sqrt(d), f32x4.le(d, f32x4.splat(0.25)));
  const strength = f32x4.sub(f32x4.add(s, s), f32x4.splat(1));
  const range = v128.bitselect(f32x4.mul(d, invert(d)), f32x4.sub(lifted, d), f32x4.le(s, f32x4.splat(0.5)));
  return addProduct(d, strength, range);
}

// @inline
function luminosity(color: v128): v128 {
  return f32x4.add(
    f32x4.add(scale(firstLane(color), 0.3), scale(secondLane(color), 0.59)),
    scale(thirdLane(color), 0.11),
  );
}

// @inline
function least(color: v128): v128 {
  return f32x4.pmin(f32x4.pmin(firstLane(color), secondLane(color)), thirdLane(color));
}

// @inline
function most(color: v128): v128 {
  return f32x4.pmax(f32x4.pmax(firstLane(color), secondLane(color)), thirdLane(color));
}

// @inline
function saturation(color: v128): v128 {
  return f32x4.sub(most(color), least(color));
}

function setSaturation(color: v128, wanted: v128): v128 {
  const range = saturation(color);
  const stretched = f32x4.div(f32x4.mul(f32x4.sub(color, least(color)), wanted), range);
  return v128.and(stretched, f32x4.gt(range, f32x4.splat(1e-6)));
}

/** A colour that leaves the gamut is drawn towards its grey until it fits. */
function setLuminosity(color: v128, wanted: v128): v128 {
  const chroma = f32x4.sub(color, luminosity(color));
  const tiny = f32x4.splat(1e-9);
  const roomBelow = f32x4.div(wanted, f32x4.pmax(tiny, f32x4.neg(least(chroma))));
  const roomAbove = f32x4.div(invert(wanted), f32x4.pmax(tiny, most(chroma)));
  return addProduct(wanted, chroma, clampToUnit(f32x4.pmin(roomBelow, roomAbove)));
}
