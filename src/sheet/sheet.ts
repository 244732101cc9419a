import type { Backend } from "../list/backend.ts";
import type { RasterSheet } from "./raster-sheet.ts";

/** What a canvas draws on. It decides when its commands become pixels, and throws their errors at once all the same. */
export interface Sheet extends Backend {
  readonly layerDepth: number;
  /** The sheet that has the pixels, given every command so far. */
  raster(): RasterSheet;
  /** Back to blank, with no layer open. */
  reset(): void;
}
