import { type CanvasRenderingContext2D, createCanvas, loadImage, Path2D } from "exact-canvas";

const ctx: CanvasRenderingContext2D = createCanvas(8, 8).getContext("2d", { gammaCorrect: true });
ctx.fill(new Path2D("M0 0H8V8"), "evenodd");
loadImage("photo.jpg").then((image) => ctx.drawImage(image, 0, 0));
export const png: Buffer = ctx.canvas.toBuffer("image/png");

// @ts-expect-error There is no such join.
ctx.lineJoin = "smooth";
// @ts-expect-error The package does not bring lib.dom along.
export type Page = Document;
