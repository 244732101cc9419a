// How a style keeps its values. Most elements set two or three of over a hundred, so the values lie in groups, and a style
// shares with its parent each group that it does not write to.
import type { Mutable } from "../../list/style.ts";
import { OWN, PAINTING, type Style } from "./properties.ts";
import type { Property } from "./property.ts";
import { HTML_TEXT, TEXT } from "./text-properties.ts";

export interface Slot extends Property {
  readonly group: number;
  readonly index: number;
  readonly isInherited: boolean;
}

const TABLES: readonly Record<string, Property>[] = [PAINTING, { ...TEXT, ...HTML_TEXT }, OWN];
const INITIALS = TABLES.map((table) => Object.values(table).map(({ initial }) => initial));
const OWN_GROUP = 2;

export const SLOTS: ReadonlyMap<string, Slot> = new Map(
  TABLES.flatMap((table, group) =>
    Object.entries(table).map(([name, { initial, parse }], index) => [
      name,
      { initial, parse, group, index, isInherited: group !== OWN_GROUP },
    ]),
  ),
);

type Extras = Mutable<Pick<Style, "page" | "variables" | "decorated" | "mediums">>;

/** Reads as a `Style`. It is written to only while it is being computed. */
export class StyleStore implements Extras {
  static {
    for (const [name, { group, index }] of SLOTS) {
      Object.defineProperty(StyleStore.prototype, name, {
        get(this: StyleStore) {
          return this.groups[group][index];
        },
      });
    }
  }

  declare page: Extras["page"];
  declare variables: Extras["variables"];
  declare decorated: Extras["decorated"];
  declare mediums: Extras["mediums"];
  declare private readonly groups: unknown[][];
  /** A bit for each group that is its alone. */
  declare private written: number;
  declare private heir: StyleStore | undefined;

  private constructor(groups: unknown[][], { page, variables, decorated, mediums }: Extras) {
    this.page = page;
    this.variables = variables;
    this.decorated = decorated;
    this.mediums = mediums;
    this.groups = groups;
    this.written = 0;
    this.heir = undefined;
  }

  static initial(page: Style["page"]): StyleStore {
    return new StyleStore([...INITIALS], { page, variables: new Map(), decorated: [], mediums: 1 });
  }

  static of(style: Style): StyleStore {
    return style as unknown as StyleStore;
  }

  get style(): Style {
    return this as unknown as Style;
  }

  /** The style of any child that declares nothing. */
  get bequest(): StyleStore {
    if (this.groups[OWN_GROUP] === INITIALS[OWN_GROUP]) return this;
    this.heir ??= this.child();
    return this.heir;
  }

  /** To be written to. */
  child(): StyleStore {
    return new StyleStore([this.groups[0], this.groups[1], INITIALS[OWN_GROUP]], this);
  }

  set({ group, index }: Slot, value: unknown): void {
    if ((this.written & (1 << group)) === 0) this.groups[group] = this.groups[group].slice();
    this.written |= 1 << group;
    this.groups[group][index] = value;
  }

  /** A copy, with these computed values. */
  with(changes: Partial<Style>): Style {
    const copy = new StyleStore([...this.groups], this);
    for (const [name, value] of Object.entries(changes)) copy.set(SLOTS.get(name) as Slot, value);
    return copy.style;
  }
}

export const changed = (style: Style, changes: Partial<Style>): Style => StyleStore.of(style).with(changes);

/** The style of a child that declares nothing. */
export const bequestOf = (parent: Style): Style => StyleStore.of(parent).bequest.style;
