// A drawing inside another: a vector canvas, an SVG image or a colour glyph.
import { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Clip } from "../../list/clip.ts";
import type { FilterGraph, FilterStep } from "../../list/drawing-effect.ts";
import type { Drawing } from "../../list/picture.ts";
import { PLAIN_STYLE } from "../../list/style.ts";
import { runNow, type Work } from "../../support/errand.ts";
import { isNear } from "./crop.ts";
import { boundsOf, extentOf, group, holds, type Node, pathOf, WHITE } from "./nodes.ts";
import { inGrey, silhouette } from "./recolor.ts";
import { type Setting, snapshot } from "./setting.ts";
import { stepsOf } from "./steps.ts";
import { unseenText } from "./unseen.ts";

/** A drawing is composed whole, to be used again, if about this share of it shows. */
const LEAST_SHOWN_SHARE = 1 / 16;
const MOST_KEPT = 64;

const areaOf = ({ left, top, right, bottom }: Bounds): number => (right - left) * (bottom - top);

function* commandNodes(drawing: Drawing, placement: Matrix, view: Bounds, setting: Setting): Work<readonly Node[]> {
  return yield* setting.compose(yield* stepsOf(drawing, placement), view, {
    ...setting,
    format: drawing.format,
    depth: setting.depth + 1,
  });
}

/** Readers disagree on an image in a filter, and a displacement has one scale. */
const isWritable = ({ operation }: FilterStep): boolean =>
  operation.kind !== "picture" && (operation.kind !== "displace" || operation.scaleX === operation.scaleY);

function* filteredNodes(
  drawing: Drawing,
  { steps }: FilterGraph,
  placement: Matrix,
  view: Bounds,
  setting: Setting,
): Work<Node[]> {
  const whole = { x: 0, y: 0, width: drawing.width, height: drawing.height };
  const region = boundsOf(whole);
  const placed = region.through(placement);
  if (!setting.abilities.holdsFilters || !steps.every(isWritable) || !isNear(placed, view)) {
    const style = { ...PLAIN_STYLE, transform: placement };
    const image = snapshot(setting, view, (backend) => backend.image(drawing, whole, whole, style));
    return image ? [image, ...(yield* stepsOf(drawing, placement)).flatMap((step) => unseenText(step, view))] : [];
  }
  // The filter works in the drawing's own units.
  const content = group(yield* commandNodes(drawing, placement, placed, setting), {
    transform: placement.invert(),
    extent: region,
  });
  const filtered = group([content], { filters: [{ kind: "graph", steps, region }], extent: region });
  return [group([filtered], { transform: placement })];
}

/** Right within `view`, and anything outside it. */
function* effectNodes(drawing: Drawing, placement: Matrix, view: Bounds, setting: Setting): Work<readonly Node[]> {
  const { effect } = drawing;
  if (effect?.kind === "filter") return yield* filteredNodes(drawing, effect, placement, view, setting);
  const nodes = yield* commandNodes(drawing, placement, view, setting);
  if (!effect || nodes.length === 0) return nodes;
  const stencil = yield* effectNodes(effect.mask, placement, view, setting);
  return [group(nodes, { mask: effect.channel === "alpha" ? silhouette(stencil, WHITE) : inGrey(stencil) })];
}

/** `part` is in the drawing's own units. */
function* partNodes(
  drawing: Drawing,
  part: Bounds,
  placement: Matrix,
  view: Bounds,
  setting: Setting,
): Work<readonly Node[]> {
  // The margin tells what sticks out from what ends at the edge.
  const nodes = yield* effectNodes(drawing, placement, view.inflated(1), setting);
  if (nodes.length === 0 || (placement.keepsAxes && holds(view, extentOf(nodes)))) return nodes;
  const inverse = placement.invert();
  if (!inverse) return [];
  const path = pathOf(part.intersection(view.inflated(1).through(inverse)));
  return [group(nodes, { clip: new Clip(null, path, placement, "nonzero", true), extent: view })];
}

function* knownNodes(drawing: Drawing, part: Bounds, scaling: Matrix, setting: Setting): Work<readonly Node[]> {
  const versions = setting.known.get(drawing) ?? new Map<string, readonly Node[]>();
  const key = [
    scaling.a,
    scaling.d,
    part.left,
    part.top,
    part.right,
    part.bottom,
    setting.depth,
    setting.shadows,
  ].join();
  const nodes = versions.get(key) ?? (yield* partNodes(drawing, part, scaling, part.through(scaling), setting));
  if (versions.size === MOST_KEPT) versions.clear();
  setting.known.set(drawing, versions.set(key, nodes));
  return nodes;
}

/**
 * Pixels are made for the grid, so a drawing is composed at about the scale at which it lands.
 * Scales other than whole numbers go up to a power of two, so that a few versions serve for all.
 */
function scalingFor({ scaleX, scaleY }: Matrix): Matrix {
  const scale = Number(Math.max(scaleX, scaleY).toPrecision(9));
  let power = 1;
  while (power < scale) power *= 2;
  while (power / 2 >= scale) power /= 2;
  const rounded = (side: number): number =>
    Number(((side / scale) * (Number.isInteger(scale) ? scale : power)).toPrecision(6));
  return Matrix.IDENTITY.scale(rounded(scaleX), rounded(scaleY));
}

export function* drawingNode(
  drawing: Drawing,
  part: Bounds,
  toDevice: Matrix,
  view: Bounds,
  setting: Setting,
): Work<Node | null> {
  const placed = part.through(toDevice);
  const extent = placed.intersection(view);
  if (extent.isEmpty) return null;
  const scaling = scalingFor(toDevice);
  const unscaling = scaling.invert();
  if (!unscaling || !(areaOf(extent) >= LEAST_SHOWN_SHARE * areaOf(placed)) || !isNear(placed, extent)) {
    const nodes = yield* partNodes(drawing, part, toDevice, extent, setting);
    return nodes.length > 0 ? group(nodes, { extent }) : null;
  }
  const nodes = yield* knownNodes(drawing, part, scaling, setting);
  return nodes.length > 0 ? group(nodes, { extent, transform: toDevice.multiply(unscaling), isShared: true }) : null;
}

export function tileNodes(drawing: Drawing, scaling: Matrix, setting: Setting): readonly Node[] {
  return runNow(knownNodes(drawing, Bounds.between(0, 0, drawing.width, drawing.height), scaling, setting));
}
