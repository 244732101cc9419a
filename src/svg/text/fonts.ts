// The fonts of one document: those that `fillText` knows, and those in its own `@font-face` rules.
import type { Family } from "../../css/font.ts";
import { FONT_STRETCHES, MAX_FONT_SIZE, STRETCH_PERCENTAGES } from "../../css/font.ts";
import { parseSources } from "../../css/font-descriptors.ts";
import { parseFont } from "../../css/font-shorthand.ts";
import { roomOf } from "../../text/block/spacing.ts";
import { cache, trimCache } from "../../text/cache.ts";
import { openTypefaces, type Typeface } from "../../text/files/typeface.ts";
import { Font } from "../../text/layout/font.ts";
import { readFontMetrics } from "../../text/layout/metrics.ts";
import { type DescriptorName, parseDescriptor } from "../../text/registry/descriptors.ts";
import { type Descriptors, describeFace, type Face } from "../../text/registry/face.ts";
import { findLocalTypeface, privateFamily } from "../../text/registry/registry.ts";
import { DEFAULT_TEXT_STYLE, type TextStyle } from "../../text/style.ts";
import type { LinkedFiles } from "../linked-files.ts";
import type { Pass } from "../resolve/scope.ts";
import { VARIANT_NAMES } from "../style/font-variants.ts";
import type { Style } from "../style/properties.ts";
import { changed } from "../style/store.ts";
import { measure } from "../style/values.ts";

/** Heights are from the alphabetic baseline. */
export interface TextFont {
  readonly font: Font;
  readonly request: TextStyle;
  readonly ascent: number;
  readonly descent: number;
  readonly xHeight: number;
}

const DESCRIPTORS: Record<string, DescriptorName> = {
  "font-style": "style",
  "font-weight": "weight",
  "font-stretch": "stretch",
  "unicode-range": "unicodeRange",
  "font-feature-settings": "featureSettings",
  "font-variation-settings": "variationSettings",
  "size-adjust": "sizeAdjust",
  "ascent-override": "ascentOverride",
  "descent-override": "descentOverride",
};

/** Metrics come in whole pixels, and user units may be any size, so they are read at this one. */
const MEASURING_SIZE = 1000;
/** Making a font takes about as long as this many characters. */
const FONT_COST = 16;

/** A source that is missing, or damaged, gives way to the next. */
function typefaceOf(sources: string, files: LinkedFiles): Typeface | undefined {
  for (const { kind, name } of parseSources(sources) ?? []) {
    const bytes = kind === "url" ? files.read(name, "font") : null;
    try {
      const typeface = kind === "local" ? findLocalTypeface(name) : bytes && openTypefaces("in an SVG image", bytes)[0];
      if (typeface) return typeface;
    } catch {}
  }
  return undefined;
}

function faceOf(family: string, rule: ReadonlyMap<string, string>, files: LinkedFiles): Face[] {
  const typeface = typefaceOf(rule.get("src") ?? "", files);
  const descriptors: Descriptors = {};
  for (const [name, key] of Object.entries(DESCRIPTORS)) {
    const text = rule.get(name);
    if (text !== undefined) Object.assign(descriptors, parseDescriptor(key, text)?.meaning);
  }
  return typeface ? [describeFace(family, typeface, descriptors)] : [];
}

const UNITS_OF_METRICS = {
  "ex-height": "ex",
  "cap-height": "cap",
  "ch-width": "ch",
  "ic-width": "ic",
  "ic-height": "ic",
};

/** The size that `font-size-adjust` asks for. */
function adjustedSize(
  { "font-size": size, "font-size-adjust": adjust }: Style,
  fontAt: (size: number) => Font,
): number {
  const metric = adjust && fontAt(size).measureUnit(UNITS_OF_METRICS[adjust.metric]);
  return adjust ? (size * adjust.share * size) / (metric || size || 1) : size;
}

export class FontBook {
  readonly #pass: Pass;
  readonly #rules = new Map<string, ReadonlyMap<string, string>[]>();
  readonly #families = new Map<string, Family>();
  readonly #fonts = new Map<string, TextFont>();
  readonly #byStyle = new Map<Style, TextFont>();

