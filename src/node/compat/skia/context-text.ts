import { CORE, ContextMixin } from "../../../api/context/core.ts";
import { CanvasText } from "../../../api/context/text.ts";
import { setTextStyle } from "../../../api/context/text-styles.ts";
import { TextMetrics, type TextMetricsLine } from "../../../api/text-metrics.ts";
import { isObject, matchEnum, quote } from "../../../api/webidl.ts";
import { FONT_STRETCHES, STRETCH_PERCENTAGES } from "../../../css/font.ts";
import { normalize } from "../../../css/syntax.ts";
import { type CanvasTextAlign, FONT_VARIANT_CAPS, TEXT_ALIGNS } from "../../../text/style.ts";
import { CanvasRenderingContext2D as NodeContext } from "../context.ts";
import { extensionsOf } from "../extension-state.ts";
import { featuresOf } from "../font-variants.ts";
import { unsupported } from "../lacking.ts";
import { adopt } from "./images.ts";
import { Path2D } from "./path2d.ts";

const LONGHANDS = ["fontVariantLigatures", "fontVariantNumeric", "fontVariantPosition"] as const;

/** From `{ wght: 625 }` or `{ liga: false }` to CSS. */
function toSettings(value: string | Record<string, number | boolean>): string {
  if (!isObject(value)) return value;
  const settings = Object.entries(value).map(([tag, setting]) => `${JSON.stringify(tag)} ${Number(setting)}`);
  return settings.join(", ") || "normal";
}

const setInherited = (context: object, name: string, value: string): boolean =>
  Reflect.set(NodeContext.prototype, name, value, context);

function refuseRuns(): never {
  throw unsupported("Measuring the runs of a line");
}

class Metrics extends TextMetrics {
  override get lines(): TextMetricsLine[] {
    return super.lines.map((line) => Object.defineProperty(line, "runs", { get: refuseRuns }));
  }
}

/** Where skia-canvas's text attributes take more than the main entry's. */
export abstract class SkiaText extends ContextMixin {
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

  /** A keyword, or the percentage of one. */
  get fontStretch(): string {
    return this[CORE].state.text.stretch;
  }

  set fontStretch(value: string) {
    const text = `${value}`;
    const stretch = FONT_STRETCHES.find((name) => text === name || text === `${STRETCH_PERCENTAGES[name]}%`);
    if (!stretch && text.endsWith("%")) throw unsupported(`A fontStretch of ${quote(text)}, between two keywords,`);
    setTextStyle(this[CORE], "stretch", stretch);
  }

  /** The CSS shorthand, with its keywords for capitals, ligatures, numbers and position. */
  get fontVariant(): string {
    const values = [this[CORE].state.text.caps, ...LONGHANDS.map((name) => extensionsOf(this[CORE])[name])];
    return values.filter((value) => value !== "normal").join(" ") || "normal";
  }

  set fontVariant(value: string) {
    const keywords = normalize(`${value}`).split(/\s+/);
    const caps = FONT_VARIANT_CAPS.find((name) => name !== "normal" && keywords.includes(name));
    const isKnown = (keyword: string): boolean =>
      keyword === caps || LONGHANDS.some((name) => featuresOf(name, keyword));
    const unknown = keywords.find((keyword) => !isKnown(keyword));
    if (unknown) throw unsupported(`The fontVariant ${quote(unknown)}`);
    setTextStyle(this[CORE], "caps", caps ?? "normal");
    for (const name of LONGHANDS) {
      setInherited(this, name, keywords.filter((keyword) => featuresOf(name, keyword)).join(" ") || "normal");
    }
  }

  get fontFeatureSettings(): string {
    return extensionsOf(this[CORE]).fontFeatureSettings;
  }

  set fontFeatureSettings(value: string | Record<string, number | boolean>) {
    setInherited(this, "fontFeatureSettings", toSettings(value));
  }

  get fontVariationSettings(): string {
    return this[CORE].state.text.variationSettings;
  }

  set fontVariationSettings(value: string | Record<string, number>) {
    setInherited(this, "fontVariationSettings", toSettings(value));
  }

  measureText(...values: Parameters<CanvasText["measureText"]>): TextMetrics {
    return adopt(CanvasText.prototype.measureText.apply(this, values), Metrics);
  }

  outlineText(text: string, maxWidth?: number): Path2D {
    return new Path2D(CanvasText.prototype.outlineText.call(this, text, maxWidth));
  }
}
