// From attributes, style sheets and inheritance to each element's computed style.
import { MEDIUM_FONT_SIZE } from "../../css/font.ts";
import type { Mutable } from "../../list/style.ts";
import type { Budget } from "../limits.ts";
import type { Element, SvgDocument } from "../xml/document.ts";
import { type Declaration, declarationOf, parseDeclarations, styleSheets } from "./declarations.ts";
import { INHERITED, OWN, PRESENTATION_ATTRIBUTES, PROPERTIES, type Property, type Style } from "./properties.ts";
import type { StyleRules } from "./sheets.ts";
import { SHORTHANDS } from "./shorthands.ts";
import type { FontMeasure } from "./values.ts";
import { computeVariables, substitute } from "./variables.ts";

const initialsOf = (table: Record<string, Property>): object =>
  Object.fromEntries(Object.entries(table).map(([name, { initial }]) => [name, initial]));

const INITIAL_OWN = initialsOf(OWN);
const INITIAL = { ...initialsOf(INHERITED), ...INITIAL_OWN, variables: new Map(), decorated: [] };
const WIDE_KEYWORD = /^(?:inherit|initial|unset|revert(?:-layer)?)$/i;
const VIEWPORTS = new Set(["svg", "symbol", "marker", "foreignObject"]);
const HAS_VARIABLE = /\bvar\(/i;

/** Other values can depend on these, so they are computed first. */
const rankOf = ({ name }: Declaration): number => (name.startsWith("font-") ? 0 : name === "color" ? 1 : 2);

/** What an element's declarations are, whatever it inherits. */
interface Declared {
  /** From the weakest to the strongest. */
  readonly ordinary: readonly Declaration[];
  readonly custom: readonly Declaration[];
  /** Whether there is a shorthand or a `var()` among the ordinary ones. */
  readonly needsExpanding: boolean;
}

/** A style, and the parent's that it was computed under. */
interface Computed {
  readonly declared: Declared;
  readonly parent: Style;
  readonly style: Style;
}

export class Cascade {
  readonly rules: StyleRules | null;
  readonly #budget: Budget;
  readonly #initial: Style;
  /** The latest for each element, and for each set of declarations: neighbours often have the same. */
  readonly #byElement: Computed[] = [];
  readonly #byDeclared = new Map<Declared, Computed>();
  readonly #declaredByText = new Map<string, Declared>();
  /** Many elements have the same `style` attribute. */
  readonly #inline = new Map<string, readonly Declaration[]>();
  /** For a style, that of a child which declares nothing. */
  readonly #bequests = new Map<Style, Style>();

  constructor(document: SvgDocument, width: number, height: number, budget: Budget, measureFont: FontMeasure) {
    const sheets = document.styleSheets;
    this.rules = sheets.length > 0 ? new (styleSheets().StyleRules)(sheets, width, height, budget) : null;
    this.#budget = budget;
    const page = { fontSize: MEDIUM_FONT_SIZE, width, height, measureFont };
    this.#initial = { ...INITIAL, page } as unknown as Style;
  }

  /** Call it first: the root sets the size of a `rem`. */
  styleOfRoot(root: Element): Style {
    const style = this.styleOf(root);
    style.page.fontSize = style["font-size"];
    return style;
  }

  /** Where the element stands in the document. */
  styleOf(element: Element): Style {
    return this.compute(element, element.parent ? this.styleOf(element.parent) : this.#initial);
  }

  /** Under any parent, such as a `<use>`. */
  compute(element: Element, parent: Style): Style {
    const last = this.#byElement[element.index];
    this.#budget.spend("styleSteps", 1);
    if (last?.parent === parent) return last.style;
    const declared = last?.declared ?? this.#declare(element);
    let computed = this.#byDeclared.get(declared);
    if (computed?.parent !== parent) {
      this.#budget.spend("styleSteps", 8 * (declared.ordinary.length + declared.custom.length));
      computed = { declared, parent, style: this.#apply(declared, parent) };
      this.#byDeclared.set(declared, computed);
    }
    this.#byElement[element.index] = computed;
    return computed.style;
  }

  #declare(element: Element): Declared {
    const { attributes } = element;
    let all: Declaration[] = element.parent && VIEWPORTS.has(element.tag) ? [declarationOf("overflow", "hidden")] : [];
    for (const name in attributes) {
      const value = attributes[name] as string;
      if (PRESENTATION_ATTRIBUTES.has(name)) all.push(declarationOf(name, value));
      else if (name === "xml:lang") all.push(declarationOf("lang", value));
      else if (name === "xml:space") all.push(declarationOf("white-space", value === "preserve" ? "pre" : "normal"));
    }
    if (this.rules) all = all.concat(this.rules.declarationsFor(element));
    if (attributes.style) all = all.concat(this.#inlineDeclarations(attributes.style));
    let text = "";
    for (const { name, value, isImportant } of all) text += `${name}${isImportant ? "!" : ":"}${value}\0`;
    this.#budget.spend("styleSteps", text.length >> 4);
    const known = this.#declaredByText.get(text);
    if (known) return known;
    if (all.some(({ isImportant }) => isImportant)) all.sort((a, b) => +a.isImportant - +b.isImportant);
    const ordinary = all.filter(({ name }) => PROPERTIES.has(name) || SHORTHANDS.has(name));
    const custom = ordinary.length < all.length ? all.filter(({ name }) => name.startsWith("--")) : [];
    const needsExpanding = ordinary.some(({ name, value }) => SHORTHANDS.has(name) || HAS_VARIABLE.test(value));
    const declared = { ordinary, custom, needsExpanding };
    this.#declaredByText.set(text, declared);
    return declared;
  }

  #inlineDeclarations(text: string): readonly Declaration[] {
    const declarations = this.#inline.get(text) ?? parseDeclarations(text);
    this.#inline.set(text, declarations);
    return declarations;
  }

  #apply({ ordinary, custom, needsExpanding }: Declared, parent: Style): Style {
    const bequest = this.#bequests.get(parent) ?? { ...parent, ...INITIAL_OWN };
    this.#bequests.set(parent, bequest);
    this.#bequests.set(bequest, bequest);
    if (ordinary.length === 0 && custom.length === 0) return bequest;
    const style: Mutable<Style> = { ...bequest };
    style.variables = computeVariables(custom, parent.variables, this.#budget);
    const longhands = needsExpanding ? ordinary.flatMap((declaration) => this.#expand(declaration, style)) : ordinary;
    for (let rank = 0; rank <= 2; rank++) {
      for (const declaration of longhands) if (rankOf(declaration) === rank) assign(style, declaration, parent);
    }
    if (longhands.every(({ name }) => name in INHERITED)) this.#bequests.set(style, style);
    if (style["text-decoration-line"]) style.decorated = [...parent.decorated, style];
    return style;
  }

  #expand({ name, value, isImportant }: Declaration, { variables }: Style): Declaration[] {
    const shorthand = SHORTHANDS.get(name);
    const names = shorthand?.longhands ?? [name];
    const withValues = (values: readonly string[]): Declaration[] =>
      values.map((text, i) => ({ name: names[i], value: text, isImportant }));
    const hasVariable = HAS_VARIABLE.test(value);
    const text = hasVariable ? substitute(value, (variable) => variables.get(variable), this.#budget) : value;
    // Whether a value with `var()` is valid is known too late for an earlier declaration to take its place.
    const unset = hasVariable ? withValues(names.map(() => "unset")) : [];
    if (text === undefined) return unset;
    const values = shorthand && !WIDE_KEYWORD.test(text) ? shorthand.split(text) : names.map(() => text);
    return [...unset, ...withValues(values ?? [])];
  }
}

/** An invalid value changes nothing. */
function assign(style: Style, { name, value }: Declaration, parent: Style): void {
  const { initial, parse } = PROPERTIES.get(name) as Property;
  let computed: unknown;
  if (WIDE_KEYWORD.test(value)) {
    const inherits = /^inherit/i.test(value) || (!/^initial/i.test(value) && name in INHERITED);
    computed = inherits ? parent[name as keyof Style] : initial;
  } else if (value !== "") computed = parse(value, style, parent);
  if (computed !== undefined) (style as Record<string, unknown>)[name] = computed;
}
