import "./node/platform.ts";

export * from "./api/index.ts";
export type { ColorSpace } from "./color/color.ts";
export { Canvas, createCanvas } from "./node/canvas.ts";
export { deregisterAllFonts, type RegisterFontOptions, registerFont } from "./node/compat/fonts.ts";
export { FontKey, GlobalFonts } from "./node/compat/fonts-global.ts";
export { type JpegConfig, type PngConfig, PngFilter } from "./node/compat/options.ts";
