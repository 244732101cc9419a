import type { Matrix } from "../../geometry/matrix.ts";
import { FARTHEST } from "../../list/extent.ts";
import type { Drawing } from "../../list/picture.ts";

import { type Box, inflate, ONE_PIXEL } from "../box.ts";
import { createLayer, type Layer } from "../layer.ts";
import { type Host, playOn } from "../play-on.ts";

/** Small enough that sums of its edges are still 32-bit integers. */
export const EVERYWHERE: Box = inflate(ONE_PIXEL, FARTHEST / 4);

/** The drawing's own commands, without its effect. */
export function rasterize(host: Host, drawing: Drawing, toDevice: Matrix, box: Box, format = drawing.format): Layer {
  const layer = createLayer(box, format);
  playOn(host, layer.surface, drawing, toDevice.offset(-box.left, -box.top));
  return layer;
}
