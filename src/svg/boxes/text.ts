// A row of HTML's text, with its decorations where Chromium puts them.
import { Matrix } from "../../geometry/matrix.ts";
import type { Row } from "../html/model.ts";
import type { Scope } from "../resolve/scope.ts";
import { colorOf } from "../style/colors.ts";
import type { Style } from "../style/properties.ts";
import { measure } from "../style/values.ts";
import { DECORATION_EMS, decorated, type Look } from "../text/decorations.ts";
import { finishedRow, runOf } from "../text/rows.ts";
import { type Brush, groupOf, type Node, solidBrush } from "../tree.ts";
import { type Element, XHTML } from "../xml/document.ts";

/** The lines that `style` asks for lie on whole pixels. */
function lookOf(style: Style, ascent: number, baseline: number): Look {
  const size = style["font-size"];
  const [given, offset] = [style["text-decoration-thickness"], style["text-underline-offset"]];
  const exact = Math.max(given === null ? size * DECORATION_EMS : Math.round(measure(given, size)), 1);
  const thickness = Math.floor(exact);
  const snap = (y: number): number => Math.round(baseline + y) - baseline;
  const tops = {
    underline: snap(offset === null ? Math.ceil(exact / 2) : measure(offset, size)),
    overline: snap(-ascent - thickness),
    "line-through": snap(-ascent / 3 - exact / 2),
  };
  return { thickness, tops, brushes: [solidBrush(colorOf(style["text-decoration-color"], style))] };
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
  const [{ span }] = row.clusters;
  const { style } = span;
  const run = runOf(row.clusters, row.lefts, style["text-rendering"] === "geometricprecision");
  const [word] = run.words;
  const glyphs =
    word.glyphs.length > 0
      ? (brush ? [brush] : brushesOf(style)).map((brush): Node => ({ kind: "text", run, brush }))
      : [];
  const nodes = decorated(glyphs, span, row.width, word, scope, (asker) =>
    lookOf(asker, span.font.font.metrics.ascent, y),
  );
  const text = groupOf(nodes, Matrix.IDENTITY.translate(x, y));
  return brush ? text : finishedRow(text, style, scope, anchorOf(row));
}
