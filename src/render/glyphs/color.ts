import { BLACK, type Color } from "../../color/color.ts";
import type { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { GLYPH_PHASES } from "../../kernel/abi.ts";
import { inLayer } from "../../list/backend.ts";
import { glyphReach } from "../../list/extent.ts";
import { type ColorGlyph, foregroundOf, keyOfForeground } from "../../list/glyphs.ts";
import { type Paint, PLAIN_STYLE, type Style } from "../../list/style.ts";
import { SurfaceBitmap } from "../bitmap.ts";
import { drawBitmap } from "../pictures.ts";
import type { Rasterizer } from "../rasterizer.ts";
import { Surface } from "../surface.ts";

/** A glyph drawn once at one scale and phase. `left` and `top` lead from its origin's pixel to its corner. */
interface Sprite {
  readonly image: SurfaceBitmap;
  readonly left: number;
  readonly top: number;
}

/** In device pixels. A larger glyph is painted straight onto the canvas. */
const MAX_SPRITE_SIDE = 256;
const SPRITE_BYTES = 500;
export const MAX_SPRITE_CACHE_BYTES = 8 * 2 ** 20;

/** The sprites share one budget, and are dropped together. */
const cache = { sprites: new WeakMap<ColorGlyph, Map<string, Sprite>>(), bytes: 0 };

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
  const foreground = foregroundOf(glyph, color);
  const outer = { ...PLAIN_STYLE, clip: style.clip, globalAlpha: style.globalAlpha * color.alpha };
  const box = bounds.through(toDevice);
  if (!(Math.max(box.right - box.left, box.bottom - box.top) <= MAX_SPRITE_SIDE)) {
    inLayer(
      rasterizer,
      outer,
      () => glyph.draw(rasterizer, toDevice, foreground),
      box.inflated(glyphReach(null, toDevice)),
    );
    return;
  }
  const { a, b, c, d } = toDevice;
  const [x, y] = [toDevice.e, toDevice.f].map((position) => Math.round(position * GLYPH_PHASES) / GLYPH_PHASES);
  const [column, row] = [Math.floor(x), Math.floor(y)];
  const { image, left, top } = spriteOf(
    rasterizer,
    glyph,
    bounds,
    new Matrix(a, b, c, d, x - column, y - row),
    foreground,
  );
  const source = { x: 0, y: 0, width: image.width, height: image.height };
  drawBitmap(rasterizer.target, image, source, Matrix.IDENTITY.offset(column + left, row + top), outer);
}

function spriteOf(
  rasterizer: Rasterizer,
  glyph: ColorGlyph,
  bounds: Bounds,
  transform: Matrix,
  foreground: Color,
): Sprite {
  if (cache.bytes > MAX_SPRITE_CACHE_BYTES) Object.assign(cache, { sprites: new WeakMap(), bytes: 0 });
  const sprites = cache.sprites.get(glyph) ?? new Map<string, Sprite>();
  const key = [...Object.values(transform), keyOfForeground(foreground)].join();
  let sprite = sprites.get(key);
  if (!sprite) {
    const box = bounds.through(transform);
    const [left, top] = [Math.floor(box.left), Math.floor(box.top)];
    const [width, height] = [box.right - left, box.bottom - top].map(
      (side) => Math.min(Math.floor(side), MAX_SPRITE_SIDE + 1) + 1,
    );
    const surface = new Surface(width, height);
    sprite = { image: new SurfaceBitmap(surface), left, top };
    rasterizer.drawOn(surface, (backend) => glyph.draw(backend, transform.offset(-left, -top), foreground));
    cache.sprites.set(glyph, sprites.set(key, sprite));
    cache.bytes += SPRITE_BYTES + 4 * width * height;
  }
  return sprite;
}
