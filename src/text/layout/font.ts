import { MEDIUM_FONT_SIZE, STRETCH_PERCENTAGES } from "../../css/font.ts";
import { parseFeatureSettings, parseVariationSettings, type Settings } from "../../css/font-descriptors.ts";
import { type Dimension, parseDimension, pixelsPerUnit } from "../../css/length.ts";
import { cache, trimCache } from "../cache.ts";
import type { Typeface } from "../files/typeface.ts";
import { type FaceRequest, type ScaledFace, scaleFace } from "../glyphs/scaled-face.ts";
import { shape } from "../harfbuzz/shape.ts";
import type { Face } from "../registry/face.ts";
import { type FontStyle, isSameFontStyle, type Refinements } from "../style.ts";
import { FaceList } from "./face-list.ts";
import { type FontMetrics, readFontMetrics } from "./metrics.ts";
import { type FaceSetUp, setUpFace } from "./run.ts";
import { COMMON } from "./scripts.ts";
import { shapeWord, type Word } from "./word.ts";

/** Rough sizes of the objects, for the cache's budget. */
const FONT_BYTES = 2000;
const WORD_BYTES = 600;
const BYTES_PER_CHARACTER = 32;
/** How many styles are kept for one value of `font`, since they are searched in turn. */
const MAX_STYLES_PER_FONT = 16;

/** V8 copies a shorter part of a string itself. */
const LEAST_SLICE_LENGTH = 13;

const LANGUAGE_TAG = /^[a-z]{2,3}(?:[-_][a-z\d]{1,8}){0,6}$/i;
const NO_KERNING: Settings = [["kern", 0]];
const NO_LIGATURES: Settings = ["liga", "clig", "calt"].map((tag) => [tag, 0]);

/** A font style worked out against the registry, and the words shaped in it so far. */
export class Font {
  readonly style: FontStyle;
  readonly size: number;
  readonly language: string;
  readonly faces: FaceList;
  readonly metrics: FontMetrics;
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  readonly features: Settings;
  /** Asking for kerning or for quality lets spaces kern too, as in Chromium. */
  readonly kernsSpaces: boolean;
  readonly synthesizesCaps: boolean;
  readonly #request: FaceRequest & Refinements;
  readonly #setUps = new Map<Face, FaceSetUp>();
  readonly #leftToRight = new Map<string, Word>();
  readonly #rightToLeft = new Map<string, Word>();

  constructor(style: FontStyle, refinements: Refinements | undefined = style.refinements) {
    const { families, size, weight, slope } = style.font;
    const variations = parseVariationSettings(style.variationSettings) ?? [];
    this.style = style;
    this.size = size;
    this.language = LANGUAGE_TAG.test(style.lang) ? style.lang : "";
    this.#request = { size, weight, slope, stretch: STRETCH_PERCENTAGES[style.stretch], variations, ...refinements };
    this.synthesizesCaps = !refinements?.declines?.smallCaps;
    this.faces = new FaceList(families, this.#request, this.language);
    this.metrics = readFontMetrics(this.faces.primary, this.scale(this.faces.primary, size));
    this.letterSpacing = this.#toPixels(style.letterSpacing);
    this.wordSpacing = this.#toPixels(style.wordSpacing);
    this.features = [
      ...(style.kerning === "none" ? NO_KERNING : []),
      ...(this.letterSpacing !== 0 || style.rendering === "optimizeSpeed" ? NO_LIGATURES : []),
      ...(parseFeatureSettings(style.featureSettings) ?? []),
    ];
    this.kernsSpaces =
      style.kerning === "normal" ||
      style.rendering === "optimizeLegibility" ||
      style.rendering === "geometricPrecision";
  }

  /** The face must be loaded. */
  scale(face: Face, size: number): ScaledFace {
    const { unit, share } = this.#request.sizeAdjust ?? {};
    if (!unit) return this.#scalePlainly(face, size);
    // CSS has an ideograph that the face lacks be an em wide, and the other units half of one.
    const shareIn = (own: Face): number =>
      measureIn(this.#scalePlainly(own, size), unit) / size || (unit === "ic" ? 1 : 0.5);
    return this.#scalePlainly(face, (size * (share ?? shareIn(this.faces.primary))) / shareIn(face));
  }

  #scalePlainly(face: Face, size: number): ScaledFace {
    return scaleFace(face, face.open() as Typeface, { ...this.#request, size });
  }

  setUpOf(face: Face): FaceSetUp {
    let setUp = this.#setUps.get(face);
    if (!setUp) {
      setUp = setUpFace(this, face);
      this.#setUps.set(face, setUp);
    }
    return setUp;
  }

  word(text: string, isRightToLeft: boolean): Word {
    const words = isRightToLeft ? this.#rightToLeft : this.#leftToRight;
    let word = words.get(text);
    if (word === undefined) {
      // A slice would keep the whole of the caller's string alive.
      const copy = text.length < LEAST_SLICE_LENGTH ? text : Array.from(text).join("");
      word = shapeWord(this, copy, isRightToLeft);
      words.set(copy, word);
      cache.bytes += WORD_BYTES + BYTES_PER_CHARACTER * Math.max(text.length, word.glyphs.length);
    }
    return word;
  }

  #toPixels(length: string): number {
    const { value, unit } = parseDimension(length) as Dimension;
    return value * (this.measureUnit(unit) ?? (pixelsPerUnit(unit, this.size) as number));
  }

  /** The units that CSS defines by a glyph of the primary face. */
  measureUnit(unit: string): number | undefined {
    if (unit === "rem") return MEDIUM_FONT_SIZE;
    const length = Object.hasOwn(MEASURED, unit)
      ? measureIn(this.scale(this.faces.primary, this.size), unit)
      : Number.NaN;
    return Number.isNaN(length) ? undefined : length;
  }
}

const MEASURED: Record<string, string> = { ch: "0", ic: "水", ex: "x", cap: "H" };

/** NaN if the face lacks the unit's character. */
function measureIn(face: ScaledFace, unit: string): number {
  const [glyph] = shape(face, MEASURED[unit], 0, 1, {
    script: COMMON,
    isRightToLeft: false,
    language: "",
    features: [],
  });
  if (!glyph?.id) return Number.NaN;
  return unit === "ch" || unit === "ic" ? glyph.advance * face.scale : Math.max(-face.glyph(glyph.id).bounds.top, 0);
}

export function resolveFont(style: FontStyle): Font {
  trimCache();
  const fonts = cache.fonts.get(style.font) ?? [];
  for (const font of fonts) if (isSameFontStyle(font.style, style)) return font;
  const font = new Font(style);
  cache.fonts.set(style.font, [font, ...fonts.slice(0, MAX_STYLES_PER_FONT - 1)]);
  const sourceLength = style.font.text.length + style.featureSettings.length + style.variationSettings.length;
  cache.bytes += FONT_BYTES + BYTES_PER_CHARACTER * (sourceLength + style.lang.length);
  return font;
}
