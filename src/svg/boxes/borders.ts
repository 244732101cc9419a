// Borders and outlines. The lengths of dashes and the shades of relief are Chromium's.
import type { Color } from "../../color/color.ts";
import { Path } from "../../geometry/path.ts";
import type { Pen } from "../../list/style.ts";
import type { Sides } from "../html/model.ts";
import type { BoxStyle, Side } from "../style/box.ts";
import { SIDES } from "../style/box-shorthands.ts";
import { CURRENT_COLOR, colorOf } from "../style/colors.ts";
import type { Style } from "../style/properties.ts";
import { measure } from "../style/values.ts";
import { groupOf, type Node, shapeOf, solidBrush } from "../tree.ts";
import { evenly, inset, pathOf, type Rounded, within } from "./rounded.ts";

interface Look {
  readonly style: BoxStyle["outline-style"];
  readonly color: Color;
}

/** From this width on, dashes are stouter, and past it dots are round. */
const THICK = 3;
const SHADE = 0.33;
const RELIEF_GREY: Color = { red: 238 / 255, green: 238 / 255, blue: 238 / 255, alpha: 1 };

function darker({ red, green, blue, alpha }: Color): Color {
  const factor = Math.max(1 - SHADE / Math.max(red, green, blue), 0);
  return { red: red * factor, green: green * factor, blue: blue * factor, alpha };
}

/** A pen whose marks fit a line of this length from end to end. */
function penOf(style: string, lineWidth: number, length: number, isClosed: boolean): Pen {
  const isRound = style === "dotted" && lineWidth > THICK;
  const [mark, wanted] = (style === "dotted" ? [1, 1] : lineWidth < THICK ? [3, 2] : [2, 1]).map(
    (times) => times * lineWidth,
  );
  const span = isClosed ? length : length - mark;
  const period = style === "dotted" && !isRound ? 2 * mark : span / Math.max(Math.round(span / (mark + wanted)), 1);
  const lineDash = period > mark ? (isRound ? [0, period] : [mark, period - mark]) : [];
  const lineDashOffset = isRound && !isClosed ? -mark / 2 : 0;
  return { lineWidth, lineCap: isRound ? "round" : "butt", lineJoin: "miter", miterLimit: 4, lineDash, lineDashOffset };
}

function dashesOf(edge: Rounded, widths: Sides, side: number, { style, color }: Look): Node {
  const { x, y, width, height } = edge;
  const middle = inset(edge, widths, 0.5);
  const rounding = middle.radii.reduce((total, radius) => total + radius.x + radius.y, 0);
  const lineWidth = widths[SIDES[side]];
  if (rounding > 0) {
    const length = 2 * (middle.width + middle.height) - rounding * (1 - Math.PI / 4);
    return shapeOf(pathOf(middle), solidBrush(color, penOf(style, lineWidth, length, true)));
  }
  const path = new Path();
  const at = [middle.y, middle.x + middle.width, middle.y + middle.height, middle.x][side];
  for (const end of [0, 1]) {
    if (side % 2 === 0) path.lineTo(x + end * width, at);
    else path.lineTo(at, y + end * height);
  }
  return shapeOf(path, solidBrush(color, penOf(style, lineWidth, side % 2 === 0 ? width : height, false)));
}

/** The whole ring as one side would have it. */
function ringOf(edge: Rounded, widths: Sides, side: number, look: Look): Node {
  const { style, color } = look;
  const band = (from: number, to: number, shade = color): Node =>
    shapeOf(pathOf(inset(edge, widths, from), inset(edge, widths, to)), solidBrush(shade), "evenodd");
  const shaded = (isSunk: boolean): Color => (isSunk === (side % 3 === 0) ? darker(color) : color);
  const width = widths[SIDES[side]];
  const third = Math.round(width / 3) / width;
  if (style === "dashed" || style === "dotted") return dashesOf(edge, widths, side, look);
  if (style === "double" && width >= THICK) return groupOf([band(0, third), band(1 - third, 1)]);
  if (style === "inset" || style === "outset") return band(0, 1, shaded(style === "inset"));
  if (style !== "groove" && style !== "ridge") return band(0, 1);
  return groupOf([band(0, 0.5, shaded(style === "groove")), band(0.5, 1, shaded(style === "ridge"))]);
}

/** The part of the box that belongs to a side. Its ends are mitred, and reach in as far as a rounded corner does. */
function sectorOf({ x, y, width, height }: Rounded, { top, right, bottom, left }: Sides, side: number): Path {
  const depth = Math.min(width / (left + right), height / (top + bottom));
  const corners = [
    [x, y, left, top],
    [x + width, y, -right, top],
    [x + width, y + height, -right, -bottom],
    [x, y + height, left, -bottom],
  ];
  const path = new Path();
  for (const [corner, share] of [
    [side, depth],
    [side, 0],
    [side + 1, 0],
    [side + 1, depth],
  ]) {
    const [cornerX, cornerY, stepX, stepY] = corners[corner % 4];
    path.lineTo(cornerX + share * stepX, cornerY + share * stepY);
  }
  return path;
}

function linesOf(edge: Rounded, widths: Sides, looks: readonly Look[]): Node[] {
  const shown = [0, 1, 2, 3].filter((side) => widths[SIDES[side]] > 0);
  if (shown.length === 0) return [];
  const first = looks[shown[0]];
  const isEven = shown.every(
    (side) =>
      `${looks[side].style} ${Object.values(looks[side].color)}` === `${first.style} ${Object.values(first.color)}`,
  );
  if (isEven && (first.style === "solid" || first.style === "double")) return [ringOf(edge, widths, shown[0], first)];
  const isSquare = edge.radii.every((radius) => radius.x === 0);
  return shown.map((side) => {
    const ring = ringOf(edge, widths, side, looks[side]);
    return isEven && isSquare && /^d/.test(first.style) ? ring : within(sectorOf(edge, widths, side), ring);
  });
}

/** A relief with no colour of its own is grey, but in a table. */
function borderColorOf(css: BoxStyle, side: Side, style: Style): Color {
  const ink = css[`border-${side}-color`];
  const isRelief = /^(inset|outset|groove|ridge)$/.test(css[`border-${side}-style`]);
  return ink === CURRENT_COLOR && isRelief && !style.display.includes("table") ? RELIEF_GREY : colorOf(ink, style);
}

export function borderNodes(edge: Rounded, widths: Sides, css: BoxStyle, style: Style): Node[] {
  const looks = SIDES.map((side) => ({
    style: css[`border-${side}-style`],
    color: borderColorOf(css, side, style),
  }));
  return linesOf(edge, widths, looks);
}

export function outlineNodes(edge: Rounded, css: BoxStyle, style: Style): Node[] {
  if (css["outline-style"] === "none" || css["outline-style"] === "hidden") return [];
  const look = { style: css["outline-style"], color: colorOf(css["outline-color"], style) };
  const outer = inset(edge, evenly(css["outline-width"] + measure(css["outline-offset"], 0)), -1);
  return linesOf(outer, evenly(css["outline-width"]), [look, look, look, look]);
}
