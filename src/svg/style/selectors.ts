// css-what parses selectors, and this file matches them, by Selectors 4. What a step learns of an element's ancestors or
// siblings is kept, so that matching takes time in proportion to the document.
import { type AttributeSelector, isTraversal, type PseudoSelector, parse, type Selector, stringify } from "css-what";
import type { Budget } from "../limits.ts";
import type { Element } from "../xml/document.ts";

type Test = (element: Element) => boolean;

export interface CompiledSelector {
  /** The same for selectors that differ only in their spelling. */
  readonly text: string;
  /** What an element must have to match, as `keysOf` writes it, and what its ancestors must have between them. */
  readonly keys: readonly string[];
  readonly ancestorKeys: readonly string[];
  readonly specificity: number;
  /** Whether it is for the `::before` or `::after` of what it matches. */
  readonly isGenerated: boolean;
  readonly matches: Test;
}

/** The simple selectors between two combinators, and the combinator before them. */
interface Compound {
  readonly combinator: string;
  readonly tokens: Selector[];
}

const [ID, CLASS, TYPE] = [2 ** 20, 2 ** 10, 1];
/** An image is never pointed at, and has no links or forms. */
const NEVER =
  /^(hover|active|focus(-within|-visible)?|visited|(any-)?link|host|checked|(en|dis)abled|required|optional|(in)?valid)$/;
const NTH = /^\s*(?:(even)|(odd)|(?:([+-]?\d*)n)?\s*([+-]?\s*\d+)?)\s*(?:\sof\s(.+))?$/is;
/** An answer that is kept counts as this many steps, which bounds the memory. */
const KEPT_COST = 16;

const never: Test = () => false;
const parentOf = ({ parent }: Element): Element | undefined => parent ?? undefined;
const previousOf = ({ parent, place }: Element): Element | undefined =>
  place > 0 ? parent?.children[place - 1] : undefined;
const generates = (token: Selector): boolean => token.type === "pseudo-element" && /^(before|after)$/.test(token.name);

function compoundsOf(selector: readonly Selector[]): Compound[] {
  const compounds: Compound[] = [];
  for (const token of selector) {
    if (isTraversal(token) || compounds.length === 0)
      compounds.push({ combinator: isTraversal(token) ? token.type : "descendant", tokens: [] });
    if (!isTraversal(token)) compounds[compounds.length - 1].tokens.push(token);
  }
  return compounds;
}

/** `names` are those of the attributes that selectors ask for, with ":" among them if they ask for places. */
export function keysOf({ localName, attributes, place }: Element, names: ReadonlySet<string>): string[] {
  const keys = [localName];
  for (const name of attributes.class?.split(/\s+/) ?? []) keys.push(`.${name}`);
  for (const name of names) {
    const value = name === ":" ? place + 1 : attributes[name];
    if (value !== undefined) keys.push(`${name}=${value}`);
  }
  return keys;
}

function keysIn({ tokens }: Compound): string[] {
  return tokens.flatMap((token) => {
    if (token.type === "tag") return token.name;
    if (token.type === "attribute" && token.ignoreCase !== true) {
      if (token.action === "equals") return `${token.name}=${token.value}`;
      return token.action === "element" && token.name === "class" && !token.value.includes("=")
        ? `.${token.value}`
        : [];
    }
    if (token.type !== "pseudo") return [];
    if (token.name === "nth-child" && /^\d+$/.test(`${token.data}`)) return `:=${Number(token.data)}`;
    // Nested rules have their parent's selector in this form.
    return token.name === "is" && token.data?.length === 1
      ? keysIn(compoundsOf(token.data[0] as Selector[]).at(-1) as Compound)
      : [];
  });
}

function specificityOf(selector: readonly Selector[]): number {
  let total = 0;
  for (const token of selector) {
    if (token.type === "tag") total += TYPE;
    // Only the # and . forms have this mark.
    else if (token.type === "attribute") total += token.name === "id" && token.ignoreCase === "quirks" ? ID : CLASS;
    else if (token.type === "pseudo" && token.name !== "where")
      total += Array.isArray(token.data)
        ? token.data.reduce((most, inner) => Math.max(most, specificityOf(inner)), 0)
        : CLASS;
  }
  return total;
}

