import { CORE, type ContextCore, ContextMixin } from "../../../api/context/core.ts";
import { CanvasText } from "../../../api/context/text.ts";
import { setTextStyle } from "../../../api/context/text-styles.ts";
import { warnOnce } from "../../../api/options.ts";
import { TextMetrics, type TextMetricsLine } from "../../../api/text-metrics.ts";
import { isObject, matchEnum, quote } from "../../../api/webidl.ts";
import { FONT_STRETCHES, STRETCH_PERCENTAGES } from "../../../css/font.ts";
import { normalize } from "../../../css/syntax.ts";
import { once } from "../../../support/once.ts";
import { textEngine } from "../../../text/index.ts";
import {
  type CanvasDirection,
  type CanvasTextAlign,
  FONT_VARIANT_CAPS,
  TEXT_ALIGNS,
  type TextStyle,
} from "../../../text/style.ts";
import { changeFeatures, refineFont } from "../font-attributes.ts";
import { featuresOf } from "../font-variants.ts";
import { adopt } from "./adopt.ts";
import type { TextMetricsRun } from "./font-details.ts";
import { Path2D } from "./path2d.ts";
import { changeState, stateOf } from "./state.ts";

export const fontDetails = once(() => require("./font-details.ts") as typeof import("./font-details.ts"));

const LONGHANDS = ["fontVariantLigatures", "fontVariantNumeric", "fontVariantPosition"] as const;

/** The keywords of `font-variant` that have no attribute of their own, and their OpenType features. */
const OTHER_VARIANTS: Record<string, string> = {
  "historical-forms": "hist",
  jis78: "jp78",
  jis83: "jp83",
  jis90: "jp90",
  jis04: "jp04",
  simplified: "smpl",
  traditional: "trad",
  "full-width": "fwid",
  "proportional-width": "pwid",
  ruby: "ruby",
  stylistic: "salt",
  swash: "swsh",
  ornaments: "ornm",
  annotation: "nalt",
  styleset: "ss",
  "character-variant": "cv",
};

function otherFeatureOf(keyword: string): string | undefined {
  const [, name = "", number = "1"] = /^([\w-]+)(?:\((\d{1,2})\))?$/.exec(keyword) ?? [];
  if (!Object.hasOwn(OTHER_VARIANTS, name)) return undefined;
  const tag = OTHER_VARIANTS[name];
  return tag.length === 2 ? `"${tag}${number.padStart(2, "0")}"` : `"${tag}" ${number}`;
}

/** From `{ wght: 625 }` or CSS to CSS as skia-canvas spells it, or undefined if it is invalid. */
function toSettings(
  value: string | Record<string, number | boolean>,
  parse: (text: string) => readonly (readonly [string, number])[] | null,
): string | undefined {
  const spelt = (settings: readonly (readonly [string, unknown])[]): string =>
    settings
      .map(([tag, setting]) => `${JSON.stringify(tag)} ${Number(setting)}`)
      .sort()
      .join(", ") || "normal";
  const settings = parse(isObject(value) ? spelt(Object.entries(value)) : `${value}`);
  return settings ? spelt([...new Map(settings)]) : undefined;
}

/** The program's own settings come last, and so win over those of a named instance. */
function applyVariations(core: ContextCore): void {
  const { instance, fontVariationSettings = "normal" } = stateOf(core);
  const parts = [instance?.settings, fontVariationSettings].filter((part) => part && part !== "normal");
  setTextStyle(core, "variationSettings", parts.join(", ") || "normal");
}

/** Without `textWrap`, a width cuts the text short, after the last word that fits. */
function cutShort<Values extends unknown[]>({ state }: ContextCore, values: Values, widthAt: number): Values {
  const width = Number(values[widthAt] ?? Infinity);
  if (state.text.wraps || values.length <= widthAt) return values;
  const text = `${values[0]}`.replace(/[\n-\r\x85\u2028\u2029]/g, " ");
  const rest = values.slice(1, widthAt);
  if (!(width < textEngine().measureText(text, state.text).width)) return [text, ...rest] as Values;
  const [, [first]] = textEngine().measureLines(text, Math.max(width, 0), { ...state.text, wraps: true, lineClamp: 0 });
  return [text.slice(0, first.endIndex), ...rest] as Values;
}

