// Shapes a run in one face, with capitals as `fontVariantCaps` asks: the font's own, or scaled-down ones.
import type { Settings } from "../../css/font-descriptors.ts";
import { once } from "../../support/once.ts";
import type { Typeface } from "../files/typeface.ts";
import type { ScaledFace } from "../glyphs/scaled-face.ts";
import { type ShapedGlyph, shape } from "../harfbuzz/shape.ts";
import type { Face } from "../registry/face.ts";
import type { CanvasFontVariantCaps } from "../style.ts";
import type { Font } from "./font.ts";
import { findHalfWidths } from "./punctuation.ts";

const shortfalls = once(() => require("./shortfalls.ts") as typeof import("./shortfalls.ts"));

export interface Run {
  readonly start: number;
  readonly end: number;
  readonly script: string;
  readonly isRightToLeft: boolean;
  /** Whether it stands upright in a vertical line. */
  readonly isUpright?: boolean | undefined;
}

export type FaceGlyph = ShapedGlyph<ScaledFace>;

/** How a font shapes with one of its faces. */
export interface FaceSetUp {
  readonly scaled: ScaledFace;
  readonly features: Settings;
  /** The letters to make small capitals of, where the face has none of its own. */
  readonly shrinks: Capitals["shrinks"];
}

interface Capitals {
  /** Sets of OpenType features that do it, the best first. */
  readonly features: readonly (readonly string[])[];
  /** The letters that turn small when the font has none of those. */
  readonly shrinks?: (letter: string) => boolean;
}

const isLower = (letter: string): boolean => letter !== letter.toUpperCase();
/** Chromium shrinks the spaces too, against the standard's tests. */
const isNoSpace = (letter: string): boolean => !/\s/.test(letter);

const CAPITALS: Record<CanvasFontVariantCaps, Capitals> = {
  normal: { features: [] },
  "small-caps": { features: [["smcp"]], shrinks: isLower },
  "all-small-caps": { features: [["smcp", "c2sc"]], shrinks: isNoSpace },
  "petite-caps": { features: [["pcap"], ["smcp"]], shrinks: isLower },
  "all-petite-caps": {
    features: [
      ["pcap", "c2pc"],
      ["smcp", "c2sc"],
    ],
    shrinks: isNoSpace,
  },
  unicase: { features: [["unic"], ["c2sc"]], shrinks: (letter) => !isLower(letter) },
  "titling-caps": { features: [["titl"]] },
};

/** Browsers make small capitals at this share of the size, rounded to whole pixels. */
const SMALL_CAPS_SCALE = 0.7;
/** Upright glyphs are shaped in a row and then stacked. */
const STACKED: Settings = [["vert", 1], ...["kern", "liga", "clig", "calt"].map((tag) => [tag, 0] as const)];
const DOTTED_I_LANGUAGE = /^(tr|az)\b/i;

/** The face must be loaded. */
export function setUpFace(font: Font, face: Face): FaceSetUp {
  const typeface = face.open() as Typeface;
  const { features: choices, shrinks } = CAPITALS[font.style.caps];
  const own = choices.find((tags) => tags.every((tag) => typeface.hasFeature(tag)));
  const features = [...(face.features ?? []), ...(own ?? []).map((tag) => [tag, 1] as const), ...font.features];
  const has = (tag: string): boolean => typeface.tables.has(tag);
  if (((has("morx") || has("mort")) && !has("GSUB")) || (has("kerx") && !has("GPOS")))
    shortfalls().warnOfAppleTables(typeface);
  return { scaled: font.scale(face, font.size), features, shrinks: own || !font.synthesizesCaps ? undefined : shrinks };
}

export function shapeRun(font: Font, face: Face, given: string, run: Run): FaceGlyph[] {
  const { scaled, features, shrinks } = font.setUpOf(face);
  const { typeface } = scaled;
  const { script, isRightToLeft, isUpright } = run;
  const isUnjoined = script === "Arab" && !typeface.hasFeature("init") && !typeface.hasFeature("fina");
  const text = isUnjoined ? shortfalls().joinArabic(typeface, given, run.start, run.end) : given;
  const options = {
    script,
    isRightToLeft,
    language: font.language,
    features: isUpright ? [...STACKED, ...features] : features,
  };
  const shapeWith = (sized: ScaledFace, source: string, start: number, end: number): FaceGlyph[] => {
    const halfWidths = findHalfWidths(sized, source, start, end, options);
    return shape(sized, source, start, end, halfWidths.length > 0 ? { ...options, halfWidths } : options);
  };
  if (!shrinks) return shapeWith(scaled, text, run.start, run.end);

  const smallSize = Math.round(font.size * SMALL_CAPS_SCALE) || font.size * SMALL_CAPS_SCALE;
  return splitByCase(text, run, shrinks).flatMap(({ start, end, isSmall }) => {
    if (!isSmall) return shapeWith(scaled, text, start, end);
    const { capitals, origins } = toCapitals(text, start, end, font.language);
    return shapeWith(font.scale(face, smallSize), capitals, 0, capitals.length).map((glyph) => ({
      ...glyph,
      cluster: origins[glyph.cluster],
    }));
  });
}

function splitByCase(text: string, run: Run, shrinks: (letter: string) => boolean) {
  const parts: { start: number; end: number; isSmall: boolean }[] = [];
  let at = run.start;
  for (const letter of text.slice(run.start, run.end)) {
    const last = parts.at(-1);
    const isSmall = last && /\p{Mark}/u.test(letter) ? last.isSmall : shrinks(letter);
    if (last?.isSmall === isSmall) last.end += letter.length;
    else parts.push({ start: at, end: at + letter.length, isSmall });
    at += letter.length;
  }
  return parts;
}

/** A capital may be longer than its letter (ß is SS), so `origins` leads each unit back to the text. */
function toCapitals(text: string, start: number, end: number, language: string) {
  let capitals = "";
  const origins: number[] = [];
  let at = start;
  for (const letter of text.slice(start, end)) {
    capitals += letter === "i" && DOTTED_I_LANGUAGE.test(language) ? "İ" : letter.toUpperCase();
    while (origins.length < capitals.length) origins.push(at);
    at += letter.length;
  }
  return { capitals, origins };
}
