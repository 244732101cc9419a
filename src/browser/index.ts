import "./platform.ts";

export * from "../api/index.ts";
export type { ColorSpace } from "../color/color.ts";
export { type PreloadPart, preload } from "./assets.ts";
