import "./node/platform.ts";

export { type Canvas, type CanvasContext, createCanvas } from "./node/compat/canvas-renderer.ts";
