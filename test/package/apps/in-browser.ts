import { createCanvas, preload } from "exact-canvas/browser";

export const ready: Promise<void> = preload("bold-text", "svg");
export const ctx: CanvasRenderingContext2D = createCanvas(8, 8).getContext("2d");
// @ts-expect-error A browser has no Buffer.
createCanvas(8, 8).toBuffer();
