// Sheets with more or fewer pixels than their canvas has units.
import { checkSize, type Pixels } from "../color/pixels.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { Drawing } from "../list/picture.ts";
import { Placed } from "../list/placed.ts";
import { RasterSheet } from "./raster-sheet.ts";

export const sideAt = (side: number, density: number): number => side && Math.max(1, Math.round(side * density));

/** A new sheet with the drawing on it. Each side is rounded to whole pixels, and the drawing fills them. */
export function sheetAtDensity(drawing: Drawing, density: number): RasterSheet {
  const [width, height] = [sideAt(drawing.width, density), sideAt(drawing.height, density)];
  checkSize(`At a density of ${density}, a picture`, width, height, drawing.format.isFloat);
  const sheet = new RasterSheet(width, height, drawing.format);
  drawing.play(new Placed(sheet, Matrix.IDENTITY.scale(width / drawing.width, height / drawing.height)));
  return sheet;
}

/** Fills `into` with one pixel for each unit, from the unit (x, y) on. */
export function readAtDensity(sheet: RasterSheet, density: number, into: Pixels, x: number, y: number): void {
  const [left, top] = [Math.round(x * density), Math.round(y * density)];
  // Both ends are rounded, so that neighbouring rectangles still meet.
  const width = Math.round((x + into.width) * density) - left || 1;
  const height = Math.round((y + into.height) * density) - top || 1;
  const isFloat = into.data.BYTES_PER_ELEMENT === 4;
  checkSize(`At a density of ${density}, a rectangle`, width, height, isFloat);
  const { colorSpace } = into;
  const fine = { width, height, colorSpace, data: new (isFloat ? Float32Array : Uint8Array)(4 * width * height) };
  sheet.surface().read(fine, left, top);
  const coarse = new RasterSheet(into.width, into.height, {
    colorSpace,
    isFloat,
    isOpaque: false,
    gammaCorrect: false,
  });
  coarse.pixels(fine, { x: 0, y: 0, width, height }, Matrix.IDENTITY.scale(into.width / width, into.height / height));
  coarse.surface().read(into, 0, 0);
  coarse.reset();
}
