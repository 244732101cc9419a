import { createCanvas } from "../../index.ts";
import { record } from "../index.ts";

export function drawn(draw, { width = 64, height = 48, make = createCanvas, options = undefined } = {}) {
  const ctx = make(width, height).getContext("2d", options);
  draw(ctx);
  return ctx;
}

export const pixelsOf = (ctx) => Buffer.from(ctx.getImageData(0, 0, ctx.canvas.width, ctx.canvas.height).data);

/** The context that was drawn on, and its recording after a trip through JSON. */
export function recorded(draw, settings = {}) {
  let recording: unknown;
  const ctx = drawn((ctx) => {
    const recorder = record(ctx);
    draw(ctx);
    recording = JSON.parse(JSON.stringify(recorder.stop()));
  }, settings);
  return { ctx, recording };
}
