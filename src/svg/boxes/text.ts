// A row of HTML's text, with its decorations where Chromium puts them.
import { Matrix } from "../../geometry/matrix.ts";
import type { GlyphWord } from "../../list/glyphs.ts";
import { Decorator } from "../../text/block/decoration.ts";
import type { Row } from "../html/model.ts";
import type { Scope } from "../resolve/scope.ts";
import { colorOf } from "../style/colors.ts";
import type { Style } from "../style/properties.ts";
import { measure } from "../style/values.ts";
import { finishedRow, runOf } from "../text/rows.ts";
import { skippingInk } from "../text/skip-ink.ts";
import { type Brush, groupOf, type Node, shapeOf, solidBrush } from "../tree.ts";
import { type Element, XHTML } from "../xml/document.ts";

const DECORATION_EMS = 0.1;

function decorationsOf(
  { clusters, width }: Row,
  baseline: number,
  word: GlyphWord,
  isOver: boolean,
  scope: Scope,
): Node[] {
  const {
    style: own,
    font: { font },
  } = clusters[0].span;
  return own.decorated.flatMap((style) => {
    const size = style["font-size"];
    const [givenThickness, offset] = [style["text-decoration-thickness"], style["text-underline-offset"]];
    const exact = Math.max(
      givenThickness === null ? size * DECORATION_EMS : Math.round(measure(givenThickness, size)),
      1,
    );
    const thickness = Math.floor(exact);
    const snap = (y: number): number => Math.round(baseline + y) - baseline;
    const { ascent } = font.metrics;
    const tops = {
      underline: snap(offset === null ? Math.ceil(exact / 2) : measure(offset, size)),
      overline: snap(-ascent - thickness),
      "line-through": snap(-ascent / 3 - exact / 2),
    };
    const brush = solidBrush(colorOf(style["text-decoration-color"], style));
    return (style["text-decoration-line"] ?? []).flatMap((line) => {
      const decoration = {
        lines: [line],
        style: style["text-decoration-style"],
        color: null,
        text: "",
        thickness: () => thickness,
      };
      const path = new Decorator(font, decoration, 0, tops).pathOf(width, isOver);
      scope.pass.host.budget.spend("pathNumbers", 64 + path.length);
      if (path.isEmpty) return [];
      const skips = line === "underline" && own["text-decoration-skip-ink"] !== "none";
      return skips
        ? skippingInk(shapeOf(path, brush), word, width, tops.underline, thickness, scope)
        : shapeOf(path, brush);
    });
  });
}

function brushesOf(style: Style): Brush[] {
  const lineWidth = style["-webkit-text-stroke-width"];
  const pen = {
    lineWidth,
    lineCap: "butt",
    lineJoin: "miter",
    miterLimit: 4,
    lineDash: [],
    lineDashOffset: 0,
  } as const;
  const fill = solidBrush(colorOf(style["-webkit-text-fill-color"], style));
  const stroke = solidBrush(colorOf(style["-webkit-text-stroke-color"], style), pen);
  return style["paint-order"].flatMap((part) =>
    part === "fill" ? fill : part === "stroke" && lineWidth > 0 ? stroke : [],
  );
}

function anchorOf({ clusters }: Row): Element | null {
  let element: Element | null = clusters[0].span.element;
  while (element?.namespace === XHTML && element.localName !== "a") element = element.parent;
  return element?.namespace === XHTML ? element : null;
}

/** With the left end of its baseline at `x` and `y`. A `brush` takes the place of its own colours. */
export function rowNode(row: Row, x: number, y: number, scope: Scope, brush?: Brush): Node {
  const { style } = row.clusters[0].span;
  const run = runOf(row.clusters, row.lefts, style["text-rendering"] === "geometricprecision");
  const [word] = run.words;
  const glyphs =
    word.glyphs.length > 0
      ? (brush ? [brush] : brushesOf(style)).map((brush): Node => ({ kind: "text", run, brush }))
      : [];
  const nodes = [...decorationsOf(row, y, word, false, scope), ...glyphs, ...decorationsOf(row, y, word, true, scope)];
  const text = groupOf(nodes, Matrix.IDENTITY.translate(x, y));
  return brush ? text : finishedRow(text, style, scope, anchorOf(row));
}
