import type { Matrix } from "../../geometry/matrix.ts";
import { FARTHEST } from "../../list/layout.ts";
import type { Drawing } from "../../list/picture.ts";
import { Placed } from "../../list/placed.ts";
import { type Box, inflate, ONE_PIXEL } from "../box.ts";
import { createLayer, type Layer, layerOf } from "../layer.ts";
import { Rasterizer } from "../rasterizer.ts";

/** Small enough that sums of its edges are still 32-bit integers. */
export const EVERYWHERE: Box = inflate(ONE_PIXEL, FARTHEST / 4);

/** The drawing's own commands, without its effect. */
export function rasterize(drawing: Drawing, toDevice: Matrix, box: Box, format = drawing.format): Layer {
  const layer = createLayer(box, format);
  const rasterizer = new Rasterizer(layerOf(layer.surface));
  try {
    drawing.play(new Placed(rasterizer, toDevice.offset(-box.left, -box.top)));
  } finally {
    rasterizer.release();
  }
  return layer;
}
