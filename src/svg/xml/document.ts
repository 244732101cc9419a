// From a file to its elements, with their namespaces resolved.
import { ImageFault } from "../../codecs/raster.ts";
import { decodeText } from "../../codecs/sniff.ts";
import { type Budget, checkLimit } from "../limits.ts";
import { expandEntities } from "./entities.ts";
import { type Attributes, Scanner } from "./scanner.ts";

const SVG = "http://www.w3.org/2000/svg";
const XLINK = "http://www.w3.org/1999/xlink";
export const XHTML = "http://www.w3.org/1999/xhtml";

export interface Element {
  /** Its place in the document. */
  readonly index: number;
  /** The local name of an SVG element, and "" for any other. */
  readonly tag: string;
  readonly localName: string;
  readonly namespace: string;
  /** An `xlink:href` is here as `href`. */
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly parent: Element | null;
  /** Its place among its parent's children. */
  readonly place: number;
  readonly children: Element[];
  /** The children, and the text between them. */
  readonly content: (Element | string)[];
}

export interface SvgDocument {
  readonly root: Element;
  /** Of its elements. */
  readonly count: number;
  readonly byId: ReadonlyMap<string, Element>;
  readonly styleSheets: readonly string[];
  /** The elements of SMIL. */
  readonly animations: readonly Element[];
  readonly hasUses: boolean;
  readonly markup: string;
}

type Namespaces = ReadonlyMap<string, string>;

/** Markup cut from an HTML page declares neither. */
const ASSUMED: Namespaces = new Map([
  ["", SVG],
  ["xlink", XLINK],
]);

const ANIMATIONS = new Set(["set", "animate", "animateTransform", "animateMotion"]);
/** For all the elements that are written with one tag. */
const NO_CHILDREN: never[] = [];

/** Those in force in an element. Its `xlink:href`, by any prefix, becomes its `href`. */
function applyNamespaces(attributes: Attributes, outer: Namespaces, budget: Budget): Namespaces {
  let own: Map<string, string> | undefined;
  for (const name in attributes) {
    if (name !== "xmlns" && !name.startsWith("xmlns:")) continue;
    own ??= new Map(outer);
    own.set(name.slice("xmlns:".length), attributes[name] as string);
  }
  budget.spend("styleSteps", own?.size ?? 0);
  for (const name in attributes) {
    if (name.endsWith(":href") && (own ?? outer).get(name.slice(0, -":href".length)) === XLINK)
      attributes.href ??= attributes[name];
  }
  return own ?? outer;
}

export const textOf = (element: Element): string => element.content.filter((part) => typeof part === "string").join("");

function elementOf(
  { value: name, attributes, isEmpty }: Scanner,
  index: number,
  parent: Element | null,
  namespaces: Namespaces,
): Element {
  const colon = name.indexOf(":");
  const localName = colon < 0 ? name : name.slice(colon + 1);
  const namespace = namespaces.get(colon < 0 ? "" : name.slice(0, colon)) ?? "";
  return {
    index,
    tag: namespace === SVG ? localName : "",
    localName,
    namespace,
    attributes,
    parent,
    place: parent ? parent.children.length : 0,
    children: isEmpty ? NO_CHILDREN : [],
    content: isEmpty ? NO_CHILDREN : [],
  };
}

/** In the order of the document. */
function readElements(scanner: Scanner, budget: Budget): Element[] {
  const elements: Element[] = [];
  const open: { readonly element: Element; readonly name: string; readonly namespaces: Namespaces }[] = [];
  for (let token = scanner.next(); token !== "done" || open.length > 0; token = scanner.next()) {
    const top = open.length > 0 ? open[open.length - 1] : undefined;
    if (token === "start" && (top || elements.length === 0)) {
      checkLimit("nesting", open.length + 1);
      checkLimit("elements", elements.length);
      const outer = top?.namespaces ?? ASSUMED;
      const namespaces = scanner.hasNamespaces ? applyNamespaces(scanner.attributes, outer, budget) : outer;
      const element = elementOf(scanner, elements.length, top?.element ?? null, namespaces);
      elements.push(element);
      top?.element.children.push(element);
      top?.element.content.push(element);
      if (!scanner.isEmpty) open.push({ element, name: scanner.value, namespaces });
    } else if (!top) {
      if (token !== "text" || scanner.value.trim()) scanner.fail("Extra content at the end of the document");
    } else if (token === "text") top.element.content.push(scanner.value);
    else if (token === "end" && scanner.value === top.name) open.pop();
    else scanner.fail(`Missing end tag for element ${top.name}`);
  }
  return elements.length > 0 ? elements : scanner.fail("Root element is missing");
}

export function readDocument(file: Uint8Array, budget: Budget): SvgDocument {
  const source = decodeText(file);
  const { markup, rootAt } = expandEntities(source.includes("\r") ? source.replace(/\r\n?/g, "\n") : source, budget);
  const elements = readElements(new Scanner(markup, rootAt), budget);
  const [root] = elements;
  if (root.tag !== "svg") throw new ImageFault(`its root element is not in the namespace ${SVG}`);
  const byId = new Map<string, Element>();
  const [styleSheets, animations]: [string[], Element[]] = [[], []];
  let hasUses = false;
  for (const element of elements) {
    const { tag, localName, namespace, attributes } = element;
    if (attributes.id && !byId.has(attributes.id)) byId.set(attributes.id, element);
    if (tag === "use") hasUses = true;
    else if (ANIMATIONS.has(tag)) animations.push(element);
    else if (localName === "style" && (tag || namespace === XHTML) && /^(text\/css)?$/i.test(attributes.type ?? ""))
      styleSheets.push(attributes.media ? `@media ${attributes.media} {${textOf(element)}}` : textOf(element));
  }
  return { root, count: elements.length, byId, styleSheets, animations, hasUses, markup };
}