function drawText(context: SkiaText, method: "fillText" | "strokeText", values: unknown[]): void {
  const { state } = context[CORE];
  const { antialias } = state;
  state.antialias &&= context.fontSmoothing;
  try {
    Reflect.apply(CanvasText.prototype[method], context, cutShort(context[CORE], values, 3));
  } finally {
    state.antialias = antialias;
  }
}

const MEASURED = Symbol("measured");

const NUMBERS = Object.keys(TextMetrics.prototype) as Exclude<keyof TextMetrics, "lines">[];

/** Its numbers are its own properties, since programs spread and serialize them. */
export class Metrics extends TextMetrics {
  static {
    for (const name of NUMBERS) Object.defineProperty(Metrics.prototype, name, { writable: true });
  }

  /** @internal What was measured. */
  declare [MEASURED]: readonly [text: string, width: number, style: TextStyle];

  override get lines(): (TextMetricsLine & { readonly runs: TextMetricsRun[] })[] {
    const runs = once(() => fontDetails().runsOf(...this[MEASURED]));
    return super.lines.map((line, i) => ({
      ...line,
      get runs() {
        return runs()[i];
      },
    }));
  }

  toJSON(): object {
    return { ...this, lines: this.lines };
  }
}

/** Where skia-canvas's text attributes take more than the main entry's. */
export abstract class SkiaText extends ContextMixin {
  /** With its line height. A relative size counts from 16px, and setting it resets the font's other attributes. */
  get font(): string {
    const { font } = this[CORE].state.text;
    return font.fullText ?? font.text;
  }

