import { type Backend, inLayer } from "../../list/backend.ts";
import { spreadsInk } from "../../list/effects.ts";
import { type GlyphRun, placeRun } from "../../list/glyphs.ts";
import { type Paint, type Pen, PLAIN_STYLE, type Style } from "../../list/style.ts";
import type { Font } from "../layout/font.ts";
import type { TextStyle } from "../style.ts";
import { Decorator } from "./decoration.ts";

/** Each step is given the style to draw in. */
type Step = (style: Style) => void;

export interface BlockDrawing {
  readonly font: Font;
  readonly runs: readonly (GlyphRun & { readonly width: number })[];
  readonly paint: Paint;
  readonly pen: Pen | null;
}

/** The lines and their decorations cast one shadow, and are composited once. */
export function drawBlock(
  backend: Backend,
  block: BlockDrawing,
  { decoration, drawsPaths }: TextStyle,
  style: Style,
): void {
  const { font, runs, paint, pen } = block;
  const { transform, antialias, imageSmoothingEnabled, imageSmoothingQuality } = style;
  const pixel = transform.keepsAxes && transform.scaleY > 0 && !drawsPaths ? 1 / transform.scaleY : 0;
  const decorator = decoration && new Decorator(font, decoration, pixel);
  const linePaint: Paint = decoration?.color ? { kind: "solid", color: decoration.color } : paint;
  const steps: Step[] = [];
  const decorate = (run: BlockDrawing["runs"][number], isOver: boolean): void => {
    const path = decorator?.pathOf(run.width, isOver);
    if (!path || path.isEmpty) return;
    const toDevice = placeRun({ ...run, squeeze: 1 }, transform);
    steps.push((inner) =>
      pen
        ? backend.stroke(path, toDevice, pen, linePaint, inner)
        : backend.fill(path, toDevice, "nonzero", linePaint, inner),
    );
  };
  for (const run of runs) {
    decorate(run, false);
    steps.push((inner) => backend.glyphs(run, pen, paint, inner));
    decorate(run, true);
  }
  const draw: Step = (inner) => {
    for (const step of steps) step(inner);
  };
  const isPlain = style.operator === "source-over" && !spreadsInk(style) && (style.globalAlpha === 1 || !decorator);
  // Erasing twice is erasing once, and it takes no notice of the paint's alpha, as a layer would.
  if (isPlain || style.operator === "clear" || steps.length === 1) draw(style);
  else {
    const inner = { ...PLAIN_STYLE, transform, antialias, imageSmoothingEnabled, imageSmoothingQuality };
    inLayer(backend, style, () => draw(inner));
  }
}
