import { BLACK, type Color } from "../../color/color.ts";
import type { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { inLayer } from "../../list/backend.ts";
import type { ColorGlyph } from "../../list/glyphs.ts";
import { type Paint, PLAIN_STYLE, type Style } from "../../list/style.ts";
import { layerOf } from "../layer.ts";
import { drawSurface } from "../pictures.ts";
import { Rasterizer } from "../rasterizer.ts";
import { Surface } from "../surface.ts";
import { glyphCache } from "./cache.ts";
import { PHASES } from "./masks.ts";

/** A glyph drawn once at one scale and phase. `left` and `top` lead from its origin's pixel to its corner. */
export interface Sprite {
  readonly image: Surface;
  readonly left: number;
  readonly top: number;
}

/** In device pixels. A larger glyph is painted straight onto the canvas. */
const MAX_SPRITE_SIDE = 256;
const SPRITE_BYTES = 500;

/** The glyph keeps its own colours, but fades with the alpha of a solid paint. `style` may only clip and fade. */
export function drawColorGlyph(
  rasterizer: Rasterizer,
  glyph: ColorGlyph,
  bounds: Bounds,
  toDevice: Matrix,
  paint: Paint,
  style: Style,
): void {
  const color = paint.kind === "solid" ? paint.color : BLACK;
  const foreground = glyph.usesForeground ? color : BLACK;
  const outer = { ...PLAIN_STYLE, clip: style.clip, globalAlpha: style.globalAlpha * color.alpha };
  const box = bounds.through(toDevice);
  if (!(Math.max(box.right - box.left, box.bottom - box.top) <= MAX_SPRITE_SIDE)) {
    inLayer(rasterizer, outer, () => glyph.draw(rasterizer, toDevice, foreground));
    return;
  }
  const { a, b, c, d } = toDevice;
  const [x, y] = [toDevice.e, toDevice.f].map((position) => Math.round(position * PHASES) / PHASES);
  const [column, row] = [Math.floor(x), Math.floor(y)];
  const { image, left, top } = spriteOf(glyph, bounds, new Matrix(a, b, c, d, x - column, y - row), foreground);
  const source = { x: 0, y: 0, width: image.width, height: image.height };
  drawSurface(rasterizer.target, image, source, Matrix.IDENTITY.offset(column + left, row + top), outer);
}

function spriteOf(glyph: ColorGlyph, bounds: Bounds, transform: Matrix, foreground: Color): Sprite {
  const sprites = glyphCache.sprites.get(glyph) ?? new Map<string, Sprite>();
  const key = [...Object.values(transform), foreground.red, foreground.green, foreground.blue].join();
  let sprite = sprites.get(key);
  if (!sprite) {
    const box = bounds.through(transform);
    const [left, top] = [Math.floor(box.left), Math.floor(box.top)];
    const [width, height] = [box.right - left, box.bottom - top].map(
      (side) => Math.min(Math.floor(side), MAX_SPRITE_SIDE + 1) + 1,
    );
    sprite = { image: new Surface(width, height), left, top };
    const rasterizer = new Rasterizer(layerOf(sprite.image));
    glyph.draw(rasterizer, transform.offset(-left, -top), foreground);
    rasterizer.release();
    glyphCache.sprites.set(glyph, sprites.set(key, sprite));
    glyphCache.bytes += SPRITE_BYTES + 4 * width * height;
  }
  return sprite;
}
