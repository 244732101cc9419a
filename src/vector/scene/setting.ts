import type { ColorFormat } from "../../color/format.ts";
import type { Bounds } from "../../geometry/bounds.ts";
import type { Backend } from "../../list/backend.ts";
import type { Drawing } from "../../list/picture.ts";
import type { Work } from "../../support/errand.ts";
import { rasterize } from "./bitmaps.ts";
import type { Image, Node } from "./nodes.ts";
import type { Shadows } from "./shadows.ts";
import type { Step } from "./steps.ts";

/** What only one of the formats has. */
export interface Abilities {
  readonly holdsFilters: boolean;
  readonly holdsConic: boolean;
  /** Gradients that repeat or reflect. */
  readonly holdsSpread: boolean;
  /** Otherwise readers take a fixed number of samples along the whole of one. */
  readonly hasExactGradients: boolean;
}

/** What a sheet or a layer is composed under. */
export interface Setting {
  readonly abilities: Abilities;
  readonly density: number;
  /** How the drawing blends. */
  readonly format: ColorFormat;
  /** How many layers and drawings it is inside. */
  readonly depth: number;
  /** How many shadows it is a part of. Each one composes its figure again. */
  readonly shadows: number;
  /** The drawings that have been composed, by their scale and their part. */
  readonly known: WeakMap<Drawing, Map<string, readonly Node[]>>;
  readonly blurred: Shadows;
  compose(steps: readonly Step[], view: Bounds, setting: Setting): Work<readonly Node[]>;
}

/** Whether colours mix as they do in a reader. */
export const isSrgb = ({ colorSpace, gammaCorrect }: ColorFormat): boolean => colorSpace === "srgb" && !gammaCorrect;

/** What `draw` puts on a transparent sheet, as pixels. */
export function snapshot({ density, format }: Setting, area: Bounds, draw: (backend: Backend) => void): Image | null {
  return rasterize(area, density, { ...format, isOpaque: false }, draw);
}
