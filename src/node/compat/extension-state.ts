import type { ContextCore } from "../../api/context/core.ts";

export const ANTIALIAS_MODES = ["default", "none", "gray", "subpixel"] as const;
export const FILTER_QUALITIES = ["fast", "good", "best", "nearest", "bilinear"] as const;

export type AntialiasMode = (typeof ANTIALIAS_MODES)[number];
export type FilterQuality = (typeof FILTER_QUALITIES)[number];

/** The other libraries' attributes, as the program set them. The drawing state proper holds their effects. */
export interface ExtensionState {
  readonly antialias: AntialiasMode;
  readonly patternQuality: FilterQuality;
  readonly quality: FilterQuality;
  /** Whether the one of those two that was set last turns smoothing off. */
  readonly takesNearest: boolean;
  readonly imageSmoothingEnabled: boolean;
  readonly textDrawingMode: "path" | "glyph";
  readonly fontFeatureSettings: string;
  readonly fontVariantLigatures: string;
  readonly fontVariantNumeric: string;
  readonly fontVariantPosition: string;
  readonly fontSizeAdjust: string;
  readonly fontOpticalSizing: "auto" | "none";
  /** These three are skia-canvas's: a width between two keywords, and the features of its further variants. */
  readonly fontSynthesis: boolean;
  readonly stretch?: number | undefined;
  readonly otherFeatures?: string | undefined;
}

const DEFAULTS: ExtensionState = {
  antialias: "default",
  patternQuality: "good",
  quality: "good",
  takesNearest: false,
  imageSmoothingEnabled: true,
  textDrawingMode: "path",
  fontFeatureSettings: "normal",
  fontVariantLigatures: "normal",
  fontVariantNumeric: "normal",
  fontVariantPosition: "normal",
  fontSizeAdjust: "none",
  fontOpticalSizing: "auto",
  fontSynthesis: true,
};

export function extensionsOf({ state }: ContextCore): ExtensionState {
  return (state.extensions as ExtensionState | null) ?? DEFAULTS;
}

/** Returns the new values. Saved states keep the old. */
export function changeExtensions(core: ContextCore, changes: Partial<ExtensionState>): ExtensionState {
  const extensions = { ...extensionsOf(core), ...changes };
  core.state.extensions = extensions;
  return extensions;
}
