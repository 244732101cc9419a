// The lines of `text-decoration`. SVG and HTML differ in where they lie and how they are painted.
import type { DecorationLine } from "../../css/text-decoration.ts";
import type { GlyphWord } from "../../list/glyphs.ts";
import { Decorator } from "../../text/block/decoration.ts";
import type { Scope } from "../resolve/scope.ts";
import type { Style } from "../style/properties.ts";
import { type Brush, groupOf, type Node, shapeOf } from "../tree.ts";
import type { Span } from "./characters.ts";
import { skippingInk } from "./skip-ink.ts";

/** The thickness that Chromium gives a line. */
export const DECORATION_EMS = 0.1;

export interface Look {
  readonly thickness: number;
  /** From the baseline. */
  readonly tops: Record<DecorationLine, number>;
  readonly brushes: readonly Brush[];
}

/** The glyphs with the lines that go under and over them. An underline gives way to the ink of `word`. */
export function decorated(
  glyphs: readonly Node[],
  { style: own, font: { font } }: Span,
  length: number,
  word: GlyphWord | null,
  scope: Scope,
  lookOf: (asker: Style) => Look,
): Node[] {
  const [under, over]: Node[][] = [[], []];
  for (const style of own.decorated) {
    const { thickness, tops, brushes } = lookOf(style);
    for (const line of style["text-decoration-line"] ?? []) {
      const isOver = line === "line-through";
      const decoration = {
        lines: [line],
        style: style["text-decoration-style"],
        color: null,
        text: "",
        thickness: () => thickness,
      };
      const path = new Decorator(font, decoration, 0, tops).pathOf(length, isOver);
      scope.pass.host.budget.spend("pathNumbers", 64 + path.length);
      if (path.isEmpty) continue;
      const node = groupOf(brushes.map((brush) => shapeOf(path, brush)));
      const skips = word && line === "underline" && own["text-decoration-skip-ink"] !== "none";
      (isOver ? over : under).push(skips ? skippingInk(node, word, length, tops.underline, thickness, scope) : node);
    }
  }
  return [...under, ...glyphs, ...over];
}
