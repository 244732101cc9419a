import { TRANSPARENT } from "../../color/color.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Renderer } from "../../render/renderer.ts";
import type { Style } from "../../render/style.ts";

/** A style that does nothing to what is drawn. */
export const PLAIN_STYLE: Style = {
  transform: Matrix.IDENTITY,
  clip: null,
  globalAlpha: 1,
  operator: "source-over",
  shadowColor: TRANSPARENT,
  shadowBlur: 0,
  shadowOffsetX: 0,
  shadowOffsetY: 0,
  filters: [],
  imageSmoothingEnabled: true,
  imageSmoothingQuality: "medium",
  antialias: true,
};

/** Composites what `draw` draws as one group, with `style`. */
export function inLayer(renderer: Renderer, style: Style, draw: () => void): void {
  renderer.beginLayer(style);
  try {
    draw();
  } finally {
    renderer.endLayer();
  }
}
