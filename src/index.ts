import "./node/platform.ts";

export * from "./api/index.ts";
export type { ColorSpace } from "./color/color.ts";
export { Canvas, createCanvas } from "./node/canvas.ts";
export { type JpegConfig, type PngConfig, PngFilter } from "./node/compat/options.ts";
