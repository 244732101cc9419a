import { readFileSync } from "node:fs";
import { afterEach, beforeEach } from "vitest";
import { readTables, withTables } from "../../../scripts/test-fonts/binary.ts";
import { configureFonts, createCanvas, deregisterAllFonts, fonts, GlobalFonts } from "../../index.ts";
import { writeSfnt } from "../files/sfnt.ts";

export const ARIMO = "node_modules/@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf";
export const FLEX = "node_modules/@fontsource-variable/roboto-flex/files/roboto-flex-latin-standard-normal.woff2";
export const ARABIC = "node_modules/@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-400-normal.woff2";

export const testFont = (name: string) => readFileSync(`fonts/${name}`);

/** A font with tables added, replaced or, given null, removed. */
export const altered = (font: Uint8Array, changes) => writeSfnt([withTables(readTables(font), changes)]);

export const tableOf = (font: Uint8Array, tag: string) => [
  ...readTables(font).tables.find((table) => table.tag === tag).data,
];

/** Each test starts with only the default fonts. */
export function isolateFonts() {
  beforeEach(() => void configureFonts({ systemFonts: false, onMissing: null }));
  afterEach(() => {
    deregisterAllFonts();
    GlobalFonts.removeAll();
    fonts.clear();
  });
}

export function contextWith(state = {}, settings = {}) {
  return Object.assign(createCanvas(200, 100).getContext("2d", settings), state);
}

export const widthOf = (text: string, font: string, state = {}) =>
  contextWith({ font, ...state }).measureText(text).width;

export const pixelAt = (ctx, x: number, y: number) => [...ctx.getImageData(x, y, 1, 1).data];

export const pixelsOf = (ctx) => ctx.getImageData(0, 0, ctx.canvas.width, ctx.canvas.height).data;

/** The covered area, in pixels. */
export const inkOf = (ctx) => pixelsOf(ctx).reduce((sum, value, i) => (i % 4 === 3 ? sum + value / 255 : sum), 0);

/** The left, top, right and bottom of the pixels that are not transparent. */
export function inkBoxOf(ctx) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  pixelsOf(ctx).forEach((value, i) => {
    if (i % 4 !== 3 || value === 0) return;
    const [x, y] = [(i >> 2) % ctx.canvas.width, Math.floor((i >> 2) / ctx.canvas.width)];
    box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x + 1), Math.max(box[3], y + 1));
  });
  return box;
}
