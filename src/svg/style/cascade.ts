// From attributes, style sheets and inheritance to each element's computed style.
import type { Size } from "../../codecs/raster.ts";
import { MEDIUM_FONT_SIZE } from "../../css/font.ts";
import { once } from "../../support/once.ts";
import type { Budget } from "../limits.ts";
import { type Element, type SvgDocument, XHTML } from "../xml/document.ts";
import { type Declaration, declarationOf, parseDeclarations, styleSheets } from "./declarations.ts";
import { HAS_VARIABLE, longhandsOf, WIDE_KEYWORD } from "./longhands.ts";
import { PRESENTATION_ATTRIBUTES, type Style } from "./properties.ts";
import type { StyleRules } from "./sheets.ts";
import { SHORTHANDS } from "./shorthands.ts";
import { SLOTS, type Slot, StyleStore } from "./store.ts";
import type { FontMeasure } from "./values.ts";
import { computeVariables } from "./variables.ts";

const html = once(() => require("./html-defaults.ts") as typeof import("./html-defaults.ts"));
const animations = once(() => require("../animation/css.ts") as typeof import("../animation/css.ts"));

/** Browsers make `medium` smaller where the only family is `monospace`. */
const MEDIUM_MONOSPACE_SIZE = 13;
const VIEWPORTS = new Set(["svg", "symbol", "marker", "foreignObject"]);

const isOfFont = ({ name }: Declaration): boolean => name.startsWith("font-");

/** What an element's declarations are, whatever it inherits. */
interface Declared {
  /** From the weakest to the strongest. */
  readonly all: readonly Declaration[];
  readonly ordinary: readonly Declaration[];
  readonly custom: readonly Declaration[];
  /** Whether there is a shorthand or a `var()` among the ordinary ones. */
  readonly needsExpanding: boolean;
  readonly isAnimated: boolean;
  /** The latest style that it gave: neighbours often have the same. */
  computed: Computed | undefined;
}

/** A style, and the parent's that it was computed under. */
interface Computed {
  readonly declared: Declared;
  readonly parent: Style;
  readonly style: Style;
  /** With what its animations leave behind. */
  readonly all: readonly Declaration[];
}

export class Cascade {
  readonly rules: StyleRules | null;
  readonly #budget: Budget;
  readonly #initial: Style;
  /** The latest for each element. */
  readonly #byElement: (Computed | undefined)[];
  readonly #declaredByText = new Map<string, Declared>();

  constructor(
    document: SvgDocument,
    { width, height }: Size,
    target: Element | undefined,
    budget: Budget,
    measureFont: FontMeasure,
  ) {
    const sheets = document.styleSheets;
    this.rules = sheets.length > 0 ? new (styleSheets().StyleRules)(sheets, width, height, budget, target) : null;
    this.#byElement = new Array(document.count).fill(undefined);
    this.#budget = budget;
    const page = { root: undefined, width, height, measureFont };
    this.#initial = StyleStore.initial(page).style;
  }

  /** Call it first: the root sets the size of a `rem`. */
  styleOfRoot(root: Element): Style {
    const style = this.styleOf(root);
    style.page.root = style;
    return style;
  }

  /** Where the element stands in the document. */
  styleOf(element: Element): Style {
    return this.compute(element, element.parent ? this.styleOf(element.parent) : this.#initial);
  }

  /** Under any parent, such as a `<use>`. */
  compute(element: Element, parent: Style): Style {
    const last = this.#byElement[element.index];
    if (last?.parent === parent) return last.style;
    const declared = last?.declared ?? this.#declare(element);
    if (declared.computed?.parent !== parent) declared.computed = this.#computedOf(declared, parent);
    this.#byElement[element.index] = declared.computed;
    return declared.computed.style;
  }

  /** Of an element whose style has been computed, from the weakest to the strongest. */
  declarationsOf(element: Element): readonly Declaration[] {
    return this.#byElement[element.index]?.all ?? [];
  }

  /** Elements that declare the same share one result, which a key finds before any of it is parsed. */
  #declare(element: Element): Declared {
    const { attributes } = element;
    const match = this.rules?.matchOf(element);
    const defaults = element.namespace === XHTML ? html().defaultsFor(element) : undefined;
    const own = defaults
      ? defaults.map(({ name, value }) => `${name}:${value}\0`).join("")
      : presentationKeyOf(element);
    const key = match || attributes.style ? `${own}\0${match?.id}\0${attributes.style ?? ""}` : own;
    this.#budget.spend("styleSteps", 1 + (key.length >> 4));
    let declared = this.#declaredByText.get(key);
    if (!declared) {
      const all = defaults ?? presentationOf(element);
      declared = declaredOf(
        match || attributes.style
          ? all.concat(match?.declarations ?? [], parseDeclarations(attributes.style ?? ""))
          : all,
      );
      this.#declaredByText.set(key, declared);
    }
    return declared;
  }

