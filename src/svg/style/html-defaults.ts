// What a browser's own style sheet and HTML's old attributes declare, after the HTML standard's section on rendering.
import { type Element, XHTML } from "../xml/document.ts";
import { type Declaration, declarationOf, parseDeclarations } from "./declarations.ts";

const HEADINGS = [
  [2, 0.67],
  [1.5, 0.83],
  [1.17, 1],
  [1, 1.33],
  [0.83, 1.67],
  [0.67, 2.33],
];

const SHEET: [names: string, declarations: string][] = [
  ["head style script title template meta link base datalist param col colgroup rp", "display:none"],
  ["html div address article aside footer header main nav section hgroup figcaption form", "display:block"],
  ["dt details summary fieldset legend", "display:block"],
  ["body", "display:block;margin:8px"],
  ["p dl pre", "display:block;margin:1em 0"],
  ["blockquote figure", "display:block;margin:1em 40px"],
  ["dd", "display:block;margin-left:40px"],
  ["center", "display:block;text-align:-webkit-center"],
  ["hr", "display:block;margin:0.5em auto;border:1px inset;color:gray;overflow:hidden"],
  ...HEADINGS.map(([size, margin], i): [string, string] => [
    `h${i + 1}`,
    `display:block;font-size:${size}em;margin:${margin}em 0;font-weight:bold`,
  ]),
  ["ul ol menu", "display:block;margin:1em 0"],
  ["ol", "list-style-type:decimal"],
  ["li", "display:list-item"],
  ["b strong", "font-weight:bolder"],
  ["i em cite dfn var address", "font-style:italic"],
  ["code kbd samp tt pre", "font-family:monospace"],
  ["pre", "white-space:pre"],
  ["nobr", "white-space:nowrap"],
  ["u ins", "text-decoration:underline"],
  ["s strike del", "text-decoration:line-through"],
  ["big", "font-size:larger"],
  ["small sub sup", "font-size:smaller"],
  ["sub", "vertical-align:sub"],
  ["sup", "vertical-align:super"],
  ["mark", "background-color:yellow;color:black"],
  ["bdi", "unicode-bidi:plaintext"],
  ["table", "display:table;box-sizing:border-box;border-spacing:2px;text-indent:0"],
  ["thead tbody tfoot", "display:table-row-group;vertical-align:middle"],
  ["tr", "display:table-row"],
  ["td th", "display:table-cell;vertical-align:inherit"],
  ["th", "font-weight:bold;text-align:center"],
  ["caption", "display:table-caption;text-align:center"],
];

const BY_NAME = new Map<string, string>();
for (const [names, text] of SHEET)
  for (const name of names.split(" ")) BY_NAME.set(name, `${BY_NAME.get(name) ?? ""}${text};`);

const FONT_SIZES = ["x-small", "small", "medium", "large", "x-large", "xx-large", "xxx-large"];
const LIST_TYPES = new Map(
  Object.entries({ 1: "decimal", a: "lower-alpha", A: "upper-alpha", i: "lower-roman", I: "upper-roman" }),
);
const RIGHT_TO_LEFT_LETTER = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

function ancestorsNamed(element: Element, names: RegExp): Element[] {
  const found: Element[] = [];
  for (let { parent } = element; parent?.namespace === XHTML; parent = parent.parent)
    if (names.test(parent.localName)) found.push(parent);
  return found;
}

function firstLetterOf({ content }: Element): string | undefined {
  for (const part of content) {
    const letter = typeof part === "string" ? /\p{L}/u.exec(part)?.[0] : !part.attributes.dir && firstLetterOf(part);
    if (letter) return letter;
  }
  return undefined;
}

function directionOf(element: Element): string {
  let holder: Element | null = element;
  while (holder && !holder.attributes.dir) holder = holder.parent;
  const given = holder?.attributes.dir?.toLowerCase() ?? "ltr";
  if (given !== "auto") return given;
  return RIGHT_TO_LEFT_LETTER.test(firstLetterOf(holder as Element) ?? "") ? "rtl" : "ltr";
}

