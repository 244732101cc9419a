// `fill` and `stroke`, with all that qualifies them.
import { BLACK } from "../../color/color.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Rectangle } from "../../list/backend.ts";
import type { Pen } from "../../list/style.ts";
import { colorOf, type PaintValue } from "../style/colors.ts";
import type { Style } from "../style/properties.ts";
import type { Brush } from "../tree.ts";
import { inScope, type Scope } from "./scope.ts";
import { resolveServer } from "./servers.ts";

type BoxFinder = () => Rectangle;

const CLIP_BRUSH: Brush = { paint: { kind: "solid", color: BLACK }, opacity: 1, pen: null, keepsWidth: false };
const NO_DASHES: readonly number[] = [];

function paintOf(value: PaintValue, style: Style, scope: Scope, box: BoxFinder): Brush["paint"] | null {
  if (value === "none") return null;
  if (typeof value === "string") {
    const { context } = scope;
    const paint =
      context &&
      paintOf(context.style[value === "context-fill" ? "fill" : "stroke"], context.style, context.scope, context.box);
    if (!context || !paint || paint.kind === "solid") return paint;
    const fromContext = scope.transform.invert()?.multiply(context.scope.transform);
    return fromContext ? { ...paint, transform: fromContext.multiply(paint.transform ?? Matrix.IDENTITY) } : null;
  }
  if (!("id" in value)) return { kind: "solid", color: colorOf(value, style) };
  const server = scope.pass.document.byId.get(value.id);
  const paint = server && resolveServer(server, scope, box);
  return paint === undefined ? paintOf(value.fallback, style, scope, box) : paint;
}

export function fillBrush(style: Style, scope: Scope, box: BoxFinder): Brush | null {
  if (scope.isClipping) return CLIP_BRUSH;
  const opacity = style["fill-opacity"];
  const paint = opacity > 0 && paintOf(style.fill, style, scope, box);
  return paint ? { paint, opacity, pen: null, keepsWidth: false } : null;
}

/** `distanceScale` multiplies the dashes. */
export function strokeBrush(style: Style, scope: Scope, box: BoxFinder, distanceScale = 1): Brush | null {
  if (scope.isClipping || style.stroke === "none") return null;
  const opacity = style["stroke-opacity"];
  const lineWidth = inScope(style["stroke-width"], "", scope);
  const paint = opacity > 0 && lineWidth > 0 && paintOf(style.stroke, style, scope, box);
  if (!paint) return null;
  const dashes = style["stroke-dasharray"]?.map((length) => inScope(length, "", scope) * distanceScale) ?? NO_DASHES;
  scope.pass.host.budget.spend("pathNumbers", dashes.length);
  const pen: Pen = {
    lineWidth,
    lineCap: style["stroke-linecap"],
    lineJoin: style["stroke-linejoin"],
    miterLimit: style["stroke-miterlimit"],
    lineDash: dashes.some((dash) => dash > 0) ? (dashes.length % 2 === 0 ? dashes : [...dashes, ...dashes]) : NO_DASHES,
    lineDashOffset: inScope(style["stroke-dashoffset"], "", scope) * distanceScale,
  };
  return { paint, opacity, pen, keepsWidth: style["vector-effect"] === "non-scaling-stroke" };
}
