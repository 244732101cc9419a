// What skia-canvas tells of a font, and of the fonts in a line, beyond what drawing needs.
import { type CssFont, ITALIC_SLOPE } from "../../../css/font.ts";
import { Bounds } from "../../../geometry/bounds.ts";
import type { GlyphFace } from "../../../list/glyphs.ts";
import { type BlockLine, layOutBlock } from "../../../text/block/block.ts";
import type { Reader } from "../../../text/files/reader.ts";
import { readFeatureTags, readSpellings } from "../../../text/files/tables.ts";
import type { Typeface } from "../../../text/files/typeface.ts";
import { resolveFont } from "../../../text/layout/font.ts";
import type { Face } from "../../../text/registry/face.ts";
import { findFamily } from "../../../text/registry/registry.ts";
import type { TextStyle } from "../../../text/style.ts";

export interface FontInstance {
  /** Only in a family that has more than one style. */
  style?: string;
  settings: Record<string, number>;
}

export interface FontDetails {
  variable: boolean;
  variations: Record<string, { min: number; max: number; default: number; label?: string }>;
  instances: Record<string, FontInstance>;
  features: Record<string, { label?: string; type: "on/off" | "indexed" }>;
}

/** A stretch of a line in one face: the box of its ink, and where the face's lines lie. */
export interface TextMetricsRun {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly family: string;
  readonly ascent: number;
  readonly descent: number;
  readonly capHeight: number;
  readonly xHeight: number;
  readonly underline: number;
  readonly strikethrough: number;
}

/** The features whose value chooses among alternates. */
const INDEXED = /^(aalt|salt|swsh|cswh|nalt|ornm|cv\d\d)$/;

/** From the fvar table. */
function readNamed({ tables, axes }: Typeface): Pick<FontDetails, "variations" | "instances"> | undefined {
  const nameOf = (id: number): string | undefined => tables.optional("name", (table) => readSpellings(table, id)[0]);
  return tables.optional("fvar", (fvar: Reader) => {
    const [first, , axisCount, axisBytes, count, instanceBytes] = fvar.skip(4).list(6, () => fvar.uint16());
    const records = Array.from({ length: axisCount }, (_, i) => first + i * axisBytes);
    const tags = records.map((at) => fvar.at(at).tag());
    const variations = axes.map(({ tag, min, max, initial }) => {
      const label = nameOf(fvar.at(records[tags.indexOf(tag)] + 18).uint16());
      return [tag, { min, max, default: initial, ...(label && { label }) }];
    });
    const instances = Array.from({ length: count }, (_, i) =>
      fvar.at(first + axisCount * axisBytes + i * instanceBytes),
    ).map((record) => {
      const name = nameOf(record.uint16());
      record.skip(2);
      // An optical size that is only the default is left to follow the font's size.
      const isMeant = ([tag, value]: readonly [string, number]): boolean =>
        tag !== "opsz" || value !== axes.find((axis) => axis.tag === tag)?.initial;
      return [
        name,
        { settings: Object.fromEntries(tags.map((tag) => [tag, record.fixed()] as const).filter(isMeant)) },
      ];
    });
    return {
      variations: Object.fromEntries(variations),
      instances: Object.fromEntries(instances.filter(([name]) => name)),
    };
  });
}

/** @internal */
export function detailsOf(faces: readonly Face[]): FontDetails {
  const details: FontDetails = { variable: false, variations: {}, instances: {}, features: {} };
  const typefaces = faces.flatMap((face) => face.open() ?? []);
  const hasStyles = new Set(typefaces.map(({ design }) => design.isItalic)).size > 1;
  for (const typeface of typefaces) {
    const { variations, instances = {} } = readNamed(typeface) ?? {};
    const style = hasStyles ? { style: typeface.design.isItalic ? "italic" : "normal" } : {};
    details.variable ||= typeface.axes.length > 0;
    Object.assign(details.variations, variations);
    for (const [name, instance] of Object.entries(instances)) details.instances[name] = { ...style, ...instance };
    for (const tag of ["GSUB", "GPOS"]
      .flatMap((table) => typeface.tables.optional(table, readFeatureTags) ?? [])
      .sort()) {
      details.features[tag] = { type: INDEXED.test(tag) ? "indexed" : "on/off" };
    }
  }
  return details;
}

/** @internal The instance's settings, and the font in its style. */
export function findInstance(
  font: CssFont,
  name: string,
): { settings: Record<string, number>; font: CssFont } | undefined {
  const faces = font.families.map(findFamily).find((family) => family.length > 0) ?? [];
  const { instances } = detailsOf(faces);
  if (!Object.hasOwn(instances, name)) return undefined;
  const { style, settings } = instances[name];
  return { settings, font: style ? { ...font, slope: style === "italic" ? ITALIC_SLOPE : 0 } : font };
}

function runOf(face: GlyphFace, { left, top, right, bottom }: Bounds, baseline: number): TextMetricsRun {
  const { tables, unitsPerEm } = face.typeface as Typeface;
  const { family, ascent, descent } = face.describe();
  const at = (ems: number): number => baseline - ems * face.size;
  const read = (table: string, offset: number, fallback: number): number =>
    at((tables.optional(table, (reader) => reader.at(offset).int16()) ?? 0) / unitsPerEm || fallback);
  return {
    ...{
      x: left,
      y: top,
      width: right - left,
      height: bottom - top,
      family,
      ascent: at(ascent),
      descent: at(-descent),
    },
    ...{ capHeight: read("OS/2", 88, 0.7), xHeight: read("OS/2", 86, 0.5) },
    ...{ underline: read("post", 8, -0.1), strikethrough: read("OS/2", 28, 0.25) },
  };
}

function runsOfLine({ words, x }: BlockLine, baseline: number): TextMetricsRun[] {
  const runs: { face: GlyphFace; ink: Bounds }[] = [];
  let left = x;
  for (const { glyphs, positions, advance } of words) {
    glyphs.forEach(({ face, bounds }, i) => {
      if (runs.at(-1)?.face !== face) runs.push({ face, ink: new Bounds() });
      runs[runs.length - 1].ink.add(bounds, left + positions[2 * i], baseline + positions[2 * i + 1]);
    });
    left += advance;
  }
  return runs.map(({ face, ink }) => runOf(face, ink, baseline));
}

/** @internal For each line. */
export function runsOf(text: string, width: number, style: TextStyle): TextMetricsRun[][] {
  const font = resolveFont(style);
  const lines = layOutBlock(font, text, width, style);
  return lines.map((line) => runsOfLine(line, line.y + font.metrics.baselines[style.baseline]));
}
