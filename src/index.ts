import "./node/platform.ts";

export type { AnimationFrameOptions, AnimationOptions } from "./api/animation/index.ts";
export * from "./api/index.ts";
export type { ColorSpace } from "./color/color.ts";
export { AnimationEncoder } from "./node/animation-encoder.ts";
export { Canvas, createCanvas } from "./node/canvas.ts";
export { CanvasRenderingContext2D } from "./node/compat/context.ts";
export * from "./node/compat/index.ts";
export { Path2D } from "./node/compat/path2d.ts";
export { configureThreads, type ThreadSettings } from "./platform/thread-settings.ts";
