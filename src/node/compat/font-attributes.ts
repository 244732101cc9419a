// The font attributes that CSS has and the standard's canvas lacks.
import type { ContextCore } from "../../api/context/core.ts";
import { setTextStyle } from "../../api/context/text-styles.ts";
import { parseNumber } from "../../css/length.ts";
import { normalize } from "../../css/syntax.ts";
import type { Refinements } from "../../text/style.ts";
import { changeExtensions, type ExtensionState } from "./extension-state.ts";
import { combineFeatures, type FontVariant, featuresOf } from "./font-variants.ts";

const SIZE_ADJUST = /^(?:(ex-height|cap-height|ch-width|ic-width|ic-height)\s+)?(\S+)$/;

/** Fonts are found by the identity of their refinements, so equal ones are shared. */
const known = new Map<string, Refinements>();
const MOST_KNOWN = 256;

/** `font-size-adjust`, or null for an invalid value. */
function parseSizeAdjust(text: string): { text: string; sizeAdjust?: Refinements["sizeAdjust"] } | null {
  if (text === "none") return { text };
  const [, metric = "ex-height", amount = ""] = SIZE_ADJUST.exec(text) ?? [];
  const share = amount === "from-font" ? undefined : parseNumber(amount);
  if (share === null || (share !== undefined && share < 0)) return null;
  const prefix = metric === "ex-height" ? "" : `${metric} `;
  return { text: `${prefix}${share ?? amount}`, sizeAdjust: { unit: metric.split("-")[0], share } };
}

export function refineFont(core: ContextCore, changes: Partial<ExtensionState>): void {
  const { fontSizeAdjust, fontOpticalSizing, fontSynthesis, stretch } = changeExtensions(core, changes);
  const key = `${[fontSizeAdjust, fontOpticalSizing, fontSynthesis, stretch]}`;
  if (known.size === MOST_KNOWN) known.clear();
  const isAsIs = !fontSynthesis;
  const refinements = known.get(key) ?? {
    ...(stretch !== undefined && { stretch }),
    sizeAdjust: parseSizeAdjust(fontSizeAdjust)?.sizeAdjust,
    declines: { bold: isAsIs, oblique: isAsIs, smallCaps: false, opticalSize: fontOpticalSizing === "none" },
  };
  known.set(key, refinements);
  setTextStyle(core, "refinements", refinements);
}

export function setSizeAdjust(core: ContextCore, text: string): void {
  const parsed = parseSizeAdjust(normalize(text));
  if (parsed) refineFont(core, { fontSizeAdjust: parsed.text });
}

export function changeFeatures(core: ContextCore, changes: Partial<ExtensionState>): void {
  setTextStyle(core, "featureSettings", combineFeatures(changeExtensions(core, changes)));
}

export function setVariant(core: ContextCore, variant: FontVariant, text: string): void {
  if (featuresOf(variant, text)) changeFeatures(core, { [variant]: normalize(text) });
}
