// A run of glyphs, in its own space.
import { parseDimension, pixelsPerUnit } from "../../css/length.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { GlyphRun } from "../../list/glyphs.ts";
import { escapeXml } from "../xml.ts";
import { type Definitions, factor, number, pathData } from "./markup.ts";

/** Quoted for CSS, with everything that could end the string or start an escape spelled as a code. */
const cssString = (text: string): string =>
  `"${text.replace(/["'\\<>;{}\p{Control}]/gu, (sign) => `\\${sign.charCodeAt(0).toString(16)} `)}"`;

/** The font that was used comes first, and then those that were asked for, which another machine may have. */
function fontAttributes({ words, size, request }: GlyphRun, scale: number): string {
  const faces = new Set(words.flatMap((word) => word.glyphs.map((glyph) => glyph.face)));
  const used = [...faces].map((face) => face.describe());
  const asked = request?.font.families.map(({ name, isGeneric }) => (isGeneric ? name : cssString(name))) ?? [];
  const families = new Set([...used.flatMap(({ family }) => (family ? [cssString(family)] : [])), ...asked]);
  const { weight, isItalic } = used[0];
  return [
    ` font-family="${escapeXml([...families].join(", "))}" font-size="${factor(size * scale)}"`,
    weight === 400 ? "" : ` font-weight="${Math.round(weight)}"`,
    isItalic ? ' font-style="italic"' : "",
    request?.caps === "small-caps" ? ' font-variant="small-caps"' : "",
  ].join("");
}

/** A length that is measured by the font scales with it, and so stays as it was given. */
function scaledLength(length: string | undefined, size: number, scale: number): string | undefined {
  const dimension = length === undefined ? null : parseDimension(length);
  if (!dimension?.value) return undefined;
  const { value, unit } = dimension;
  if (/^(ch|ic|ex|cap)$/.test(unit)) return `${factor(value)}${unit}`;
  return `${factor(value * scale * (pixelsPerUnit(unit, size) ?? 0))}`;
}

/** All else that decides the glyphs and their places. Only some of the properties are attributes too. */
function layoutAttributes({ words, size, request }: GlyphRun, scale: number): string {
  if (!request) return "";
  const justified = words.find((word) => word.wordSpacing !== undefined)?.wordSpacing;
  const given = (values: Record<string, string | undefined>): [string, string | undefined][] =>
    Object.entries(values).filter(([, value]) => value && !/^(normal|auto|inherit)$/.test(value));
  const properties = given({
    "font-variant-caps": request.caps === "small-caps" ? undefined : request.caps,
    "font-feature-settings": request.featureSettings,
    "font-variation-settings": request.variationSettings,
    "font-kerning": request.kerning,
  });
  const attributes = given({
    "font-stretch": request.stretch,
    "letter-spacing": scaledLength(request.letterSpacing, size, scale),
    "word-spacing": scaledLength(justified === undefined ? request.wordSpacing : `${justified}px`, size, scale),
    "text-rendering": request.rendering,
    "xml:lang": request.lang,
    style: properties.map(([name, value]) => `${name}:${value}`).join(";"),
  });
  return attributes.map(([name, value]) => ` ${name}="${escapeXml(value as string)}"`).join("");
}

/** A `<text>` element, `scale` times the run's size. It is held to the run's width in whatever font a reader finds. */
export function textElement(run: GlyphRun, scale: number, attributes: string): string {
  const width = run.words.reduce((sum, word) => sum + word.advance, 0) * scale;
  const direction = run.request?.direction === "rtl" ? ' direction="rtl" text-anchor="end"' : "";
  const length = width > 0 ? ` textLength="${number(width)}"` : "";
  const text = escapeXml(run.text.replace(/[\t-\r]/g, " "));
  return `<text${attributes}${fontAttributes(run, scale)}${layoutAttributes(run, scale)}${length}${direction} xml:space="preserve">${text}</text>`;
}

/** A reference to each glyph's outline, `scale` times its size, so that a file has each once. */
export function glyphReferences(definitions: Definitions, { words }: GlyphRun, scale: number): string {
  const scaling = Matrix.IDENTITY.scale(scale, scale);
  let [markup, left] = ["", 0];
  for (const { glyphs, positions, advance } of words) {
    for (const [i, glyph] of glyphs.entries()) {
      if (glyph.color) continue;
      const outline = definitions.once(
        glyph,
        () => definitions.define("path", ` d="${pathData(glyph.outline, scaling)}"/>`),
        scale,
      );
      const y = number(positions[2 * i + 1] * scale);
      markup += `<use xlink:href="${outline}" x="${number((left + positions[2 * i]) * scale)}"${y ? ` y="${y}"` : ""}/>`;
    }
    left += advance;
  }
  return markup;
}
