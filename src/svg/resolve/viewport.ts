// `viewBox`, `preserveAspectRatio`, and the units that resources measure in.
import { Matrix } from "../../geometry/matrix.ts";
import type { Rectangle } from "../../list/backend.ts";
import type { Style } from "../style/properties.ts";
import { type Length, measure, toLength, toNumbers } from "../style/values.ts";
import { inScope, type Scope } from "./scope.ts";

export function toViewBox(text: string | undefined): Rectangle | undefined {
  const [x, y, width, height, ...rest] = toNumbers(text);
  return width >= 0 && height >= 0 && rest.length === 0 ? { x, y, width, height } : undefined;
}

export const hasArea = ({ width, height }: Pick<Rectangle, "width" | "height">): boolean => width > 0 && height > 0;

const ALIGNMENT = /^\s*(?:defer\s+)?(?:(none)|x(Min|Mid|Max)Y(Min|Mid|Max))(?:\s+(meet|slice))?\s*$/;
const SHARES: Record<string, number> = { Min: 0, Mid: 0.5, Max: 1 };

/** The transform that fits `content` into `port`. */
export function fitInto(content: Rectangle, port: Rectangle, preserveAspectRatio = ""): Matrix {
  const [, stretches, alongX = "Mid", alongY = "Mid", mode] = ALIGNMENT.exec(preserveAspectRatio) ?? [];
  let [scaleX, scaleY] = [port.width / content.width, port.height / content.height];
  if (!stretches) scaleX = scaleY = mode === "slice" ? Math.max(scaleX, scaleY) : Math.min(scaleX, scaleY);
  const x = port.x + (port.width - content.width * scaleX) * SHARES[alongX] - content.x * scaleX;
  const y = port.y + (port.height - content.height * scaleY) * SHARES[alongY] - content.y * scaleY;
  return new Matrix(scaleX, 0, 0, scaleY, x, y);
}

/** From the units of a bounding box to user space. */
export const fromBox = ({ x, y, width, height }: Rectangle): Matrix => new Matrix(width, 0, 0, height, x, y);

/** Measures attributes in user space or, given a box, in fractions of that. The result is in user space. */
export function regionOf(
  attributes: Readonly<Record<string, string | undefined>>,
  defaults: Partial<Record<keyof Rectangle, Length>>,
  box: Rectangle | null,
  style: Style,
  scope: Scope,
): Partial<Rectangle> {
  const region: Partial<Record<keyof Rectangle, number>> = {};
  for (const name of ["x", "y", "width", "height"] as const) {
    const length = toLength(attributes[name], style) ?? defaults[name];
    if (length === undefined) continue;
    const side = name === "x" || name === "width" ? "width" : "height";
    region[name] = box
      ? measure(length, 1) * box[side] + (name === side ? 0 : box[name])
      : inScope(length, name, scope);
  }
  return region;
}
