// The rules of `<style>` elements. css-tree splits them, recovering from errors as browsers do.
/// <reference path="./css-tree.d.ts" />
import type { Block, CssNode, Declaration as DeclarationNode, Raw } from "css-tree";
import parse from "css-tree/parser";
import { MAX_CSS_LENGTH, MAX_CSS_NESTING } from "../../css/syntax.ts";
import type { Keyframe } from "../animation/css.ts";
import type { Budget } from "../limits.ts";
import type { Element } from "../xml/document.ts";
import { type Declaration, declarationOf } from "./declarations.ts";
import { matchesMedia } from "./media.ts";
import { type Match, RuleIndex } from "./rule-index.ts";
import { type CompiledSelector, SelectorCompiler } from "./selectors.ts";
import { splitOutsideBrackets } from "./values.ts";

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

function keyframesIn(nodes: readonly CssNode[]): Keyframe[] {
  return nodes.flatMap((node) => {
    if (node.type !== "Rule") return [];
    const declarations = declarationsIn(nodesOf(node.block));
    const places = (node.prelude as Raw).value.replace(/from/gi, "0%").replace(/to/gi, "100%").split(",");
    return places
      .map((place) => ({ offset: Number.parseFloat(place) / 100, declarations }))
      .filter(({ offset }) => offset >= 0 && offset <= 1);
  });
}

export class StyleRules {
  /** The descriptors of each `@font-face`. */
  readonly fontFaces: ReadonlyMap<string, string>[] = [];
  readonly keyframes = new Map<string, readonly Keyframe[]>();
  readonly #index: RuleIndex;
  readonly #compiler: SelectorCompiler;
  readonly #compiled = new Map<string, readonly CompiledSelector[]>();
  readonly #layers = new Map<string, number>();
  #layerCount = 0;
  readonly #budget: Budget;
  readonly #matchesMedia: (queries: string) => boolean;

  /** `target` is the element that the URL's fragment names. */
  constructor(sheets: readonly string[], width: number, height: number, budget: Budget, target: Element | undefined) {
    this.#index = new RuleIndex(budget);
    this.#compiler = new SelectorCompiler(budget, target);
    this.#budget = budget;
    this.#matchesMedia = (queries) => matchesMedia(queries, width, height);
    for (const sheet of sheets) this.#addAll(nodesOf(parse(sheet, AS_TEXT)), "", NO_LAYER, 0);
  }

  matchOf(element: Element): Match {
    return this.#index.matchOf(element);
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
      else if (kind.endsWith("keyframes")) this.keyframes.set(prelude.replace(/^["']|["']$/g, ""), keyframesIn(inside));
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
    for (const name of names.split(/\s*,\s*/))
      if (!name || !this.#layers.has(name)) this.#layers.set(name, this.#layerCount++);
    return this.#layers.get(names) ?? -1;
  }

  #addRule(selectors: string, all: readonly Declaration[], layer: number): void {
    const declarations = all.filter(({ name, value }) => !(NEEDS_UNIT.test(name) && Number(value)));
    if (declarations.length === 0) return;
    const compiled = this.#compiled.get(selectors) ?? this.#compiler.compile(selectors);
    this.#compiled.set(selectors, compiled);
    // Generated content is not drawn. Its element learns of it only to warn.
    for (const selector of compiled)
      this.#index.add(
        selector,
        layer,
        selector.isGenerated ? declarations.filter(({ name }) => name === "content") : declarations,
      );
  }
}
