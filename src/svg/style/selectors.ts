// css-what parses selectors and css-select matches them. This file shows them our elements, and weighs the selectors.
import { compile, type Options } from "css-select";
import { parse, type Selector } from "css-what";
import type { Budget } from "../limits.ts";
import { type Element, textOf } from "../xml/document.ts";

export interface CompiledSelector {
  /** An "#id", ".class" or name that an element must have to match, or else "*". */
  readonly key: string;
  readonly specificity: number;
  /** Whether it is for the `::before` or `::after` of what it matches. */
  readonly isGenerated: boolean;
  matches(element: Element): boolean;
}

const [ID, CLASS, TYPE] = [2 ** 20, 2 ** 10, 1];
const never = (): boolean => false;

export const classesOf = ({ attributes }: Element): string[] => attributes.class?.split(/\s+/) ?? [];

/** Every step through the document is paid for, since a few selectors can ask for any number. */
export function matchingOptions(budget: Budget): Options<Element, Element> {
  const paid = <Value>(value: Value, steps = 1): Value => {
    budget.spend("styleSteps", steps);
    return value;
  };
  const childrenOf = ({ children }: Element): Element[] => paid(children, 1 + (children.length >> 4));
  return {
    xmlMode: true,
    pseudos: {
      root: ({ parent }) => parent === null,
      empty: ({ content }) => content.length === 0,
      ...{ focus: never, "focus-within": never, "focus-visible": never, target: never, host: never },
    },
    adapter: {
      isTag: (node): node is Element => node !== null,
      getAttributeValue: ({ attributes }, name) => paid(attributes[name], 1 + ((attributes[name]?.length ?? 0) >> 6)),
      hasAttrib: ({ attributes }, name) => paid(name in attributes),
      getName: ({ localName }) => paid(localName),
      getParent: ({ parent }) => paid(parent),
      getChildren: childrenOf,
      getSiblings: (element) => (element.parent ? childrenOf(element.parent) : [element]),
      getText: textOf,
      removeSubsets: (elements) => elements,
    },
  };
}

function keyOf(token: Selector): string | undefined {
  if (token.type === "tag") return token.name;
  // Only the # and . forms have this mark.
  if (token.type === "attribute" && token.ignoreCase === "quirks")
    return (token.name === "id" ? "#" : ".") + token.value;
  return undefined;
}

function specificityOf(selector: Selector[]): number {
  let total = 0;
  for (const token of selector) {
    if (token.type === "tag") total += TYPE;
    else if (token.type === "attribute") total += keyOf(token)?.startsWith("#") ? ID : CLASS;
    else if (token.type === "pseudo" && token.name !== "where") {
      total += Array.isArray(token.data) ? Math.max(...token.data.map(specificityOf)) : CLASS;
    }
  }
  return total;
}

const generates = (token: Selector): boolean => token.type === "pseudo-element" && /^(before|after)$/.test(token.name);

function compileOne(tokens: Selector[], options: Options<Element, Element>): CompiledSelector {
  const selector = tokens.map((token): Selector => (generates(token) ? parse("*")[0][0] : token));
  const last = selector.slice(
    selector.findLastIndex(({ type }) => /^(descendant|child|sibling|adjacent)$/.test(type)) + 1,
  );
  const keys = last.flatMap((token) => keyOf(token) ?? []);
  const key = keys.find((found) => /^[#.]/.test(found)) ?? keys[0] ?? "*";
  const isKeyAlone = selector.length === 1 && keys.length === 1;
  return {
    key,
    specificity: specificityOf(selector),
    isGenerated: tokens.some(generates),
    matches: isKeyAlone ? () => true : compile([selector], options),
  };
}

/** None for an invalid list, whose rule is dropped as a whole. */
export function compileSelectors(list: string, options: Options<Element, Element>): CompiledSelector[] {
  try {
    return parse(list)
      .filter((selector) => selector.every((token) => token.type !== "pseudo-element" || generates(token)))
      .map((selector) => selector.map((token) => ("namespace" in token ? { ...token, namespace: null } : token)))
      .map((selector) => compileOne(selector, options));
  } catch {
    return [];
  }
}
