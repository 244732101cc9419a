// From attributes, style sheets and inheritance to each element's computed style.
import { MEDIUM_FONT_SIZE } from "../../css/font.ts";
import type { Mutable } from "../../list/style.ts";
import { once } from "../../support/once.ts";
import type { Budget } from "../limits.ts";
import { type Element, type SvgDocument, XHTML } from "../xml/document.ts";
import { type Declaration, declarationOf, parseDeclarations, styleSheets } from "./declarations.ts";
import { HAS_VARIABLE, longhandsOf, WIDE_KEYWORD } from "./longhands.ts";
import { INHERITED, OWN, PRESENTATION_ATTRIBUTES, PROPERTIES, type Style } from "./properties.ts";
import { initialsOf, type Property } from "./property.ts";
import type { StyleRules } from "./sheets.ts";
import { SHORTHANDS } from "./shorthands.ts";
import type { FontMeasure } from "./values.ts";
import { computeVariables } from "./variables.ts";

const html = once(() => require("./html-defaults.ts") as typeof import("./html-defaults.ts"));

const INITIAL_OWN = initialsOf(OWN);
const INITIAL = { ...initialsOf(INHERITED), ...INITIAL_OWN, mediums: 1, variables: new Map(), decorated: [] };
/** Browsers make `medium` smaller where the only family is `monospace`. */
const MEDIUM_MONOSPACE_SIZE = 13;
const VIEWPORTS = new Set(["svg", "symbol", "marker", "foreignObject"]);

/** Other values can depend on these, so they are computed first. */
const rankOf = ({ name }: Declaration): number => (name.startsWith("font-") ? 0 : name === "color" ? 1 : 2);

/** What an element's declarations are, whatever it inherits. */
interface Declared {
  /** From the weakest to the strongest. */
  readonly all: readonly Declaration[];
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

  /** Of an element whose style has been computed, from the weakest to the strongest. */
  declarationsOf(element: Element): readonly Declaration[] {
    return this.#byElement[element.index].declared.all;
  }

  /** The style of a child that declares nothing. */
  bequestOf(parent: Style): Style {
    let bequest = this.#bequests.get(parent);
    if (!bequest) {
      bequest = { ...parent, ...INITIAL_OWN };
      this.#bequests.set(parent, bequest).set(bequest, bequest);
    }
    return bequest;
  }

  #declare(element: Element): Declared {
    const { attributes } = element;
    let all = element.namespace === XHTML ? html().defaultsFor(element) : presentationOf(element);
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
    const declared = { all, ordinary, custom, needsExpanding };
    this.#declaredByText.set(text, declared);
    return declared;
  }

  #inlineDeclarations(text: string): readonly Declaration[] {
    const declarations = this.#inline.get(text) ?? parseDeclarations(text);
    this.#inline.set(text, declarations);
    return declarations;
  }

  #apply({ ordinary, custom, needsExpanding }: Declared, parent: Style): Style {
    const bequest = this.bequestOf(parent);
    if (ordinary.length === 0 && custom.length === 0) return bequest;
    const style: Mutable<Style> = { ...bequest };
    style.variables = computeVariables(custom, parent.variables, this.#budget);
    const longhands = needsExpanding
      ? ordinary.flatMap((declaration) => longhandsOf(declaration, SHORTHANDS, style.variables, this.#budget))
      : ordinary;
    for (let rank = 0; rank <= 2; rank++) {
      for (const declaration of longhands) if (rankOf(declaration) === rank) assign(style, declaration, parent);
      if (rank === 0) settleFontSize(style, longhands, parent);
    }
    if (longhands.every(({ name }) => name in INHERITED)) this.#bequests.set(style, style);
    if (style["text-decoration-line"]) style.decorated = [...parent.decorated, style];
    return style;
  }
}

/** What an SVG element's attributes declare. */
function presentationOf({ tag, attributes, parent }: Element): Declaration[] {
  const all = parent && VIEWPORTS.has(tag) ? [declarationOf("overflow", "hidden")] : [];
  for (const name in attributes) {
    const value = attributes[name] as string;
    if (PRESENTATION_ATTRIBUTES.has(name)) all.push(declarationOf(name, value));
    else if (name === "xml:lang") all.push(declarationOf("lang", value));
    else if (name === "xml:space")
      all.push(declarationOf("white-space-collapse", value === "preserve" ? "preserve-spaces" : "collapse"));
  }
  return all;
}

/** A size that no absolute length has fixed follows `medium`, which depends on the family. */
function settleFontSize(style: Mutable<Style>, longhands: readonly Declaration[], parent: Style): void {
  const families = style["font-family"];
  const size = longhands.findLast(({ name }) => name === "font-size")?.value;
  if (size === undefined && families === parent["font-family"]) return;
  if (size === undefined || /(%|\dem|er|inherit|unset)$/i.test(size))
    style.mediums = parent.mediums && (parent.mediums * style["font-size"]) / parent["font-size"];
  else style.mediums = /^[a-z-]+$/i.test(size) ? style["font-size"] / MEDIUM_FONT_SIZE : null;
  const isMonospace = families.length === 1 && families[0].isGeneric && families[0].name === "monospace";
  if (style.mediums) style["font-size"] = style.mediums * (isMonospace ? MEDIUM_MONOSPACE_SIZE : MEDIUM_FONT_SIZE);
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
