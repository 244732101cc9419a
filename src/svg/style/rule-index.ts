// Finds the rules that match an element, without trying those that ask for what it or its ancestors lack.
import type { Budget } from "../limits.ts";
import type { Element } from "../xml/document.ts";
import type { Declaration } from "./declarations.ts";
import { type CompiledSelector, keysOf } from "./selectors.ts";

/** Matched declarations, from the weakest to the strongest. Elements that match the same selectors share one. */
export interface Match {
  readonly id: number;
  readonly declarations: readonly Declaration[];
}

interface Ranked extends Declaration {
  readonly order: number;
}

/** All the rules that have one selector, in one layer. */
interface Entry extends CompiledSelector {
  readonly id: number;
  /** Rules in a cascade layer give way to those in a later one, or in none. */
  readonly layer: number;
  readonly byProperty: Map<string, Ranked[]>;
}

/** The entries that are filed under one key of their subject, by a key of an ancestor or by ANY. */
interface Shelf {
  size: number;
  readonly byAncestor: Map<string, Entry[]>;
}

const ANY = "*";
/** An earlier value shows only if all the later ones are invalid, so a selector keeps this many for a property. */
const MOST_FALLBACKS = 8;

const leastUsed = (keys: readonly string[], sizeOf: (key: string) => number): string =>
  keys.reduce((best, key) => (sizeOf(key) <= sizeOf(best) ? key : best), keys[0] ?? ANY);

export class RuleIndex {
  readonly #budget: Budget;
  readonly #entries = new Map<string, Entry>();
  readonly #shelves = new Map<string, Shelf>();
  /** The attributes that are in keys. */
  readonly #names = new Set<string>();
  readonly #ancestorKeys = new Set<string>();
  /** For an element, those of `#ancestorKeys` that its children can find above them. */
  readonly #lineages = new Map<Element, readonly string[]>();
  readonly #matches = new Map<string, Match>();
  #count = 0;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  add(selector: CompiledSelector, layer: number, declarations: readonly Declaration[]): void {
    const { byProperty } = this.#entries.get(`${layer} ${selector.text}`) ?? this.#file(selector, layer);
    this.#budget.spend("styleSteps", 8 * declarations.length);
    for (const declaration of declarations) {
      const key = declaration.isImportant ? `${declaration.name}!` : declaration.name;
      const earlier = byProperty.get(key)?.filter(({ value }) => value !== declaration.value) ?? [];
      byProperty.set(key, [...earlier.slice(1 - MOST_FALLBACKS), { ...declaration, order: this.#count++ }]);
    }
  }

  matchOf(element: Element): Match {
    const matched: Entry[] = [];
    const above = this.#ancestorKeys.size > 0 ? this.#lineageOf(element.parent) : [];
    const tryAll = (entries: readonly Entry[] | undefined): void => {
      if (entries) for (const entry of entries) if (entry.matches(element)) matched.push(entry);
    };
    for (const key of [ANY, ...keysOf(element, this.#names)]) {
      const byAncestor = this.#shelves.get(key)?.byAncestor;
      if (!byAncestor) continue;
      this.#budget.spend("styleSteps", above.length);
      tryAll(byAncestor.get(ANY));
      for (const ancestorKey of above) tryAll(byAncestor.get(ancestorKey));
    }
    const key = matched.map(({ id }) => id).join();
    if (!this.#matches.has(key))
      this.#matches.set(key, { id: this.#matches.size, declarations: this.#ranked(matched) });
    return this.#matches.get(key) as Match;
  }

  #file(selector: CompiledSelector, layer: number): Entry {
    const entry = { ...selector, id: this.#entries.size, layer, byProperty: new Map() };
    const key = leastUsed(selector.keys, (candidate) => this.#shelves.get(candidate)?.size ?? 0);
    const shelf = this.#shelves.get(key) ?? { size: 0, byAncestor: new Map<string, Entry[]>() };
    const ancestorKey = leastUsed(selector.ancestorKeys, (candidate) => shelf.byAncestor.get(candidate)?.length ?? 0);
    if (!shelf.byAncestor.get(ancestorKey)?.push(entry)) shelf.byAncestor.set(ancestorKey, [entry]);
    shelf.size++;
    if (ancestorKey !== ANY) this.#ancestorKeys.add(ancestorKey);
    for (const used of [key, ancestorKey]) if (used.includes("=")) this.#names.add(used.split("=", 1)[0]);
    this.#shelves.set(key, shelf);
    this.#entries.set(`${layer} ${selector.text}`, entry);
    return entry;
  }

  #lineageOf(element: Element | null): readonly string[] {
    let lineage = element ? this.#lineages.get(element) : [];
    if (element && !lineage) {
      const above = this.#lineageOf(element.parent);
      const own = keysOf(element, this.#names).filter((key) => this.#ancestorKeys.has(key));
      lineage = own.length > 0 ? [...new Set([...above, ...own])] : above;
      this.#budget.spend("styleSteps", own.length > 0 ? 4 * lineage.length : 0);
      this.#lineages.set(element, lineage);
    }
    return lineage as readonly string[];
  }

  #ranked(entries: readonly Entry[]): Declaration[] {
    const all = entries.flatMap(({ layer, specificity, byProperty }) =>
      [...byProperty.values()].flat().map((declaration) => ({ layer, specificity, declaration })),
    );
    this.#budget.spend("styleSteps", 8 * all.length);
    all.sort((a, b) => a.layer - b.layer || a.specificity - b.specificity || a.declaration.order - b.declaration.order);
    return all.map(({ declaration }) => declaration);
  }
}
