import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path.ts";
import { callbackTable } from "./callbacks.ts";
import type { Pointer } from "./exports.ts";
import type { HarfBuzz } from "./instance.ts";

/** Outlines share blocks of this many numbers, since making a typed array costs more than reading a glyph. */
const BLOCK_LENGTH = 2 ** 12;

const path = new Path();
let block = new Float64Array(0);
let blockUsed = 0;

const pen = callbackTable("draw", () => ({
  move_to: ["iiiffi:", (_funcs, _data, _state, x, y) => path.moveTo(x, y)],
  line_to: ["iiiffi:", (_funcs, _data, _state, x, y) => path.lineTo(x, y)],
  quadratic_to: ["iiiffffi:", (_funcs, _data, _state, x1, y1, x, y) => path.quadraticTo(x1, y1, x, y)],
  cubic_to: ["iiiffffffi:", (_funcs, _data, _state, x1, y1, x2, y2, x, y) => path.cubicTo(x1, y1, x2, y2, x, y)],
  close_path: ["iiii:", () => path.close()],
}));

/** A glyph's unhinted outline, mapped from HarfBuzz's steps by `transform`. */
export function readOutline(harfBuzz: HarfBuzz, font: Pointer, glyph: number, transform: Matrix): Path {
  path.clear();
  path.transform = transform;
  harfBuzz.api.hb_font_draw_glyph(font, glyph, pen(harfBuzz), 0);
  if (blockUsed + path.length > block.length) {
    block = new Float64Array(Math.max(path.length, BLOCK_LENGTH));
    blockUsed = 0;
  }
  const outline = new Path();
  outline.data = block.subarray(blockUsed, blockUsed + path.length);
  blockUsed += path.length;
  outline.addPath(path, Matrix.IDENTITY);
  return outline;
}
