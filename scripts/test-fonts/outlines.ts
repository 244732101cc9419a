import opentype from "opentype.js";
import type { FaceTables } from "../../src/text/files/sfnt.ts";
import { readTables } from "./binary.ts";

export interface GlyphDesign {
  /** One character, or several for their ligature, or a name in angle brackets for a glyph that no text maps to. */
  readonly text: string;
  readonly advance: number;
  readonly path?: opentype.Path;
}

export interface FontDesign {
  readonly family: string;
  readonly glyphs: readonly GlyphDesign[];
  readonly style?: string;
  readonly weight?: number;
  readonly widthClass?: number;
}

type AddRule = (feature: string, rule: object) => void;

export function box(left: number, bottom: number, right: number, top: number): opentype.Path {
  const path = new opentype.Path();
  path.moveTo(left, bottom);
  path.lineTo(right, bottom);
  path.lineTo(right, top);
  path.lineTo(left, top);
  path.close();
  return path;
}

/** Concentric circles about (500, 300). A negative radius runs the other way, and cuts a hole. */
export function circles(...radii: number[]): opentype.Path {
  const path = new opentype.Path();
  for (const radius of radii) {
    const [x, y] = [Math.abs(radius), radius];
    const [handleX, handleY] = [x, y].map((length) => Math.round(length * 0.5523));
    path.moveTo(500 + x, 300);
    path.curveTo(500 + x, 300 + handleY, 500 + handleX, 300 + y, 500, 300 + y);
    path.curveTo(500 - handleX, 300 + y, 500 - x, 300 + handleY, 500 - x, 300);
    path.curveTo(500 - x, 300 - handleY, 500 - handleX, 300 - y, 500, 300 - y);
    path.curveTo(500 + handleX, 300 - y, 500 + x, 300 - handleY, 500 + x, 300);
    path.close();
  }
  return path;
}

/** Glyph 0 is the box for missing characters, and glyph 1 the space. */
export const glyphId = (glyphs: readonly GlyphDesign[], text: string): number =>
  2 + glyphs.findIndex((glyph) => glyph.text === text);

/** A CFF font of 1000 units to the em, 800 of them above the baseline. */
export function makeFont({ family, glyphs, style = "Regular", weight = 400, widthClass = 5 }: FontDesign): FaceTables {
  const all = [{ text: "<notdef>", advance: 600, path: box(100, 0, 500, 700) }, { text: " ", advance: 250 }, ...glyphs];
  const fsSelection = (style.includes("Italic") ? 1 : 0) | (weight === 700 ? 32 : 0) || 64;
  const font = new opentype.Font({
    familyName: family,
    styleName: style,
    unitsPerEm: 1000,
    ascender: 800,
    descender: -200,
    tables: { os2: { usWeightClass: weight, usWidthClass: widthClass, fsSelection } },
    glyphs: all.map(({ text, advance, path = new opentype.Path() }: GlyphDesign, id) => {
      const unicode = [...text].length === 1 ? text.codePointAt(0) : undefined;
      return new opentype.Glyph({ name: id > 0 ? `g${id}` : ".notdef", unicode, advanceWidth: advance, path });
    }),
  } as opentype.FontConstructorOptions);
  const { substitution } = font as unknown as { substitution: Record<"addLigature" | "addSingle", AddRule> };
  for (const { text } of glyphs) {
    const rule = { sub: [...text].map((part) => glyphId(glyphs, part)), by: glyphId(glyphs, text) };
    if (rule.sub.length > 1 && !text.startsWith("<")) substitution.addLigature("liga", rule);
    if (text.startsWith("<smcp ")) substitution.addSingle("smcp", { ...rule, sub: glyphId(glyphs, text[6]) });
  }
  const face = readTables(new Uint8Array(font.toArrayBuffer()));
  // Without its checksum and dates, the font is the same each time it is made.
  face.tables
    .find(({ tag }) => tag === "head")
    ?.data.fill(0, 8, 12)
    .fill(0, 20, 36);
  return face;
}
