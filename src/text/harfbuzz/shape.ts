import type { Settings } from "../../css/font-descriptors.ts";
import { tagToNumber } from "./exports.ts";
import { STEPS_PER_UNIT, type Variant, withFont } from "./instance.ts";

export interface ShapingOptions {
  /** An ISO 15924 code. */
  readonly script: string;
  readonly isRightToLeft: boolean;
  /** A BCP 47 tag, or empty. */
  readonly language: string;
  /** Later entries win. */
  readonly features: Settings;
  /** The offsets of characters to set in their half-width forms. */
  readonly halfWidths?: readonly number[];
}

/** Lengths are in HarfBuzz's steps, with y up. */
export interface ShapedGlyph<Face extends Variant = Variant> {
  readonly face: Face;
  /** 0 when the font lacks the character. */
  readonly id: number;
  /** Where in the text its cluster starts. */
  readonly cluster: number;
  advance: number;
  readonly x: number;
  readonly y: number;
}

const LEFT_TO_RIGHT = 4;
const RIGHT_TO_LEFT = 5;
const REMOVE_DEFAULT_IGNORABLES = 8;
const HOLDS_GLYPHS = 2;
/** HarfBuzz looks at five characters on either side, to join letters across a change of font. */
const CONTEXT_LENGTH = 10;
/** An hb_feature_t is a tag, a value, and the start and end of the text that it applies to. */
const FIELDS_PER_FEATURE = 4;
const TO_THE_END = -1;
const RECORD_SIZE = 20;

/** The glyphs for `text` from `start` to `end`, in logical order. */
export function shape<Face extends Variant>(
  variant: Face,
  text: string,
  start: number,
  end: number,
  options: ShapingOptions,
): ShapedGlyph<Face>[] {
  const { isRightToLeft } = options;
  const from = Math.max(start - CONTEXT_LENGTH, 0);
  const length = Math.min(end + CONTEXT_LENGTH, text.length) - from;
  const features: number[] = [];
  for (const [tag, value] of options.features) features.push(tagToNumber(tag), value, 0, TO_THE_END);
  for (const at of options.halfWidths ?? []) features.push(tagToNumber("halt"), 1, at - from, at - from + 1);
  return withFont(variant, (harfBuzz, font) => {
    const { api, buffer } = harfBuzz;
    api.hb_buffer_clear_contents(buffer);
    api.hb_buffer_set_flags(buffer, REMOVE_DEFAULT_IGNORABLES);
    api.hb_buffer_set_direction(buffer, isRightToLeft ? RIGHT_TO_LEFT : LEFT_TO_RIGHT);
    api.hb_buffer_set_script(buffer, tagToNumber(options.script));
    api.hb_buffer_set_language(buffer, harfBuzz.language(options.language));

    const featureList = harfBuzz.scratch(4 * features.length + 2 * length);
    const units = featureList + 4 * features.length;
    const input = harfBuzz.view;
    for (let i = 0; i < features.length; i++) input.setInt32(featureList + 4 * i, features[i], true);
    for (let i = 0; i < length; i++) input.setUint16(units + 2 * i, text.charCodeAt(from + i), true);
    api.hb_buffer_add_utf16(buffer, units, length, start - from, end - start);
    api.hb_shape(font, buffer, featureList, features.length / FIELDS_PER_FEATURE);

    const count = api.hb_buffer_get_length(buffer);
    if (count > 0 && api.hb_buffer_get_content_type(buffer) !== HOLDS_GLYPHS) throw new Error("shaping failed");
    const infos = api.hb_buffer_get_glyph_infos(buffer, 0);
    const positions = api.hb_buffer_get_glyph_positions(buffer, 0);
    const { view } = harfBuzz;
    const glyphs: ShapedGlyph<Face>[] = [];
    for (let i = 0; i < count; i++) {
      const at = RECORD_SIZE * (isRightToLeft ? count - 1 - i : i);
      glyphs.push({
        face: variant,
        id: view.getUint32(infos + at, true),
        cluster: from + view.getUint32(infos + at + 8, true),
        advance: view.getInt32(positions + at, true),
        x: view.getInt32(positions + at + 8, true),
        y: view.getInt32(positions + at + 12, true),
      });
    }
    addLegacyKerning(variant, glyphs, options);
    return glyphs;
  });
}

/** Moves the right glyph of each pair. Marks, which have no advance, do not part a pair. */
function addLegacyKerning({ typeface }: Variant, glyphs: ShapedGlyph[], options: ShapingOptions): void {
  const kerning = typeface.legacyKerning;
  if (!kerning || options.features.findLast(([tag]) => tag === "kern")?.[1] === 0) return;
  const visual = options.isRightToLeft ? glyphs.toReversed() : glyphs;
  let left: ShapedGlyph | undefined;
  visual.forEach((glyph, i) => {
    if (glyph.advance === 0) return;
    if (left) visual[i - 1].advance += kerning(left.id, glyph.id) * STEPS_PER_UNIT;
    left = glyph;
  });
}