  constructor(pass: Pass) {
    trimCache();
    const { edition } = cache;
    pass.host.fontChecks.push(() => cache.edition !== edition);
    this.#pass = pass;
    for (const rule of pass.cascade.rules?.fontFaces ?? []) {
      const name = parseFont(`1px ${rule.get("font-family") ?? ""}`)?.families[0].name.toLowerCase();
      if (name && !this.#rules.get(name)?.push(rule)) this.#rules.set(name, [rule]);
    }
  }

  fontOf(style: Style): TextFont {
    let font = this.#byStyle.get(style);
    if (!font) {
      font = this.#fontAt(
        adjustedSize(style, (size) => this.#fontAt(size, style).font),
        style,
      );
      this.#byStyle.set(style, font);
    }
    return font;
  }

  #fontAt(wanted: number, style: Style): TextFont {
    const [size, weight, slope] = [Math.min(wanted, MAX_FONT_SIZE), style["font-weight"], style["font-style"]];
    const families = style["font-family"];
    const names = families.map(({ name, isGeneric }) => (isGeneric ? name : JSON.stringify(name))).join(", ");
    const text = `${slope === 0 ? "" : `oblique ${slope}deg `}${weight} ${size}px ${names}`;
    const features = [...VARIANT_NAMES.map((name) => style[name]), style["font-feature-settings"]];
    const stretch = style["font-stretch"];
    const declines = {
      bold: style["font-synthesis-weight"] === "none",
      oblique: style["font-synthesis-style"] === "none",
      smallCaps: style["font-synthesis-small-caps"] === "none",
      opticalSize: style["font-optical-sizing"] === "none",
    };
    const settings = {
      stretch: FONT_STRETCHES.find((name) => STRETCH_PERCENTAGES[name] === stretch) ?? "normal",
      caps: style["font-variant-caps"],
      kerning: style["font-kerning"],
      rendering: style["text-rendering"] === "optimizespeed" ? "optimizeSpeed" : "auto",
      letterSpacing: `${style["letter-spacing"]}px`,
      wordSpacing: `${style["word-spacing"]}px`,
      lang: style.lang,
      featureSettings: features.filter((list) => list && list !== "normal").join() || "normal",
      variationSettings: style["font-variation-settings"],
    } as const;
    const key = `${text} ${stretch} ${Object.values(declines)} ${Object.values(settings)}`;
    const known = this.#fonts.get(key);
    if (known) return known;

    this.#pass.host.budget.spend("characters", FONT_COST);
    const own = families.map((family) => this.#familyOf(family));
    const cssFont = { size, weight, slope, stretch: settings.stretch, isSmallCaps: false, families: own, text };
    const request = { ...DEFAULT_TEXT_STYLE, ...settings, font: cssFont };
    const font = new Font(request, { stretch, declines });
    const { primary } = font.faces;
    const { ascent, descent } = readFontMetrics(primary, font.scale(primary, MEASURING_SIZE));
    const scale = size / MEASURING_SIZE;
    const xHeight = Math.max(-font.word("x", false).bounds.top, 0);
    const made = { font, request, ascent: ascent * scale, descent: descent * scale, xHeight };
    this.#fonts.set(key, made);
    return made;
  }

  measure(unit: "ex" | "ch" | "lh", style: Style): number {
    const { font, xHeight } = this.fontOf(changed(style, { "letter-spacing": 0 }));
    if (unit !== "lh") return unit === "ex" ? xHeight : font.word("0", false).advance;
    const { ascent, descent } = roomOf(font, { words: [] });
    return measure(style["line-height"] ?? ascent + descent, style["font-size"]);
  }

  /** The document's own fonts are seen by nothing else. */
  #familyOf(family: Family): Family {
    const name = family.name.toLowerCase();
    const rules = family.isGeneric ? undefined : this.#rules.get(name);
    if (!rules) return family;
    if (!this.#families.has(name)) {
      const faces = rules.flatMap((rule) => faceOf(family.name, rule, this.#pass.host.files));
      this.#families.set(name, faces.length > 0 ? privateFamily(family.name, faces) : family);
    }
    return this.#families.get(name) as Family;
  }
}