/** What depends on where the element stands. */
function inContext(element: Element): string {
  const { localName, parent } = element;
  if (/^(ul|ol|menu)$/.test(localName)) {
    const depth = ancestorsNamed(element, /^(ul|ol|menu)$/).length;
    const bullet = localName === "ol" ? "" : `list-style-type:${["disc", "circle"][depth] ?? "square"};`;
    return `${bullet}padding-${directionOf(element) === "rtl" ? "right" : "left"}:40px;${depth > 0 ? "margin:0" : ""}`;
  }
  if (localName === "tr") return `vertical-align:${parent?.localName === "table" ? "middle" : "inherit"}`;
  if (localName === "td" || localName === "th") {
    const { cellpadding = "1", border = "0" } = ancestorsNamed(element, /^table$/)[0]?.attributes ?? {};
    return `padding:${Number.parseInt(cellpadding, 10)}px;${border === "0" ? "" : "border:1px inset"}`;
  }
  return "";
}

const withUnit = (text: string): string => `${Number.parseFloat(text)}${text.trim().endsWith("%") ? "%" : "px"}`;

function fontSizeOf(text: string): string {
  const step = Number.parseInt(text, 10) + (/^\s*[+-]/.test(text) ? 3 : 0);
  return FONT_SIZES[Math.min(Math.max(step, 1), FONT_SIZES.length) - 1] ?? "";
}

function hintOf(element: Element, name: string, value: string): Record<string, string> {
  const is = (names: RegExp): boolean => names.test(element.localName);
  const word = value.toLowerCase();
  if (name === "hidden") return { display: "none" };
  if (name === "lang" || name === "xml:lang") return { lang: value };
  if (name === "dir")
    return { direction: directionOf(element), "unicode-bidi": is(/^bdo$/) ? "isolate-override" : "isolate" };
  if (name === "bgcolor") return { "background-color": value };
  if (name === "valign") return { "vertical-align": value };
  if (name === "nowrap") return { "white-space": "nowrap" };
  if (name === "type" && is(/^(ol|ul|li)$/)) return { "list-style-type": LIST_TYPES.get(value) ?? value };
  if ((name === "width" || name === "height") && is(/^(img|table|t[dhr]|hr|svg)$/))
    return { [name]: /\d[a-z]/i.test(value) && is(/^svg$/) ? value : withUnit(value) };
  if (name === "align" && is(/^(table|img)$/))
    return word === "center"
      ? { "margin-inline": "auto" }
      : { [/^(left|right)$/.test(word) ? "float" : "vertical-align"]: word };
  if (name === "align")
    return { "text-align": word === "justify" ? word : `-webkit-${word.replace("middle", "center")}` };
  if (is(/^table$/) && name === "cellspacing") return { "border-spacing": withUnit(value) };
  if (is(/^table$/) && name === "border") return { "border-width": withUnit(value || "1"), "border-style": "outset" };
  if (is(/^hr$/) && name === "size")
    return Number.parseInt(value, 10) > 1
      ? { height: `${Number.parseInt(value, 10) - 2}px` }
      : { "border-bottom-width": "0" };
  if (!is(/^font$/)) return {};
  if (name === "size") return { "font-size": fontSizeOf(value) };
  return name === "face" ? { "font-family": value } : name === "color" ? { color: value } : {};
}

export const hintsFor = (element: Element, names = Object.keys(element.attributes)): Declaration[] =>
  names.flatMap((name) => {
    const given = element.attributes[name];
    const hints = given === undefined ? [] : Object.entries(hintOf(element, name, given));
    return hints.map(([property, value]) => declarationOf(property, value));
  });

export function defaultsFor(element: Element): Declaration[] {
  return [...parseDeclarations((BY_NAME.get(element.localName) ?? "") + inContext(element)), ...hintsFor(element)];
}
