import { ITALIC_SLOPE, MAX_FONT_SIZE } from "../../css/font.ts";
import type { Settings } from "../../css/font-descriptors.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path.ts";
import type { FaceDescription, GlyphFace, Glyph as ListedGlyph } from "../../list/glyphs.ts";
import { once } from "../../support/once.ts";
import { cache } from "../cache.ts";
import type { ColorGlyph } from "../color/glyph.ts";
import { readLineExtent } from "../files/tables.ts";
import type { Typeface } from "../files/typeface.ts";
import { STEPS_PER_UNIT, type Variant, withFont } from "../harfbuzz/instance.ts";
import { readOutline } from "../harfbuzz/outline.ts";
import type { Face } from "../registry/face.ts";
import { clampTo, type WantedStyle } from "../registry/matching.ts";
import type { Refinements } from "../style.ts";
import { boldDistance, embolden } from "./embolden.ts";

const colorGlyphs = once(() => require("../color/glyph.ts") as typeof import("../color/glyph.ts"));

const BOLD_FROM = 600;
const BOLD = 700;
/** Browsers slant synthetic oblique by a quarter, about 14°. */
const OBLIQUE_SKEW = 0.25;
/** Rough sizes of the objects, for the cache's budget. */
const FACE_BYTES = 1000;
const GLYPH_BYTES = 500;

export interface Glyph extends ListedGlyph {
  readonly face: ScaledFace;
  readonly outline: Path;
  readonly color: ColorGlyph | null;
}

/** A typeface at one size and style, and the glyphs made from it so far. */
export class ScaledFace implements Variant, GlyphFace {
  readonly typeface: Typeface;
  readonly variations: Settings;
  readonly size: number;
  /** Pixels per step of HarfBuzz. */
  readonly scale: number;
  /** From HarfBuzz's steps to pixels. */
  readonly transform: Matrix;
  readonly addsBold: boolean;
  readonly addsOblique: boolean;
  readonly #glyphs = new Map<number, Glyph>();
  readonly #advances = new Map<number, number>();

  constructor(typeface: Typeface, variations: Settings, size: number, addsBold: boolean, addsOblique: boolean) {
    this.typeface = typeface;
    this.variations = variations;
    this.size = size;
    this.scale = size / (typeface.unitsPerEm * STEPS_PER_UNIT);
    this.transform = new Matrix(this.scale, 0, addsOblique ? OBLIQUE_SKEW * this.scale : 0, -this.scale, 0, 0);
    this.addsBold = addsBold;
    this.addsOblique = addsOblique;
  }

  glyph(id: number): Glyph {
    let glyph = this.#glyphs.get(id);
    if (!glyph) {
      glyph = this.#read(id);
      this.#glyphs.set(id, glyph);
      cache.bytes += GLYPH_BYTES + glyph.outline.data.byteLength;
    }
    return glyph;
  }

  advanceOf(id: number): number {
    let advance = this.#advances.get(id);
    if (advance === undefined) {
      advance = withFont(this, ({ api }, font) => api.hb_font_get_glyph_h_advance(font, id)) * this.scale;
      this.#advances.set(id, advance);
    }
    return advance;
  }

  describe(): FaceDescription {
    const { names, design, tables, unitsPerEm } = this.typeface;
    const setting = (axis: string): number | undefined => this.variations.findLast(([tag]) => tag === axis)?.[1];
    const { ascent, descent } = readLineExtent(tables.get("hhea"));
    return {
      family: names.families[0] ?? "",
      postScriptName: names.faces.findLast((name) => /^[!-~]+$/.test(name)) ?? names.faces[0] ?? "",
      weight: this.addsBold ? BOLD : (setting("wght") ?? design.weight),
      isItalic: design.isItalic || this.addsOblique || Boolean(setting("ital") || setting("slnt")),
      isCff: tables.has("CFF ") || tables.has("CFF2"),
      ascent: ascent / unitsPerEm,
      descent: Math.abs(descent) / unitsPerEm,
    };
  }

  /** A new copy, before any synthetic bold. */
  outline(id: number): Path {
    return withFont(this, (harfBuzz, font) => readOutline(harfBuzz, font, id, this.transform));
  }

  #read(id: number): Glyph {
    const color = this.typeface.hasColor ? colorGlyphs().readColorGlyph(this, id) : null;
    if (color) return { id, face: this, outline: new Path(), color, bounds: color.bounds };
    const outline = this.addsBold ? embolden(this.outline(id), boldDistance(this.size)) : this.outline(id);
    return { id, face: this, outline, color, bounds: outline.hull };
  }
}

export interface FaceRequest extends WantedStyle, Pick<Refinements, "declines"> {
  readonly size: number;
  readonly variations: Settings;
}

/** Sets a face's axes as near to the request as its descriptors allow, and synthesizes the styles it lacks. */
export function scaleFace(face: Face, typeface: Typeface, request: FaceRequest): ScaledFace {
  const size = Math.min(request.size * (face.sizeAdjust ?? 1), MAX_FONT_SIZE);
  const { declines } = request;
  const weight = clampTo(face.weight, request.weight);
  const slope = clampTo(face.slope, request.slope);
  const fromStyle: Settings = [
    ["wght", weight],
    ["wdth", clampTo(face.stretch, request.stretch)],
    slope >= ITALIC_SLOPE && typeface.axis("ital") ? ["ital", 1] : ["slnt", -slope],
    ...(declines?.opticalSize ? [] : [["opsz", size] as const]),
  ];
  const variations = [...fromStyle, ...(face.variations ?? []), ...request.variations].filter(([tag]) =>
    typeface.axis(tag),
  );
  const { design } = typeface;
  const addsBold = request.weight >= BOLD_FROM && weight < BOLD_FROM && design.weight < BOLD_FROM && !declines?.bold;
  const addsOblique = request.slope >= ITALIC_SLOPE && slope <= 0 && !design.isItalic && !declines?.oblique;

  const sizes = cache.scaledFaces.get(face) ?? new Map<string, ScaledFace>();
  const key = `${size} ${addsBold} ${addsOblique} ${variations}`;
  let scaled = sizes.get(key);
  if (!scaled) {
    scaled = new ScaledFace(typeface, variations, size, addsBold, addsOblique);
    cache.scaledFaces.set(face, sizes.set(key, scaled));
    cache.bytes += FACE_BYTES + 8 * key.length;
  }
  return scaled;
}
