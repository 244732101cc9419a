import { Canvas, createCanvas, loadImage, OffscreenCanvas, PDFDocument } from "exact-canvas";

declare function drawChart(ctx: CanvasRenderingContext2D): void;
declare function drawOffscreen(ctx: OffscreenCanvasRenderingContext2D): void;
/** As Chart.js types the first argument of its constructor. */
declare function newChart(
  item: string | CanvasRenderingContext2D | HTMLCanvasElement | { canvas: HTMLCanvasElement },
): void;

newChart(createCanvas(8, 8));
newChart(new Canvas(8, 8));
const ctx = createCanvas(8, 8).getContext("2d");
drawChart(ctx);
drawOffscreen(new OffscreenCanvas(8, 8).getContext("2d"));
loadImage("photo.jpg").then((image) => ctx.drawImage(image, 0, 0));
ctx.drawImage(new OffscreenCanvas(8, 8), 0, 0);
export const png: Buffer = ctx.canvas.toBuffer("image/png");
export const responses = [
  new Response(ctx.canvas.toBuffer("image/png")),
  new Response(ctx.canvas.encodeStream("png")),
  new Response(new PDFDocument().close()),
  new Blob([ctx.canvas.encodeSync("webp")]),
];
export const source: Promise<CanvasImageSource> = loadImage("photo.jpg");