  #computedOf(declared: Declared, parent: Style): Computed {
    const style = this.#apply(declared, parent);
    const keyframes = declared.isAnimated && this.rules?.keyframes;
    if (!keyframes) return { declared, parent, style, all: declared.all };
    const rested = declaredOf([
      ...declared.all,
      ...animations().declarationsAtRest(declared.all, keyframes, style.variables, this.#budget),
    ]);
    return { declared, parent, style: this.#apply(rested, parent), all: rested.all };
  }

  #apply({ all, ordinary, custom, needsExpanding }: Declared, parent: Style): Style {
    this.#budget.spend("styleSteps", 1 + 8 * all.length);
    if (ordinary.length === 0 && custom.length === 0) return StyleStore.of(parent).bequest.style;
    const store = StyleStore.of(parent).child();
    const { style } = store;
    store.variables = computeVariables(custom, parent.variables, this.#budget);
    const longhands = needsExpanding
      ? ordinary.flatMap((declaration) => longhandsOf(declaration, SHORTHANDS, style.variables, this.#budget))
      : ordinary;
    // Other values can depend on the font and the colour, so those are computed first.
    let hasFont = false;
    for (const declaration of longhands) {
      if (!isOfFont(declaration)) continue;
      assign(store, declaration, parent);
      hasFont = true;
    }
    if (hasFont) settleFontSize(store, longhands, parent);
    for (const declaration of longhands) if (declaration.name === "color") assign(store, declaration, parent);
    for (const declaration of longhands)
      if (!isOfFont(declaration) && declaration.name !== "color") assign(store, declaration, parent);
    if (style["text-decoration-line"]) store.decorated = [...parent.decorated, style];
    return style;
  }
}

function declaredOf(all: Declaration[]): Declared {
  const [ordinary, custom]: Declaration[][] = [[], []];
  let [needsExpanding, isAnimated] = [false, false];
  if (all.some(({ isImportant }) => isImportant)) all.sort((a, b) => +a.isImportant - +b.isImportant);
  for (const declaration of all) {
    const { name, value } = declaration;
    const isShorthand = SHORTHANDS.has(name);
    if (isShorthand || SLOTS.has(name)) {
      ordinary.push(declaration);
      needsExpanding ||= isShorthand || (value.includes("(") && HAS_VARIABLE.test(value));
    } else if (name.startsWith("--")) custom.push(declaration);
    else isAnimated ||= name.includes("animation");
  }
  return { all, ordinary, custom, needsExpanding, isAnimated, computed: undefined };
}

/** Equal for elements for which `presentationOf` gives the same. */
function presentationKeyOf({ tag, attributes, parent }: Element): string {
  let key = parent && VIEWPORTS.has(tag) ? "<" : "";
  for (const name in attributes)
    if (PRESENTATION_ATTRIBUTES.has(name) || name === "xml:lang" || name === "xml:space")
      key += `${name}=${attributes[name]}\0`;
  return key;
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
function settleFontSize(store: StyleStore, longhands: readonly Declaration[], parent: Style): void {
  const { style } = store;
  const families = style["font-family"];
  const size = longhands.findLast(({ name }) => name === "font-size")?.value;
  if (size === undefined && families === parent["font-family"]) return;
  if (size === undefined || /(%|\dem|er|inherit|unset)$/i.test(size))
    store.mediums = parent.mediums && (parent.mediums * style["font-size"]) / parent["font-size"];
  else store.mediums = /^[a-z-]+$/i.test(size) ? style["font-size"] / MEDIUM_FONT_SIZE : null;
  const isMonospace = families.length === 1 && families[0].isGeneric && families[0].name === "monospace";
  if (style.mediums)
    store.set(SLOTS.get("font-size") as Slot, style.mediums * (isMonospace ? MEDIUM_MONOSPACE_SIZE : MEDIUM_FONT_SIZE));
}

/** An invalid value changes nothing. */
function assign(store: StyleStore, { name, value }: Declaration, parent: Style): void {
  const slot = SLOTS.get(name) as Slot;
  let computed: unknown;
  if (WIDE_KEYWORD.test(value)) {
    const inherits = /^inherit/i.test(value) || (!/^initial/i.test(value) && slot.isInherited);
    computed = inherits ? parent[name as keyof Style] : slot.initial;
  } else if (value !== "") computed = slot.parse(value, store.style, parent);
  if (computed !== undefined) store.set(slot, computed);
}
