import type { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path.ts";
import { callbackTable } from "./callbacks.ts";
import type { Pointer } from "./exports.ts";
import type { HarfBuzz } from "./instance.ts";

let path = new Path();

const pen = callbackTable("draw", () => ({
  move_to: ["iiiffi:", (_funcs, _data, _state, x, y) => path.moveTo(x, y)],
  line_to: ["iiiffi:", (_funcs, _data, _state, x, y) => path.lineTo(x, y)],
  quadratic_to: ["iiiffffi:", (_funcs, _data, _state, x1, y1, x, y) => path.quadraticTo(x1, y1, x, y)],
  cubic_to: ["iiiffffffi:", (_funcs, _data, _state, x1, y1, x2, y2, x, y) => path.cubicTo(x1, y1, x2, y2, x, y)],
  close_path: ["iiii:", () => path.close()],
}));

/** A glyph's unhinted outline, mapped from HarfBuzz's steps by `transform`. */
export function readOutline(harfBuzz: HarfBuzz, font: Pointer, glyph: number, transform: Matrix): Path {
  path = new Path();
  path.transform = transform;
  harfBuzz.api.hb_font_draw_glyph(font, glyph, pen(harfBuzz), 0);
  return path;
}
