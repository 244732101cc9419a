// The rules of `<style>` elements. css-tree splits them, recovering from errors as browsers do.
/// <reference path="./css-tree.d.ts" />
import type { Block, CssNode, Declaration as DeclarationNode, Raw } from "css-tree";
import parse from "css-tree/parser";
import { MAX_CSS_LENGTH, MAX_CSS_NESTING } from "../../css/syntax.ts";
import type { Budget } from "../limits.ts";
import type { Element } from "../xml/document.ts";
import { type Declaration, declarationOf } from "./declarations.ts";
import { matchesMedia } from "./media.ts";
import { type CompiledSelector, classesOf, compileSelectors, matchingOptions } from "./selectors.ts";
import { splitOutsideBrackets } from "./values.ts";

interface Rule extends CompiledSelector {
  readonly order: number;
  /** Rules in a cascade layer give way to those in a later one, or in none. */
  readonly layer: number;
  readonly declarations: readonly Declaration[];
}

/** Values and selectors stay text, for their own parsers. */
const AS_TEXT = { parseValue: false, parseRulePrelude: false, parseAtrulePrelude: false };
/** A plain number is a length for these only in attributes. */
const NEEDS_UNIT = /^(font-size|letter-spacing|word-spacing)$/;
const NO_LAYER = Number.MAX_SAFE_INTEGER;

const nodesOf = (block: CssNode | null): CssNode[] => (block as Block | null)?.children.toArray() ?? [];

function declarationsIn(nodes: readonly CssNode[]): Declaration[] {
  return nodes
    .filter((node): node is DeclarationNode => node.type === "Declaration")
    .filter(({ important }) => typeof important === "boolean" || important.toLowerCase() === "important")
    .map(({ property, value, important }) => declarationOf(property, (value as Raw).value, !!important));
}

export function parseDeclarationList(text: string): Declaration[] {
  return declarationsIn(nodesOf(parse(text, { ...AS_TEXT, context: "declarationList" })));
}

export class StyleRules {
  /** The descriptors of each `@font-face`. */
  readonly fontFaces: ReadonlyMap<string, string>[] = [];
  readonly #byKey = new Map<string, Rule[]>();
  readonly #layers: string[] = [];
  readonly #options: ReturnType<typeof matchingOptions>;
  readonly #budget: Budget;
  readonly #matchesMedia: (queries: string) => boolean;
  #count = 0;

  constructor(sheets: readonly string[], width: number, height: number, budget: Budget) {
    this.#options = matchingOptions(budget);
    this.#budget = budget;
    this.#matchesMedia = (queries) => matchesMedia(queries, width, height);
    for (const sheet of sheets) this.#addAll(nodesOf(parse(sheet, AS_TEXT)), "", NO_LAYER, 0);
  }

  /** From the weakest rule to the strongest. */
  declarationsFor(element: Element): Declaration[] {
    const matched: Rule[] = [];
    const keys = [
      "*",
      element.localName,
      `#${element.attributes.id ?? ""}`,
      ...classesOf(element).map((name) => `.${name}`),
    ];
    for (const key of keys) {
      for (const rule of this.#byKey.get(key) ?? []) {
        const matches = rule.matches(element);
        this.#budget.spend("styleSteps", matches ? 8 * rule.declarations.length : 1);
        if (matches) matched.push(rule);
      }
    }
    matched.sort((a, b) => a.layer - b.layer || a.specificity - b.specificity || a.order - b.order);
    return matched.flatMap(({ declarations }) => declarations);
  }

  /** `outer` is the selector of the rule that the nodes are nested in, if any. */
  #addAll(nodes: readonly CssNode[], outer: string, layer: number, depth: number): void {
    if (depth > MAX_CSS_NESTING || outer.length > MAX_CSS_LENGTH * MAX_CSS_NESTING) return;
    if (outer) this.#addRule(outer, declarationsIn(nodes), layer);
    for (const node of nodes) {
      if (node.type !== "Rule" && node.type !== "Atrule") continue;
      const prelude = (node.prelude as Raw | null)?.value.trim() ?? "";
      const inside = nodesOf(node.block);
      const kind = node.type === "Rule" ? "rule" : node.name.toLowerCase();
      if (kind === "rule") this.#addAll(inside, outer ? this.#nested(prelude, outer) : prelude, layer, depth + 1);
      else if (kind === "layer") this.#addAll(inside, outer, this.#layerOf(prelude), depth + 1);
      else if (kind === "font-face")
        this.fontFaces.push(new Map(declarationsIn(inside).map(({ name, value }) => [name, value])));
      else if (kind === "media" ? this.#matchesMedia(prelude) : kind === "supports" && !/^not\b/i.test(prelude)) {
        this.#addAll(inside, outer, layer, depth + 1);
      }
    }
  }

  #nested(selectors: string, outer: string): string {
    this.#budget.spend("styleSteps", selectors.length * outer.length);
    const anchored = splitOutsideBrackets(selectors, /,/).map((part) => (part.includes("&") ? part : `& ${part}`));
    return anchored.join().replaceAll("&", () => `:is(${outer})`);
  }

  #layerOf(names: string): number {
    for (const name of names.split(/\s*,\s*/)) if (!name || !this.#layers.includes(name)) this.#layers.push(name);
    return this.#layers.lastIndexOf(names);
  }

  #addRule(selectors: string, all: readonly Declaration[], layer: number): void {
    const declarations = all.filter(({ name, value }) => !(NEEDS_UNIT.test(name) && Number(value)));
    if (declarations.length === 0) return;
    for (const selector of compileSelectors(selectors, this.#options)) {
      // Generated content is not drawn. Its element learns of it only to warn.
      const own = selector.isGenerated ? declarations.filter(({ name }) => name === "content") : declarations;
      const rule = { ...selector, order: this.#count++, layer, declarations: own };
      if (!this.#byKey.get(rule.key)?.push(rule)) this.#byKey.set(rule.key, [rule]);
    }
  }
}