const COMPARISONS: Record<string, (value: string, wanted: string) => boolean> = {
  exists: () => true,
  equals: (value, wanted) => value === wanted,
  element: (value, wanted) => wanted !== "" && value.includes(wanted) && value.split(/\s+/).includes(wanted),
  hyphen: (value, wanted) => value === wanted || value.startsWith(`${wanted}-`),
  start: (value, wanted) => wanted !== "" && value.startsWith(wanted),
  end: (value, wanted) => wanted !== "" && value.endsWith(wanted),
  any: (value, wanted) => wanted !== "" && value.includes(wanted),
};

function invalid(): never {
  throw new SyntaxError("Invalid selector");
}

export class SelectorCompiler {
  readonly #budget: Budget;
  /** The element that the URL's fragment names. */
  readonly #target: Element | undefined;

  constructor(budget: Budget, target: Element | undefined) {
    this.#budget = budget;
    this.#target = target;
  }

  /** None for an invalid list, whose rule is dropped as a whole. */
  compile(list: string): CompiledSelector[] {
    try {
      const selectors = parse(list).filter((tokens) =>
        tokens.every((token) => token.type !== "pseudo-element" || generates(token)),
      );
      return selectors.map((tokens) => {
        const compounds = compoundsOf(tokens);
        const ancestors = compounds.filter((_, i) => /^(descendant|child)$/.test(compounds[i + 1]?.combinator ?? ""));
        return {
          text: stringify([tokens]),
          keys: keysIn(compounds[compounds.length - 1]),
          ancestorKeys: ancestors.flatMap(keysIn),
          specificity: specificityOf(tokens),
          isGenerated: tokens.some(generates),
          matches: this.#complex(tokens),
        };
      });
    } catch {
      return [];
    }
  }

  #complex(selector: readonly Selector[]): Test {
    if (isTraversal(selector[0])) invalid();
    let test: Test | undefined;
    for (const compound of compoundsOf(selector)) {
      const [own, before] = [this.#compound(compound), test && this.#related(compound.combinator, test)];
      test = before ? (element) => own(element) && before(element) : own;
    }
    return test as Test;
  }

