// The characters of a `<text>`, each with its span and the position that the attributes give it.
import { checkLimit } from "../limits.ts";
import { meetsConditions } from "../resolve/elements.ts";
import { fontsOf, inScope, type Scope } from "../resolve/scope.ts";
import type { Style } from "../style/properties.ts";
import { measure, toLengths, toNumbers } from "../style/values.ts";
import type { Element } from "../xml/document.ts";
import type { TextFont } from "./fonts.ts";
import { type Track, trackOf } from "./track.ts";
import { transformed } from "./transform.ts";

export interface Span {
  readonly element: Element;
  readonly style: Style;
  readonly font: TextFont;
  readonly parent: Span | null;
  /** How far `baseline-shift` lowers it, its parents' included. */
  readonly drop: number;
  readonly track: Track | null;
  /** Its characters. */
  readonly start: number;
  end: number;
}

export interface Character {
  readonly text: string;
  readonly span: Span;
  /** Whether it only holds a place, as for a line break or a box, and is not shaped. */
  readonly isBlank?: boolean;
  x?: number;
  y?: number;
  dx?: number;
  dy?: number;
  rotate?: number;
}

export interface Content {
  readonly characters: readonly Character[];
  /** Each comes after those inside it. */
  readonly spans: readonly Span[];
}

function spanOf(element: Element, style: Style, parent: Span | null, start: number, scope: Scope): Span {
  const font = fontsOf(scope.pass).fontOf(style);
  const shift = style["baseline-shift"];
  const half = (font.ascent + font.descent) / 2;
  const drop = shift === "sub" ? half : shift === "super" ? -half : -measure(shift, style["font-size"]);
  const track = element.tag === "textPath" ? trackOf(element, style, scope) : (parent?.track ?? null);
  return { element, style, font, parent, drop: drop + (parent?.drop ?? 0), track, start, end: start };
}

const keepsSpaces = ({ style }: Span): boolean =>
  style["white-space-collapse"] !== "collapse" && style["white-space-collapse"] !== "preserve-breaks";

/** Appends text, with its white space collapsed unless the span keeps it. */
function addText(characters: Character[], source: string, span: Span, scope: Scope): void {
  scope.pass.host.budget.spend("characters", source.length);
  const keeps = keepsSpaces(span);
  for (const text of transformed(source, span.style, characters.at(-1)?.text ?? " ").replace(/[\t\n\r]/g, " ")) {
    const last = characters.at(-1);
    if (text !== " " || keeps || (last && (last.text !== " " || keepsSpaces(last.span))))
      characters.push({ text, span });
  }
  checkLimit("textLength", characters.length);
}

function canHold({ tag, parent }: Element, child: Element): boolean {
  if (child.tag === "textPath") return tag === "text" || (tag === "a" && parent?.tag === "text");
  return child.tag === "tspan" || (child.tag === "a" && tag !== "a");
}

/** An inner element's values come first, and the last angle goes on to the end of its element. */
function position(characters: readonly Character[], { element, style, start, end }: Span, scope: Scope): void {
  if (element.tag !== "text" && element.tag !== "tspan") return;
  const count = Math.min(end, characters.length) - start;
  for (const name of ["x", "y", "dx", "dy"] as const) {
    const text = element.attributes[name];
    if (text === undefined) continue;
    scope.pass.host.budget.spend("pathNumbers", 8 * text.length);
    const lengths = toLengths(text, style) ?? [];
    for (let i = 0; i < Math.min(lengths.length, count); i++)
      characters[start + i][name] ??= inScope(lengths[i], name, scope);
  }
  const angles = toNumbers(element.attributes.rotate);
  for (let i = 0; i < count && angles.length > 0; i++)
    characters[start + i].rotate ??= angles[Math.min(i, angles.length - 1)];
}

export function contentOf(text: Element, textStyle: Style, scope: Scope): Content {
  const characters: Character[] = [];
  const spans: Span[] = [];
  const visit = (element: Element, style: Style, parent: Span | null, depth: number): void => {
    checkLimit("nesting", depth);
    scope.pass.host.budget.spend("elements", element.children.length);
    const span = spanOf(element, style, parent, characters.length, scope);
    for (const part of element.content) {
      if (typeof part === "string") addText(characters, part, span, scope);
      else if (canHold(element, part) && meetsConditions(part)) {
        const inner = scope.pass.cascade.compute(part, style);
        if (inner.display !== "none") visit(part, inner, span, depth + 1);
      }
    }
    span.end = characters.length;
    spans.push(span);
  };
  visit(text, textStyle, null, scope.depth);
  const last = characters.at(-1);
  if (last?.text === " " && !keepsSpaces(last.span)) characters.pop();
  for (const span of spans) position(characters, span, scope);
  return { characters, spans };
}
