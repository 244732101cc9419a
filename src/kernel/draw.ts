// Joins a source of coverage to the painter that suits the target, the paint and the clip. Each
// function paints within a box that lies inside the target and the clip mask.

import { Operator, Sampling, Storage, Wrap } from "./abi";
import { DenseStrokeSource } from "./coverage/dense-stroke";
import { MaskSource } from "./coverage/mask";
import { PolygonSource } from "./coverage/polygon";
import { RectangleSource } from "./coverage/rectangle";
import { makeOpaque } from "./paint/blend";
import { Clipped } from "./paint/clipped";
import { setStops } from "./paint/gradient";
import { setSampling } from "./paint/image";
import { Shaded } from "./paint/shaded";
import { Shader, shading, useShader } from "./paint/shader";
import { SolidOnBytes, SolidOnCoverage, SolidOnFloats } from "./paint/solid";
import { blending, target } from "./paint/target";
import { blendBox } from "./paint/unbounded";
import { Bytes, Floats } from "./pixels/formats";
import { staticRecord } from "./record";

const polygon = staticRecord<PolygonSource>();
const rectangle = staticRecord<RectangleSource>();
const mask = staticRecord<MaskSource>();

export function useGradient(stops: usize, count: i32, alpha: f32): void {
  setStops(stops, count, target.storage === Storage.Bytes ? 255 : 1);
  useShader(Shader.Gradient, alpha);
}

export function useTexture(sampling: Sampling, wrapX: Wrap, wrapY: Wrap, shrinkX: f32, shrinkY: f32, alpha: f32): void {
  setSampling(sampling, wrapX, wrapY, shrinkX, shrinkY);
  useShader(Shader.Image, alpha);
}

/** The outline's box runs from `boxTop` to `boxBottom`. Any of its rows come out as they would with all the others. */
export function paintOutline(
  rule: i32,
  antialias: bool,
  boxTop: i32,
  boxBottom: i32,
  left: i32,
  top: i32,
  right: i32,
  bottom: i32,
): void {
  polygon.rule = rule;
  polygon.antialias = antialias;
  polygon.top = boxTop;
  polygon.bottom = boxBottom;
  paint<PolygonSource>(polygon, left, top, right, bottom);
}

export function paintDenseStroke(left: i32, top: i32, right: i32, bottom: i32): void {
  paint<DenseStrokeSource>(changetype<DenseStrokeSource>(0), left, top, right, bottom);
}

export function setRectangle(left: f64, top: f64, right: f64, bottom: f64): void {
  rectangle.left = left;
  rectangle.top = top;
  rectangle.right = right;
  rectangle.bottom = bottom;
}

/** The box holds no pixel that the rectangle misses. */
export function paintRectangle(left: i32, top: i32, right: i32, bottom: i32): void {
  paint<RectangleSource>(rectangle, left, top, right, bottom);
}

/** The mask's corner is at (x, y). */
export function paintMask(
  address: usize,
  x: i32,
  y: i32,
  width: i32,
  left: i32,
  top: i32,
  right: i32,
  bottom: i32,
): void {
  mask.place(address, Storage.Coverage, x, y, width);
  paint<MaskSource>(mask, left, top, right, bottom);
}

export function paintUnbounded(left: i32, top: i32, right: i32, bottom: i32): void {
  if (target.storage === Storage.Bytes) blendBox<Bytes>(left, top, right, bottom);
  else blendBox<Floats>(left, top, right, bottom);
}

/** Turns transparent pixels into opaque black. */
export function paintBlack(pixels: usize, storage: Storage, bytes: usize): void {
  if (storage === Storage.Bytes) makeOpaque<Bytes>(pixels, bytes);
  else makeOpaque<Floats>(pixels, bytes);
}

// @inline
function paint<Source>(source: Source, left: i32, top: i32, right: i32, bottom: i32): void {
  assert(left < right && top < bottom);
  const isPlain = shading.shader === Shader.Solid && blending.operator === Operator.SourceOver;
  if (target.storage === Storage.Bytes) {
    if (isPlain) paintWith<Source, SolidOnBytes>(source, left, top, right, bottom);
    else paintWith<Source, Shaded<Bytes>>(source, left, top, right, bottom);
  } else if (target.storage === Storage.Floats) {
    if (isPlain) paintWith<Source, SolidOnFloats>(source, left, top, right, bottom);
    else paintWith<Source, Shaded<Floats>>(source, left, top, right, bottom);
  } else {
    paintWith<Source, SolidOnCoverage>(source, left, top, right, bottom);
  }
}

// @inline
function paintWith<Source, Painter>(source: Source, left: i32, top: i32, right: i32, bottom: i32): void {
  if (blending.isClipped) source.cover<Clipped<Painter>>(left, top, right, bottom);
  else source.cover<Painter>(left, top, right, bottom);
}
