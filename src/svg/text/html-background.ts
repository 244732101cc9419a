// The background of an HTML element in a `<foreignObject>`. Figma writes an angular gradient as one.
import { parseAngle } from "../../css/length.ts";
import type { Rectangle } from "../../list/backend.ts";
import type { ColorStop, ConicGradient } from "../../list/style.ts";
import { colorOf, toInk } from "../style/colors.ts";
import type { Style } from "../style/properties.ts";
import { toRadians } from "../style/transforms.ts";
import { clampToUnit, splitOutsideBrackets, wordsOf } from "../style/values.ts";
import { type Brush, type Node, pathOfRectangle } from "../tree.ts";

/** About the centre. Null for any other image. */
function conicGradientOf(image: string, style: Style, { x, y, width, height }: Rectangle): ConicGradient | null {
  const parts = splitOutsideBrackets(/^conic-gradient\((.*)\)$/is.exec(image)?.[1] ?? "", /,/).map(wordsOf);
  const from = parts[0]?.[0] === "from" && parts[0].length === 2 ? parseAngle(parts.shift()?.[1] ?? "") : 0;
  const stops: ColorStop[] = [];
  for (const [i, [color, place = `${(100 * i) / (parts.length - 1)}%`]] of parts.entries()) {
    const [ink, degrees] = [toInk(color), place.endsWith("%") ? Number.parseFloat(place) * 3.6 : parseAngle(place)];
    if (!ink || degrees === null || Number.isNaN(degrees)) return null;
    stops.push({ offset: Math.max(clampToUnit(degrees / 360), stops.at(-1)?.offset ?? 0), color: colorOf(ink, style) });
  }
  if (from === null || stops.length === 0) return null;
  // CSS starts at the top, and a canvas at the right.
  return { kind: "conic", angle: toRadians(from - 90), x: x + width / 2, y: y + height / 2, stops };
}

/** Null if it has an image that cannot be drawn. */
export function backgroundOf(style: Style, box: Rectangle): Node[] | null {
  const color = colorOf(style["background-color"], style);
  const paints: Brush["paint"][] = color.alpha > 0 ? [{ kind: "solid", color }] : [];
  const image = style["background-image"];
  const gradient = image && conicGradientOf(image, style, box);
  if (gradient) paints.push(gradient);
  else if (image) return null;
  return paints.map((paint) => {
    const brush = { paint, opacity: style.opacity, pen: null, keepsWidth: false };
    return { kind: "shape", path: pathOfRectangle(box), rule: "nonzero", brush, antialias: true };
  });
}
