import type { ColorFormat } from "../color/format.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { GradientPaint } from "../list/style.ts";
import { hypot } from "../support/portable-math.ts";
import { colorFor } from "./format.ts";
import { currentKernel } from "./working-set.ts";

const STOP_FLOATS = 5;

/** Makes the gradient the kernel's paint. Returns false if it paints nothing. */
export function useGradient(gradient: GradientPaint, toDevice: Matrix, format: ColorFormat, alpha: number): boolean {
  const { stops, transform } = gradient;
  const ownToDevice = transform ? toDevice.multiply(transform) : toDevice;
  const fromDevice = ownToDevice.multiply(setShape(gradient)).invert();
  if (!fromDevice || stops.length === 0) return false;
  const kernel = currentKernel();
  const address = kernel.reserveInput(4 * STOP_FLOATS * stops.length);
  const { floats } = kernel.heap;
  let at = address / 4;
  for (const stop of stops) {
    const color = colorFor(format, stop.color);
    floats[at++] = stop.offset;
    floats[at++] = color.red;
    floats[at++] = color.green;
    floats[at++] = color.blue;
    floats[at++] = color.alpha;
  }
  const { a, b, c, d, e, f } = fromDevice;
  kernel.exports.setPaintSpace(a, b, c, d, e, f);
  kernel.exports.setPeriod(gradient.spread === "reflect" ? 2 : gradient.spread === "repeat" ? 1 : 0);
  kernel.exports.useGradient(address, stops.length, alpha);
  return true;
}

/**
 * Tells the kernel the gradient's shape, and returns the transform from the unit space that the
 * kernel works in. It is singular for the degenerate gradients, which paint nothing.
 */
function setShape(gradient: GradientPaint): Matrix {
  const { exports } = currentKernel();
  if (gradient.kind === "conic") {
    exports.setConic();
    return new Matrix(1, 0, 0, 1, gradient.x, gradient.y).rotate(gradient.angle);
  }
  const { x0, y0 } = gradient;
  const dx = gradient.x1 - x0;
  const dy = gradient.y1 - y0;
  if (gradient.kind === "linear") {
    exports.setLinear();
    return new Matrix(dx, dy, -dy, dx, x0, y0);
  }
  const distance = hypot(dx, dy);
  const growth = gradient.r1 - gradient.r0;
  const unit = Math.max(distance, Math.abs(growth));
  exports.setRadial(gradient.r0 / unit, distance / unit, growth / unit);
  const alongX = distance > 0 ? (dx / distance) * unit : unit;
  const alongY = distance > 0 ? (dy / distance) * unit : 0;
  return new Matrix(alongX, alongY, -alongY, alongX, x0, y0);
}
