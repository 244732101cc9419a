// `<foreignObject>`. There is no HTML layout here: its text is set in lines, which is what a diagram's labels need.
import { Matrix } from "../../geometry/matrix.ts";
import { platform } from "../../platform/index.ts";
import { once } from "../../support/once.ts";
import { checkLimit } from "../limits.ts";
import { geometryOf, type Scope } from "../resolve/scope.ts";
import { hasArea } from "../resolve/viewport.ts";
import { hidesOverflow, type Style } from "../style/properties.ts";
import { clippedTo, edgesOf, groupOf, type Node } from "../tree.ts";
import { type Element, XHTML } from "../xml/document.ts";
import { addText, type Character, spanOf } from "./characters.ts";
import { clustersOf } from "./clusters.ts";
import { backgroundOf } from "./html-background.ts";
import { resolveContent } from "./text.ts";

const BREAKS = /^(br|div|p|li|tr|h[1-6]|pre|blockquote|section)$/;
const UNSEEN = /^(head|style|script|title|template)$/;
/** Another font than the author's is a little wider or narrower, and should not break a label that was made to fit. */
const WRAP_SLACK = 1.1;

const NEEDS_LAYOUT = /^(img|table|canvas|video|iframe|input|button|select|textarea)$/;

const warnOfHtml = once(() => {
  platform.warn("An SVG image has HTML in a <foreignObject>, of which only the text and plain backgrounds are drawn");
  return true;
});

function asTextStyle({ localName }: Element, style: Style): Style {
  const align = style["text-align"];
  return {
    ...style,
    ...{ fill: style.color, "fill-opacity": 1, stroke: "none", "dominant-baseline": "central" },
    "text-anchor": align === "center" ? "middle" : align === "right" || align === "end" ? "end" : "start",
    "font-weight": /^(b|strong|th|h[1-6])$/.test(localName) ? 700 : style["font-weight"],
    "font-style": /^(i|em)$/.test(localName) ? 14 : style["font-style"],
  };
}

function wrap(paragraph: Character[], width: number): Character[][] {
  const lines: Character[][] = [];
  let [start, space, used, usedToSpace] = [0, -1, 0, 0];
  const wraps = !/^(nowrap|pre)$/.test(paragraph[0].span.style["white-space"]);
  for (const { index, text, advance } of wraps
    ? clustersOf(paragraph, 0, false, []).sort((a, b) => a.index - b.index)
    : []) {
    used += advance;
    if (text === " ") [space, usedToSpace] = [index, used];
    else if (used > width * WRAP_SLACK && space >= start) {
      lines.push(paragraph.slice(start, space));
      [start, used] = [space + 1, used - usedToSpace];
    }
  }
  return [...lines, paragraph.slice(start)].filter((line) => line.length > 0);
}

export function resolveForeignObject(object: Element, objectStyle: Style, scope: Scope): Node | null {
  const [x = 0, y = 0, width = 0, height = 0] = (["x", "y", "width", "height"] as const).map((name) =>
    geometryOf(object, name, objectStyle, scope),
  );
  const port = { x, y, width, height };
  if (!hasArea(port)) return null;
  const nodes: Node[] = [];
  const paragraphs: Character[][] = [[]];
  let hasText = false;
  const visit = (element: Element, parent: Style, depth: number): void => {
    checkLimit("nesting", depth);
    scope.pass.host.budget.spend("elements", 1);
    const style = asTextStyle(element, scope.pass.cascade.compute(element, parent));
    if (element.namespace !== XHTML || UNSEEN.test(element.localName) || style.display === "none") return;
    const background = backgroundOf(style, port);
    if (!background || NEEDS_LAYOUT.test(element.localName)) warnOfHtml();
    // Only what comes before any text is likely to fill the box.
    if (background && !hasText) nodes.push(...background);
    if (BREAKS.test(element.localName)) paragraphs.push([]);
    for (const part of element.content) {
      if (typeof part !== "string") visit(part, style, depth + 1);
      else addText(paragraphs[paragraphs.length - 1], part, spanOf(element, style, null, 0, scope), scope);
      hasText ||= paragraphs[paragraphs.length - 1].length > 0;
    }
    if (BREAKS.test(element.localName)) paragraphs.push([]);
  };
  for (const child of object.children) visit(child, objectStyle, scope.depth + 1);

  let top = y;
  for (const characters of paragraphs.flatMap((paragraph) => (paragraph.length > 0 ? wrap(paragraph, width) : []))) {
    const [first] = characters;
    const { style, font } = first.span;
    const lineHeight = style["line-height"]?.(style["font-size"]) ?? font.ascent + font.descent;
    if (characters.length > 1 && characters.at(-1)?.text === " ") characters.pop();
    first.x = x + width * { start: 0, middle: 0.5, end: 1 }[style["text-anchor"]];
    first.y = top + lineHeight / 2;
    top += lineHeight;
    nodes.push(resolveContent({ characters, spans: [] }, style, scope));
  }
  const content = groupOf(nodes, Matrix.IDENTITY, edgesOf(port));
  return hidesOverflow(objectStyle) ? clippedTo(port, content) : content;
}
