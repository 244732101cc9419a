import { type CanvasFontStretch, FONT_STRETCHES } from "../../css/font.ts";
import { parseDimension, pixelsPerUnit } from "../../css/length.ts";
import { textEngine } from "../../text/index.ts";
import {
  type CanvasDirection,
  type CanvasFontKerning,
  type CanvasFontVariantCaps,
  type CanvasTextAlign,
  type CanvasTextBaseline,
  type CanvasTextRendering,
  DIRECTIONS,
  FONT_KERNINGS,
  FONT_VARIANT_CAPS,
  TEXT_ALIGNS,
  TEXT_BASELINES,
  TEXT_RENDERINGS,
  type TextStyle,
} from "../../text/style.ts";
import { matchEnum } from "../webidl.ts";
import { CORE, type ContextCore, ContextMixin } from "./core.ts";

/** Changes one field of the text style. Undefined stands for an invalid value, which is ignored. */
export function setTextStyle<Key extends keyof TextStyle>(
  core: ContextCore,
  key: Key,
  value: TextStyle[Key] | undefined,
): void {
  const { state } = core;
  if (value === undefined || value === state.text[key]) return;
  const text = { ...state.text };
  text[key] = value;
  state.text = text;
}

/** A length with its unit as it reads back. It is resolved later, against the font of that time. */
function toSpacing(text: string): string | undefined {
  const length = parseDimension(text);
  if (length?.unit === "" && length.value === 0) return "0px";
  if (!length || pixelsPerUnit(length.unit, 1) === undefined) return undefined;
  return `${Number(length.value.toPrecision(6))}${length.unit}`;
}

export abstract class CanvasTextDrawingStyles extends ContextMixin {
  /** The line height reads back only while `textWrap` gives it a meaning. */
  get font(): string {
    const { font, wraps } = this[CORE].state.text;
    return (wraps && font.fullText) || font.text;
  }

  /** Also resets `fontStretch` and `fontVariantCaps`, which are part of the shorthand. */
  set font(value: string) {
    const font = textEngine().parseFont(`${value}`);
    const { state } = this[CORE];
    if (font)
      state.text = { ...state.text, font, stretch: font.stretch, caps: font.isSmallCaps ? "small-caps" : "normal" };
  }

  get textAlign(): CanvasTextAlign {
    return this[CORE].state.text.align;
  }

  set textAlign(value: CanvasTextAlign) {
    setTextStyle(this[CORE], "align", matchEnum(value, TEXT_ALIGNS));
  }

  get textBaseline(): CanvasTextBaseline {
    return this[CORE].state.text.baseline;
  }

  set textBaseline(value: CanvasTextBaseline) {
    setTextStyle(this[CORE], "baseline", matchEnum(value, TEXT_BASELINES));
  }

  get direction(): CanvasDirection {
    return this[CORE].state.text.direction;
  }

  set direction(value: CanvasDirection) {
    setTextStyle(this[CORE], "direction", matchEnum(value, DIRECTIONS));
  }

  get fontKerning(): CanvasFontKerning {
    return this[CORE].state.text.kerning;
  }

  set fontKerning(value: CanvasFontKerning) {
    setTextStyle(this[CORE], "kerning", matchEnum(value, FONT_KERNINGS));
  }

  get fontStretch(): CanvasFontStretch {
    return this[CORE].state.text.stretch;
  }

  set fontStretch(value: CanvasFontStretch) {
    setTextStyle(this[CORE], "stretch", matchEnum(value, FONT_STRETCHES));
  }

  get fontVariantCaps(): CanvasFontVariantCaps {
    return this[CORE].state.text.caps;
  }

  set fontVariantCaps(value: CanvasFontVariantCaps) {
    setTextStyle(this[CORE], "caps", matchEnum(value, FONT_VARIANT_CAPS));
  }

  get textRendering(): CanvasTextRendering {
    return this[CORE].state.text.rendering;
  }

  set textRendering(value: CanvasTextRendering) {
    setTextStyle(this[CORE], "rendering", matchEnum(value, TEXT_RENDERINGS));
  }

  get letterSpacing(): string {
    return this[CORE].state.text.letterSpacing;
  }

  set letterSpacing(value: string) {
    setTextStyle(this[CORE], "letterSpacing", toSpacing(`${value}`));
  }

  get wordSpacing(): string {
    return this[CORE].state.text.wordSpacing;
  }

  set wordSpacing(value: string) {
    setTextStyle(this[CORE], "wordSpacing", toSpacing(`${value}`));
  }

  get lang(): string {
    return this[CORE].state.text.lang;
  }

  set lang(value: string) {
    setTextStyle(this[CORE], "lang", `${value}`);
  }

  /** Not in the standard: the CSS property `font-feature-settings`, as in `'"tnum", "liga" off'`. */
  get fontFeatureSettings(): string {
    return this[CORE].state.text.featureSettings;
  }

  set fontFeatureSettings(value: string) {
    const text = `${value}`;
    setTextStyle(this[CORE], "featureSettings", textEngine().parseFeatureSettings(text) ? text : undefined);
  }

  /** Not in the standard: the CSS property `font-variation-settings`, as in `'"wght" 650'`. */
  get fontVariationSettings(): string {
    return this[CORE].state.text.variationSettings;
  }

  set fontVariationSettings(value: string) {
    const text = `${value}`;
    setTextStyle(this[CORE], "variationSettings", textEngine().parseVariationSettings(text) ? text : undefined);
  }

  /** Not in the standard. Whether text breaks at line feeds, and at `maxWidth` rather than being squeezed. */
  get textWrap(): boolean {
    return this[CORE].state.text.wraps;
  }

  set textWrap(value: boolean) {
    setTextStyle(this[CORE], "wraps", Boolean(value));
  }

  /** Not in the standard. The most lines that wrapped text has; the last then ends in an ellipsis. 0 is no limit. */
  get lineClamp(): number {
    return this[CORE].state.text.lineClamp;
  }

  set lineClamp(value: number) {
    const lines = Math.floor(value);
    setTextStyle(this[CORE], "lineClamp", lines === Infinity ? 0 : lines >= 0 ? lines : undefined);
  }

  /** Not in the standard: the CSS property `text-decoration`, as in `"underline wavy red"`. */
  get textDecoration(): string {
    return this[CORE].state.text.decoration?.text ?? "none";
  }

  set textDecoration(value: string) {
    setTextStyle(this[CORE], "decoration", textEngine().parseTextDecoration(`${value}`) ?? undefined);
  }
}
