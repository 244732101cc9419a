// skia-canvas's ways of drawing that the standard lacks. Each is a back end that turns them into ordinary commands, so they
// reach pixels, PDF and SVG alike.
import { Bounds } from "../../../../geometry/bounds.ts";
import type { Projection } from "../../../../geometry/projection.ts";
import type { Backend } from "../../../../list/backend.ts";
import type { Clip } from "../../../../list/clip.ts";
import type { SkiaState } from "../state.ts";
import { Markers } from "./markers.ts";
import { Perspective } from "./perspective.ts";
import { Textures } from "./textures.ts";

export { projectClip } from "./perspective.ts";

/** What lands on the page, before the projection. It has no bounds if the horizon is in sight. */
function viewThrough(projection: Projection, page: Bounds): Bounds {
  const inverse = projection.invert();
  if (!page.corners.every(([x, y]) => inverse.depthAt(x, y) > 0)) return Bounds.everywhere();
  const view = new Bounds();
  for (const { x, y } of page.corners.map(([x, y]) => inverse.map({ x, y }))) view.addPoint(x, y);
  return view;
}

export function withEffects(backend: Backend, state: SkiaState, clip: Clip | null, page: Bounds): Backend {
  const { projection, lineDashMarker, lineDashFit = "turn" } = state;
  const projected = projection ? new Perspective(backend, projection, page, clip) : backend;
  const textured = new Textures(projected, projection ? viewThrough(projection, page) : page);
  return lineDashMarker ? new Markers(textured, lineDashMarker, lineDashFit) : textured;
}