  set font(value: string) {
    const core = this[CORE];
    const font = textEngine().parseFont(
      `${value}`.replace(
        /^([^/"',]*?(?:^|\s))([\d.]+)(em|%)(?=[\s/])/i,
        (_, before, size, unit) => `${before}${unit === "%" ? size / 100 : size}rem`,
      ),
    );
    if (!font) return;
    const { instance, stretch } = stateOf(core);
    if (instance) this.fontInstance = "auto";
    if (stretch !== undefined) refineFont(core, { stretch: undefined });
    if (core.state.text.featureSettings !== "normal") this.fontVariant = "normal";
    const caps = font.isSmallCaps ? "small-caps" : "normal";
    core.state.text = { ...core.state.text, font, stretch: font.stretch, caps };
  }

  /** There is no element to inherit from. */
  get direction(): CanvasDirection {
    return this[CORE].state.text.direction === "rtl" ? "rtl" : "ltr";
  }

  set direction(value: CanvasDirection) {
    setTextStyle(this[CORE], "direction", matchEnum(value, ["ltr", "rtl"]));
  }

  /** "justify" widens the spaces of lines that wrap. */
  get textAlign(): CanvasTextAlign | "justify" {
    const { isJustified, align } = this[CORE].state.text;
    return isJustified ? "justify" : align;
  }

  set textAlign(value: CanvasTextAlign | "justify") {
    const align = matchEnum(value, [...TEXT_ALIGNS, "justify"]);
    if (!align) return;
    setTextStyle(this[CORE], "align", align === "justify" ? "start" : align);
    setTextStyle(this[CORE], "isJustified", align === "justify");
  }

  /** A keyword or a percentage. */
  get fontStretch(): string {
    const { stretch } = stateOf(this[CORE]);
    return stretch === undefined ? this[CORE].state.text.stretch : `${stretch}%`;
  }

  set fontStretch(value: string) {
    const core = this[CORE];
    const percentage = Number(/^([\d.]+)%$/.exec(`${value}`)?.[1]);
    const keyword = FONT_STRETCHES.find((name) => `${value}` === name || percentage === STRETCH_PERCENTAGES[name]);
    if (!keyword && !(percentage > 0)) return;
    const stretch = keyword ? undefined : percentage;
    if (stretch !== stateOf(core).stretch) refineFont(core, { stretch });
    setTextStyle(core, "stretch", keyword);
  }

  /** The CSS shorthand. */
  get fontVariant(): string {
    const own = stateOf(this[CORE]);
    const values = [this[CORE].state.text.caps, ...LONGHANDS.map((name) => own[name]), own.otherVariants];
    return values.filter((value) => value && value !== "normal").join(" ") || "normal";
  }

  set fontVariant(value: string) {
    const keywords = normalize(`${value}`).split(/\s+/);
    const caps = FONT_VARIANT_CAPS.find((name) => name !== "normal" && keywords.includes(name));
    const others = keywords.filter(otherFeatureOf);
    const isKnown = (keyword: string): boolean =>
      keyword === caps || others.includes(keyword) || LONGHANDS.some((name) => featuresOf(name, keyword));
    const unknown = keywords.find((keyword) => !isKnown(keyword));
    if (unknown !== undefined) {
      warnOnce(`The fontVariant is ignored: ${quote(unknown)} is not one of its keywords`);
      return;
    }
    setTextStyle(this[CORE], "caps", caps ?? "normal");
    const longhands = LONGHANDS.map((name) => [
      name,
      keywords.filter((keyword) => featuresOf(name, keyword)).join(" ") || "normal",
    ]);
    changeState(this[CORE], { otherVariants: others.join(" ") });
    changeFeatures(this[CORE], { ...Object.fromEntries(longhands), otherFeatures: others.map(otherFeatureOf).join() });
  }

  get fontFeatureSettings(): string {
    return stateOf(this[CORE]).fontFeatureSettings;
  }

  set fontFeatureSettings(value: string | Record<string, number | boolean>) {
    const fontFeatureSettings = toSettings(value, textEngine().parseFeatureSettings);
    if (fontFeatureSettings) changeFeatures(this[CORE], { fontFeatureSettings });
  }

  get fontVariationSettings(): string {
    return stateOf(this[CORE]).fontVariationSettings ?? "normal";
  }

  set fontVariationSettings(value: string | Record<string, number>) {
    const fontVariationSettings = toSettings(value, textEngine().parseVariationSettings);
    if (fontVariationSettings) changeState(this[CORE], { fontVariationSettings });
    applyVariations(this[CORE]);
  }

  /** One of the `instances` of the current font's family, or "auto". */
  get fontInstance(): string {
    return stateOf(this[CORE]).instance?.name ?? "auto";
  }

  set fontInstance(value: string) {
    const core = this[CORE];
    const name = `${value}`;
    const font = stateOf(core).instance?.font ?? core.state.text.font;
    const found = name === "auto" ? undefined : fontDetails().findInstance(font, name);
    if (!found && name !== "auto") {
      warnOnce(`The fontInstance is ignored: ${font.text} has none named ${quote(name)}`);
      return;
    }
    const settings = found && toSettings(found.settings, textEngine().parseVariationSettings);
    changeState(core, { instance: settings ? { name, settings, font } : undefined });
    setTextStyle(core, "font", found?.font ?? font);
    applyVariations(core);
  }

  /** Whether bold and oblique are made up for a family that lacks them. */
  get fontSynthesis(): boolean {
    return stateOf(this[CORE]).fontSynthesis;
  }

  set fontSynthesis(value: boolean) {
    refineFont(this[CORE], { fontSynthesis: Boolean(value) });
  }

  /** False gives text hard edges. */
  get fontSmoothing(): boolean {
    return stateOf(this[CORE]).fontSmoothing ?? true;
  }

  set fontSmoothing(value: boolean) {
    changeState(this[CORE], { fontSmoothing: Boolean(value) });
  }

  /** Reported back, with no effect: outlines are never hinted. */
  get fontHinting(): boolean {
    return stateOf(this[CORE]).fontHinting ?? false;
  }

  set fontHinting(value: boolean) {
    changeState(this[CORE], { fontHinting: Boolean(value) });
  }

  /** Without `textWrap`, what does not fit in `maxWidth` is left out, here and in the other methods for text. */
  fillText(...values: Parameters<CanvasText["fillText"]>): void {
    drawText(this, "fillText", values);
  }

  strokeText(...values: Parameters<CanvasText["strokeText"]>): void {
    drawText(this, "strokeText", values);
  }

  measureText(...values: Parameters<CanvasText["measureText"]>): Metrics {
    const fitting = cutShort(this[CORE], values, 1);
    const metrics = adopt(CanvasText.prototype.measureText.apply(this, fitting), Metrics);
    for (const name of NUMBERS) Reflect.set(metrics, name, Reflect.get(TextMetrics.prototype, name, metrics));
    const width = Number(fitting[1] ?? Infinity);
    metrics[MEASURED] = [`${fitting[0]}`, Number.isNaN(width) ? Infinity : Math.max(width, 0), this[CORE].state.text];
    return metrics;
  }

  outlineText(...values: Parameters<CanvasText["outlineText"]>): Path2D {
    return new Path2D(CanvasText.prototype.outlineText.apply(this, cutShort(this[CORE], values, 1)));
  }
}
