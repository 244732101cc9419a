import type { Matrix } from "../geometry/matrix.ts";
import type { Drawing } from "../list/picture.ts";
import { Placed } from "../list/placed.ts";
import { layerOf } from "./layer.ts";
import { Rasterizer } from "./rasterizer.ts";
import type { Surface } from "./surface.ts";

/** The drawing's own commands, without any effect that it has. */
export function playOn(surface: Surface, drawing: Drawing, placement: Matrix): void {
  const rasterizer = new Rasterizer(layerOf(surface));
  try {
    drawing.play(new Placed(rasterizer, placement));
  } finally {
    rasterizer.release();
  }
}
