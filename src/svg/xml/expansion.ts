import { checkLimit } from "../limits.ts";
import { idOfUrl } from "../style/values.ts";
import type { Element, SvgDocument } from "./document.ts";

interface Amount {
  elements: number;
  characters: number;
}

/** What is in these is drawn only where something refers to it. */
const RESOURCES = /^(defs|symbol|marker|pattern|mask|clipPath|filter|style|script|metadata|title|desc|)$/;

/** Refuses a document that `<use>` multiplies past the limits, in time that grows only with the file. */
export function checkExpansion({ root, byId }: SvgDocument): void {
  const known: Amount[] = [];
  const amountOf = (element: Element, depth: number): Amount => {
    if (known[element.index]) return known[element.index];
    checkLimit("nesting", depth);
    const { tag, attributes, content } = element;
    const total = { elements: 1, characters: 0 };
    // An element that comes up again in a cycle counts for nothing.
    known[element.index] = { elements: 0, characters: 0 };
    const target = tag === "use" ? byId.get(idOfUrl(attributes.href)) : undefined;
    for (const part of target ? [target] : content) {
      if (typeof part === "string") total.characters += tag.startsWith("t") ? part.length : 0;
      else if (part !== target && RESOURCES.test(part.tag)) total.elements++;
      else {
        const { elements, characters } = amountOf(part, depth + 1);
        total.elements += elements;
        total.characters += characters;
      }
    }
    checkLimit("elements", total.elements);
    checkLimit("characters", total.characters);
    known[element.index] = total;
    return total;
  };
  amountOf(root, 1);
}
