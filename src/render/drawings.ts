// A drawing that is used as an image or a pattern is played afresh, at the size at which it lands.

import type { ColorFormat } from "../color/format.ts";
import { Matrix } from "../geometry/matrix.ts";
import { placeImage, type Rectangle } from "../list/backend.ts";
import { spreadsInk } from "../list/effects.ts";
import { extentOfRectangle } from "../list/extent.ts";
import type { Drawing } from "../list/picture.ts";
import type { Style } from "../list/style.ts";
import { once } from "../support/once.ts";
import { type Box, boxWithin, contains, cornerOf, heightOf, widthOf } from "./box.ts";
import { textureOf } from "./layer.ts";
import { type Host, playOn } from "./play-on.ts";
import { rectangleShape, UprightRectangle } from "./shape.ts";
import { Surface } from "./surface.ts";
import type { Target } from "./target.ts";

const effects = once(() => require("./effects/draw.ts") as typeof import("./effects/draw.ts"));

/** A drawing keeps its last rasters, as long as they are not large. */
const MOST_KEPT = 4;
const ALWAYS_KEPT_PIXELS = 2 ** 16;
const MOST_KEPT_PIXELS = 2 ** 22;
/** A pattern's tile is stretched beyond this. */
const MOST_TILE_PIXELS = 2 ** 24;
const MOST_TILE_SIDE = 2 ** 14;

const kept = new WeakMap<Drawing, Map<string, Surface>>();

const shown = new WeakSet<Drawing>();

function rasterOf(host: Host, drawing: Drawing, width: number, height: number, placement: Matrix): Surface {
  const rasters = kept.get(drawing) ?? new Map<string, Surface>();
  const key = [width, height, ...Object.values(placement)].join();
  let surface = rasters.get(key);
  if (!surface) {
    for (const [oldKey, old] of rasters) {
      if (rasters.size < MOST_KEPT && old.width * old.height <= MOST_KEPT_PIXELS) continue;
      rasters.delete(oldKey);
      old.clear();
    }
    surface = new Surface(width, height, drawing.format);
    playOn(host, surface, drawing, placement);
  }
  rasters.delete(key);
  kept.set(drawing, rasters.set(key, surface));
  return surface;
}

export function drawDrawing(host: Host, drawing: Drawing, source: Rectangle, to: Rectangle, style: Style): void {
  const { target } = host;
  const toDevice = placeImage(source, to, style.transform);
  const [x, y] = [Math.max(source.x, 0), Math.max(source.y, 0)];
  const width = Math.min(source.x + source.width, drawing.width) - x;
  const height = Math.min(source.y + source.height, drawing.height) - y;
  if (!(width > 0 && height > 0 && toDevice.isInvertible)) return;
  const view = target.sourceView(style);
  if (!view) return;
  const { left, top, right, bottom } = extentOfRectangle(x, y, width, height, toDevice);
  const seen = boxWithin(view, left, top, right, bottom);
  if (drawing.effect) {
    if (seen) effects().drawWithEffect(host, drawing, drawing.effect, toDevice, seen, style);
    return;
  }
  // Out of view, one pixel of it stands in: under some operators the draw still clears the rest.
  const box = seen ?? cornerOf(view);
  const placement = toDevice.offset(-box.left, -box.top);
  // A large drawing is mostly shown once, so its raster is kept only from the second time.
  const isPassing = widthOf(box) * heightOf(box) > ALWAYS_KEPT_PIXELS && !shown.has(drawing);
  shown.add(drawing);
  if (isPassing && seen && style.antialias && toDevice.keepsAxes && isAllOf(target, seen, drawing, style)) {
    playOn(host, target.surface, drawing, placement);
    target.ink?.add(seen);
    return;
  }
  const surface = rasterOf(host, drawing, widthOf(box), heightOf(box), placement);
  // Only now, since playing the drawing makes other rectangles.
  const outline = rectangleShape(x, y, width, height, toDevice, style.antialias);
  // What ends at the drawing's edge has a soft edge of its own, which a soft outline would fade a second time.
  const shape = outline instanceof UprightRectangle ? outline.enclosing() : outline;
  target.draw({ shape, paint: textureOf({ surface, box, view: box }), transform: Matrix.IDENTITY }, style);
  if (isPassing && kept.delete(drawing)) surface.clear();
}

/** Whether the drawing's raster would be just what the target then holds. */
function isAllOf({ surface, box, view }: Target, seen: Box, { format }: Drawing, style: Style): boolean {
  const isPlain = !style.clip && style.globalAlpha === 1 && style.operator === "source-over" && !spreadsInk(style);
  const isAlike = (Object.keys({ ...format, ...surface.format }) as (keyof ColorFormat)[]).every(
    (key) => (format[key] || 0) === (surface.format[key] || 0),
  );
  const isSameSize = contains(seen, view) && contains(box, view) && contains(view, box);
  return isPlain && isAlike && isSameSize && !surface.hasContent;
}

/** The whole drawing in whole pixels, about as fine as the scales ask. */
export function tileOf(host: Host, drawing: Drawing, scaleX: number, scaleY: number): Surface {
  const sideAt = (side: number): number => Math.min(Math.max(Math.round(side), 1), MOST_TILE_SIDE) || 1;
  const [fullWidth, fullHeight] = [sideAt(drawing.width * scaleX), sideAt(drawing.height * scaleY)];
  const share = Math.min(1, Math.sqrt(MOST_TILE_PIXELS / (fullWidth * fullHeight)));
  const [width, height] = [sideAt(fullWidth * share), sideAt(fullHeight * share)];
  return rasterOf(host, drawing, width, height, new Matrix(width / drawing.width, 0, 0, height / drawing.height, 0, 0));
}
