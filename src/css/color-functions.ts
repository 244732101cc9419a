// The whole grammar of CSS colours. Loaded on first use.
import * as spaces from "@csstools/color-helpers";
import { type ColorData, ColorNotation, color, SyntaxFlag } from "@csstools/css-color-parser";
import { isWhiteSpaceOrCommentNode, parseListOfComponentValues } from "@csstools/css-parser-algorithms";
import { type CSSToken, isTokenIdent, tokenize } from "@csstools/css-tokenizer";
import { colorKeywords } from "./color-keywords.ts";
import { hslColor } from "./color-scanner.ts";
import { CssColor, legacyColor, settleChannel } from "./css-color.ts";

type Channels = spaces.Color;

const TO_XYZ: Record<ColorNotation, (channels: Channels) => Channels> = {
  [ColorNotation.HEX]: spaces.sRGB_to_XYZ_D65,
  [ColorNotation.RGB]: spaces.sRGB_to_XYZ_D65,
  [ColorNotation.sRGB]: spaces.sRGB_to_XYZ_D65,
  [ColorNotation.HSL]: spaces.HSL_to_XYZ_D65,
  [ColorNotation.HWB]: spaces.HWB_to_XYZ_D65,
  [ColorNotation.Lab]: spaces.Lab_to_XYZ_D65,
  [ColorNotation.LCH]: spaces.LCH_to_XYZ_D65,
  [ColorNotation.OKLab]: spaces.OKLab_to_XYZ_D65,
  [ColorNotation.OKLCH]: spaces.OKLCH_to_XYZ_D65,
  [ColorNotation.Linear_sRGB]: spaces.lin_sRGB_to_XYZ_D65,
  [ColorNotation.Display_P3]: spaces.P3_to_XYZ_D65,
  [ColorNotation.Linear_Display_P3]: spaces.lin_P3_to_XYZ_D65,
  [ColorNotation.A98_RGB]: spaces.a98_RGB_to_XYZ_D65,
  [ColorNotation.ProPhoto_RGB]: spaces.ProPhoto_RGB_to_XYZ_D65,
  [ColorNotation.Rec2020]: spaces.rec_2020_to_XYZ_D65,
  [ColorNotation.XYZ_D50]: spaces.XYZ_D50_to_XYZ_D65,
  [ColorNotation.XYZ_D65]: spaces.XYZ_D65_to_XYZ_D65,
};

const LEGACY_NOTATIONS = [ColorNotation.HEX, ColorNotation.RGB, ColorNotation.HSL, ColorNotation.HWB];
const LAB_NOTATIONS = [ColorNotation.Lab, ColorNotation.LCH, ColorNotation.OKLab, ColorNotation.OKLCH];
const DERIVED_FLAGS = [SyntaxFlag.ColorMix, SyntaxFlag.RelativeColorSyntax];

export function parseAnyColor(text: string): CssColor | null {
  const data = parse(text);
  if (!data || typeof data.alpha !== "number") return null;
  const alpha = Math.max(0, Math.min(data.alpha, 1));
  const notation = data.colorNotation;
  // A missing channel is NaN, and draws as zero.
  const channels = data.channels.map((channel) => channel || 0) as Channels;
  const isLegacy = LEGACY_NOTATIONS.includes(notation);
  const isDerived = DERIVED_FLAGS.some((flag) => data.syntaxFlags.has(flag));
  if (isLegacy && !isDerived && notation === ColorNotation.HSL) return hslColor(...channels, alpha);

  const toXyz = TO_XYZ[notation];
  const rgb = toXyz === spaces.sRGB_to_XYZ_D65 ? channels : spaces.XYZ_D65_to_sRGB(toXyz(channels));
  if (isLegacy && !isDerived) return legacyColor(rgb[0] * 255, rgb[1] * 255, rgb[2] * 255, alpha * 255);
  const [red, green, blue] = rgb.map(settleChannel);
  const written = isLegacy
    ? serialize(ColorNotation.sRGB, [red, green, blue], alpha)
    : serialize(notation, data.channels, alpha);
  return new CssColor(red, green, blue, alpha || 0, written);
}

function parse(text: string): ColorData | false {
  try {
    const tokens = tokenize({ css: text }).flatMap(resolveKeyword);
    const values = parseListOfComponentValues(tokens).filter((value) => !isWhiteSpaceOrCommentNode(value));
    return values.length === 1 && color(values[0]);
  } catch {
    // The library throws on unbalanced brackets.
    return false;
  }
}

/** The library knows neither system colours nor `currentcolor`. */
function resolveKeyword(token: CSSToken): CSSToken[] {
  const known = isTokenIdent(token) && colorKeywords().get(token[4].value);
  return known ? tokenize({ css: `${known}` }).slice(0, -1) : [token];
}

function serialize(notation: ColorNotation, channels: Channels, alpha: number): string {
  const opening = LAB_NOTATIONS.includes(notation) ? `${notation}(` : `color(${notation} `;
  return `${opening}${channels.map(serializeNumber).join(" ")}${alpha === 1 ? "" : ` / ${serializeNumber(alpha)}`})`;
}

function serializeNumber(value: number): string {
  if (Number.isNaN(value)) return "none";
  const text = value.toPrecision(6);
  return text.includes("e") ? text : `${Number(text)}`;
}
