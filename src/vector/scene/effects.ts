// A step's filters and its shadow.
import type { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { filterReach, type Shadow } from "../../list/effects.ts";
import { Placed } from "../../list/placed.ts";
import type { Filter } from "../../list/style.ts";
import { blurReach, MAX_SIGMA } from "../../render/shadow.ts";
import { FARTHEST } from "./crop.ts";
import { bareStyle, glyphsNode, pathNode, pictureNode, rasterFigure } from "./figures.ts";
import { composited, group, type Node, together } from "./nodes.ts";
import { applyMatrix, silhouette } from "./recolor.ts";
import { isSrgb, type Setting, snapshot } from "./setting.ts";
import { drawFigure, type Step } from "./steps.ts";
import { unseenText } from "./unseen.ts";

/** Layers and drawings that are nested deeper are rasterized, and so are shadows in the figures of this many others. */
const MOST_DEPTH = 32;
const MOST_SHADOWS = 2;

function figureNode(step: Step, view: Bounds, setting: Setting): Node | null {
  const { figure } = step;
  const extent = step.ink.intersection(view);
  if (extent.isEmpty) return null;
  if (figure.kind === "path") return pathNode(step, figure, extent, setting);
  if (figure.kind === "glyphs") return glyphsNode(step, figure, extent, setting);
  if (figure.kind === "pixels" || setting.depth >= MOST_DEPTH) return rasterFigure(step, extent, setting);
  if (figure.kind === "image") return pictureNode(step, figure, extent, setting);
  const format = { ...setting.format, isOpaque: false };
  return together(setting.compose(figure.steps, extent, { ...setting, format, depth: setting.depth + 1 }));
}

/** The figure through the filters and then moved, as pixels. */
function rasterFiltered(
  step: Step,
  filters: readonly Filter[],
  move: Matrix,
  view: Bounds,
  setting: Setting,
): Node | null {
  const area = step.ink.inflated(filterReach(filters, blurReach)).through(move).intersection(view);
  // The rasterizer's blur has a largest size in pixels, and so wide a blur has no detail to lose.
  const widest = Math.max(...filters.map((filter) => ("sigma" in filter ? Math.min(filter.sigma, MAX_SIGMA) : 0)));
  const density = Math.min(setting.density, MAX_SIGMA / widest);
  const style = { ...bareStyle(step.style), filters };
  return snapshot({ ...setting, density }, area, (to) => drawFigure(new Placed(to, move), step.figure, style));
}

/** The figure through the filters. Null if it is transparent within `view`. */
export function filteredNode(step: Step, filters: readonly Filter[], view: Bounds, setting: Setting): Node | null {
  const last = filters.at(-1);
  if (!last) return figureNode(step, view, setting);
  const earlier = filters.slice(0, -1);
  const { figure } = step;
  const isFlat =
    figure.kind === "path" || (figure.kind === "glyphs" && !figure.run.words.some((word) => word.hasColor));
  if (isSrgb(setting.format)) {
    if (isFlat && figure.paint.kind === "solid" && filters.every((filter) => filter.kind === "matrix")) {
      const color = filters.reduce((before, { matrix }) => applyMatrix(matrix, before), figure.paint.color);
      return figureNode({ ...step, figure: { ...figure, paint: { kind: "solid", color } } }, view, setting);
    }
    const reach = filterReach(filters, blurReach);
    if (setting.abilities.holdsFilters && reach <= blurReach(MAX_SIGMA)) {
      const node = figureNode(step, view.inflated(reach), setting);
      return node && group([node], { filters, extent: node.extent.inflated(reach) });
    }
    if (last.kind === "shadow" && earlier.length < MOST_SHADOWS) {
      return together([shadowNode(step, earlier, last, view, setting), filteredNode(step, earlier, view, setting)]);
    }
    if (last.kind === "blur" && blurReach(last.sigma) === 0 && earlier.length === 0)
      return figureNode(step, view, setting);
  }
  return together([rasterFiltered(step, filters, Matrix.IDENTITY, view, setting), ...unseenText(step, view)]);
}

/** The shadow of the figure through the filters. */
export function shadowNode(
  step: Step,
  filters: readonly Filter[],
  shadow: Shadow,
  view: Bounds,
  setting: Setting,
): Node | null {
  const { x, y, sigma, color } = shadow;
  const move = Matrix.IDENTITY.offset(x, y);
  const isSharp = blurReach(sigma) === 0;
  const blurred = isSharp ? filters : [...filters, { kind: "blur", sigma } as const];
  const isVector = (isSharp || setting.abilities.holdsFilters) && setting.shadows < MOST_SHADOWS;
  let node: Node | null;
  if (isVector && Math.abs(x) + Math.abs(y) < FARTHEST) {
    const inner = { ...setting, shadows: setting.shadows + 1 };
    const casting = filteredNode(
      step,
      filters,
      view.through(Matrix.IDENTITY.offset(-x, -y)).inflated(blurReach(sigma)),
      inner,
    );
    const shapes = casting ? silhouette([casting], color) : [];
    const blur = isSharp ? [] : [{ kind: "blur", sigma: Math.min(sigma, MAX_SIGMA) } as const];
    const extent = casting?.extent.through(move).inflated(blurReach(sigma));
    node = extent ? group(shapes, { transform: move, filters: blur, extent }) : null;
  } else {
    const casting = rasterFiltered(step, blurred, move, view, setting);
    node = casting && together(silhouette([casting], color));
  }
  return composited(node, null, color.alpha, "normal");
}
