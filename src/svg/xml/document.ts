// From a file to its elements, with their namespaces resolved.
import { parseXml, type XmlElement, XmlError, type XmlText } from "@rgrove/parse-xml";
import { ImageFault } from "../../codecs/raster.ts";
import { decodeText } from "../../codecs/sniff.ts";
import { type Budget, checkLimit } from "../limits.ts";
import { expandEntities } from "./entities.ts";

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
  readonly children: Element[];
  /** The children, and the text between them. */
  readonly content: (Element | string)[];
}

export interface SvgDocument {
  readonly root: Element;
  readonly byId: ReadonlyMap<string, Element>;
  readonly styleSheets: readonly string[];
  readonly markup: string;
}

type Namespaces = ReadonlyMap<string, string>;

/** Markup cut from an HTML page declares neither. */
const ASSUMED: Namespaces = new Map([
  ["", SVG],
  ["xlink", XLINK],
]);

function parse(markup: string): XmlElement {
  try {
    return parseXml(markup).root as XmlElement;
  } catch (error) {
    if (error instanceof XmlError) throw new ImageFault(error.message.split("\n", 1)[0]);
    // The parser recurses, and has run out of stack.
    if (error instanceof RangeError) checkLimit("nesting", Infinity);
    throw error;
  }
}

function namespacesOf({ attributes }: XmlElement, outer: Namespaces): Namespaces {
  let own: Map<string, string> | undefined;
  for (const name in attributes) {
    if (name !== "xmlns" && !name.startsWith("xmlns:")) continue;
    own ??= new Map(outer);
    own.set(name.slice("xmlns:".length), attributes[name]);
  }
  return own ?? outer;
}

export const textOf = (element: Element): string => element.content.filter((part) => typeof part === "string").join("");

export function readDocument(file: Uint8Array, budget: Budget): SvgDocument {
  const markup = expandEntities(decodeText(file), budget);
  const byId = new Map<string, Element>();
  const styleSheets: string[] = [];
  let count = 0;

  const convert = (node: XmlElement, parent: Element | null, outer: Namespaces, depth: number): Element => {
    checkLimit("nesting", depth);
    checkLimit("elements", count);
    const { name, attributes } = node;
    const namespaces = namespacesOf(node, outer);
    if (namespaces !== outer) budget.spend("styleSteps", namespaces.size);
    const colon = name.indexOf(":");
    const localName = name.slice(colon + 1);
    const namespace = namespaces.get(name.slice(0, Math.max(colon, 0))) ?? "";
    const tag = namespace === SVG ? localName : "";
    for (const key in attributes) {
      if (key.endsWith(":href") && namespaces.get(key.slice(0, -":href".length)) === XLINK)
        attributes.href ??= attributes[key];
    }
    const element: Element = {
      index: count++,
      tag,
      localName,
      namespace,
      attributes,
      parent,
      children: [],
      content: [],
    };
    if (attributes.id && !byId.has(attributes.id)) byId.set(attributes.id, element);
    for (const child of node.children) {
      if (child.type === "text") element.content.push((child as XmlText).text);
      if (child.type !== "element") continue;
      const converted = convert(child as XmlElement, element, namespaces, depth + 1);
      element.children.push(converted);
      element.content.push(converted);
    }
    if (localName === "style" && (tag || namespace === XHTML) && /^(text\/css)?$/i.test(attributes.type ?? "")) {
      styleSheets.push(attributes.media ? `@media ${attributes.media} {${textOf(element)}}` : textOf(element));
    }
    return element;
  };

  const root = convert(parse(markup), null, ASSUMED, 1);
  if (root.tag !== "svg") throw new ImageFault(`its root element is not in the namespace ${SVG}`);
  return { root, byId, styleSheets, markup };
}
