import type { ContextCore } from "../../../api/context/core.ts";
import type { CssFont } from "../../../css/font.ts";
import type { Path } from "../../../geometry/path.ts";
import type { Projection } from "../../../geometry/projection.ts";
import { changeExtensions, type ExtensionState, extensionsOf } from "../extension-state.ts";

export const DASH_FITS = ["move", "turn", "follow"] as const;

export type DashFit = (typeof DASH_FITS)[number];

/** A named instance of a variable font, and the font that it was chosen for. */
export interface ChosenInstance {
  readonly name: string;
  readonly settings: string;
  readonly font: CssFont;
}

/** What `save` saves of skia-canvas's attributes. One that is missing has its default. */
export interface SkiaState extends ExtensionState {
  /** Applies after the drawing state's transform, which stays affine. */
  readonly projection?: Projection | undefined;
  readonly lineDashMarker?: Path | undefined;
  readonly lineDashFit?: DashFit;
  readonly fontHinting?: boolean;
  readonly fontSmoothing?: boolean;
  /** The keywords of `fontVariant` that have no attribute of their own. */
  readonly otherVariants?: string | undefined;
  readonly instance?: ChosenInstance | undefined;
  /** As it was set, without the instance's. */
  readonly fontVariationSettings?: string;
}

export const stateOf: (core: ContextCore) => SkiaState = extensionsOf;

export const changeState: (core: ContextCore, changes: Partial<SkiaState>) => SkiaState = changeExtensions;
