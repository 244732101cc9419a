// A step's filters and its shadow.
import { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { filterReach, type Shadow } from "../../list/effects.ts";
import { Placed } from "../../list/placed.ts";
import type { Filter } from "../../list/style.ts";
import { blurReach, MAX_SIGMA } from "../../render/shadow.ts";
import { runNow, type Work } from "../../support/errand.ts";
import { FARTHEST, isNear } from "./crop.ts";
import { bareStyle, glyphsNode, pathNode, pictureNode, rasterFigure } from "./figures.ts";
import { composited, group, type Node, roundedOut, together } from "./nodes.ts";
import { applyMatrix, silhouette } from "./recolor.ts";
import { isSrgb, type Setting, snapshot } from "./setting.ts";
import { drawFigure, type Step } from "./steps.ts";
import { unseenText } from "./unseen.ts";

/** Layers and drawings that are nested deeper are rasterized, and so are shadows in the figures of this many others. */
const MOST_DEPTH = 32;
const MOST_SHADOWS = 2;

/** A layer or a picture, which may hold any amount of work. */
export function* nestedNode(step: Step, view: Bounds, setting: Setting): Work<Node | null> {
  const { figure } = step;
  const extent = step.ink.intersection(view);
  if (extent.isEmpty) return null;
  if (figure.kind === "image" && setting.depth < MOST_DEPTH) return yield* pictureNode(step, figure, extent, setting);
  if (figure.kind !== "layer" || setting.depth >= MOST_DEPTH) return rasterFigure(step, extent, setting);
  const format = { ...setting.format, isOpaque: false };
  return together(yield* setting.compose(figure.steps, extent, { ...setting, format, depth: setting.depth + 1 }));
}

function figureNode(step: Step, view: Bounds, setting: Setting): Node | null {
  const { figure } = step;
  if (figure.kind !== "path" && figure.kind !== "glyphs") return runNow(nestedNode(step, view, setting));
  const extent = step.ink.intersection(view);
  if (extent.isEmpty) return null;
  return figure.kind === "path" ? pathNode(step, figure, extent, setting) : glyphsNode(step, figure, extent, setting);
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

/** It is made with the corner of the figure's ink at the origin, and then moved, so that an equal figure can share it. */
function rasterShadow(
  step: Step,
  filters: readonly Filter[],
  shadow: Shadow,
  view: Bounds,
  setting: Setting,
): Node | null {
  const { sigma, color } = shadow;
  const blurred = blurReach(sigma) === 0 ? filters : [...filters, { kind: "blur", sigma } as const];
  const { left, top, right, bottom } = step.ink;
  const [x, y] = isNear(step.ink, view, FARTHEST) ? [left, top] : [-shadow.x, -shadow.y];
  const [home, back] = [Matrix.IDENTITY.offset(-x, -y), Matrix.IDENTITY.offset(x + shadow.x, y + shadow.y)];
  // Without the rounding, the last bits of equal sizes would differ from place to place.
  const ink = new Bounds().set(left - x, top - y, Math.fround(right - x), Math.fround(bottom - y));
  const reach = ink.inflated(filterReach(blurred, blurReach));
  const area = roundedOut(reach.intersection(view.through(back.invert() as Matrix)));
  if (area.isEmpty) return null;
  const make = (): Node | null => {
    const casting = rasterFiltered(step, blurred, home, area, setting);
    return casting && together(silhouette([casting], color));
  };
  const traits = [sigma, { ...color, alpha: 1 }, setting.format];
  const node = x === left && y === top ? setting.blurred.of(step, filters, area, traits, make) : make();
  if (node?.kind !== "image") return node && group([node], { transform: back });
  return { ...node, toDevice: back.multiply(node.toDevice), extent: node.extent.through(back) };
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
  } else node = rasterShadow(step, filters, shadow, view, setting);
  return composited(node, null, color.alpha, "normal");
}