  #related(combinator: string, test: Test): Test {
    const step = combinator === "child" || combinator === "descendant" ? parentOf : previousOf;
    if (combinator === "child" || combinator === "adjacent") {
      return (element) => {
        const next = step(element);
        return next !== undefined && test(next);
      };
    }
    /** Whether an element, or any further on from it, passes. */
    const known = new Map<Element, boolean>();
    return (element) => {
      const passed: Element[] = [];
      let answer: boolean | undefined;
      for (let next = step(element); next && answer === undefined; next = step(next)) {
        answer = known.get(next);
        if (answer === undefined && passed.push(next) && test(next)) answer = true;
      }
      this.#budget.spend("styleSteps", KEPT_COST * passed.length);
      for (const one of passed) known.set(one, answer === true);
      return answer === true;
    };
  }

  #compound({ tokens }: Compound): Test {
    const tests = tokens.length > 0 ? tokens.map((token) => this.#simple(token)) : invalid();
    return (element) => {
      this.#budget.spend("styleSteps", tests.length);
      for (const test of tests) if (!test(element)) return false;
      return true;
    };
  }

  #simple(token: Selector): Test {
    if (token.type === "tag") return ({ localName }) => localName === token.name;
    if (token.type === "attribute") return this.#attribute(token);
    return token.type === "pseudo" ? this.#pseudoClass(token) : () => true;
  }

  #attribute({ name, action, value, ignoreCase }: AttributeSelector): Test {
    const compare = COMPARISONS[action] ?? invalid();
    return ({ attributes }) => {
      const own = attributes[name];
      if (own === undefined) return false;
      if (own.length > 64) this.#budget.spend("styleSteps", own.length >> 4);
      return ignoreCase === true ? compare(own.toLowerCase(), value.toLowerCase()) : compare(own, value);
    };
  }

  #anyOf(selectors: readonly Selector[][], compile = (selector: Selector[]) => this.#complex(selector)): Test {
    const tests = selectors.map(compile);
    return (element) => tests.some((test) => test(element));
  }

  #pseudoClass({ name, data }: PseudoSelector): Test {
    if (Array.isArray(data)) {
      if (name === "has") return this.#anyOf(data, (selector) => this.#having(compoundsOf(selector)));
      const matches = this.#anyOf(data);
      return name === "not" ? (element) => !matches(element) : /^(is|where|matches)$/.test(name) ? matches : never;
    }
    if (name === "root" || name === "scope") return ({ parent }) => parent === null;
    if (name === "empty") return ({ content }) => content.length === 0;
    if (name === "target") return (element) => element === this.#target;
    if (name === "lang") return (element) => COMPARISONS.hyphen(this.#languageOf(element), `${data}`.toLowerCase());
    const [, end, kind] = /^(first|last|only|nth|nth-last)-(child|of-type)$/.exec(name) ?? [];
    if (!end) return NEVER.test(name) ? never : invalid();
    const formula = end.startsWith("nth") ? (data ?? invalid()) : "1";
    const ends = end === "only" ? [false, true] : [end.endsWith("last")];
    const tests = ends.map((isFromEnd) => this.#nth(formula, isFromEnd, kind === "of-type"));
    return (element) => tests.every((test) => test(element));
  }

  #languageOf(element: Element | null): string {
    this.#budget.spend("styleSteps", 1);
    if (!element) return "";
    return (
      (element.attributes["xml:lang"] ?? element.attributes.lang)?.toLowerCase() ?? this.#languageOf(element.parent)
    );
  }

  #nth(formula: string, isFromEnd: boolean, isOfType: boolean): Test {
    const [, even, odd, times, plus, among] = NTH.exec(formula.trim().replace(/\s+/g, " ")) ?? invalid();
    const step = even || odd ? 2 : times === undefined ? 0 : Number(/\d/.test(times) ? times : `${times}1`);
    const first = odd ? 1 : Number(plus?.replace(" ", "") ?? 0);
    const counts = among ? this.#anyOf(parse(among)) : undefined;
    const places = new Map<Element, number>();
    const placeOf = (element: Element): number => {
      const siblings = element.parent?.children ?? [element];
      if (!isOfType && !counts) return isFromEnd ? siblings.length - element.place : element.place + 1;
      if (!places.has(element)) {
        this.#budget.spend("styleSteps", KEPT_COST * siblings.length);
        const seen = new Map<string, number>();
        for (const sibling of isFromEnd ? siblings.toReversed() : siblings) {
          const kind = isOfType ? sibling.localName : "";
          const place = !counts || counts(sibling) ? (seen.get(kind) ?? 0) + 1 : Number.NaN;
          if (place) seen.set(kind, place);
          places.set(sibling, place);
        }
      }
      return places.get(element) as number;
    };
    return (element) => {
      const distance = placeOf(element) - first;
      return step === 0 ? distance === 0 : distance % step === 0 && distance / step >= 0;
    };
  }

  /** Whether the compounds lead on from an element, into it or to the siblings after it. */
  #having([compound, ...rest]: readonly Compound[]): Test {
    const [own, further] = [this.#compound(compound), rest.length > 0 ? this.#having(rest) : () => true];
    const leads: Test = (element) => own(element) && further(element);
    const after = ({ parent, place }: Element, count: number): Element[] =>
      parent?.children.slice(place + 1, place + 1 + count) ?? [];
    if (compound.combinator === "child") return ({ children }) => children.some(leads);
    if (compound.combinator === "adjacent") return (element) => after(element, 1).some(leads);
    /** For a parent, the place of its last child that leads on, or has a descendant that does. */
    const known = new Map<Element, number>();
    const isDeep = compound.combinator === "descendant";
    const lastIn = (parent: Element): number => {
      if (!known.has(parent)) {
        this.#budget.spend("styleSteps", KEPT_COST);
        known.set(
          parent,
          parent.children.findLastIndex((child) => leads(child) || (isDeep && lastIn(child) >= 0)),
        );
      }
      return known.get(parent) as number;
    };
    return (element) =>
      isDeep ? lastIn(element) >= 0 : element.parent !== null && lastIn(element.parent) > element.place;
  }
}
