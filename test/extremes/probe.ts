// For the benchmark: draws one case with the built package in this new process, and prints what it took.
// With no arguments, prints the names of the cases.
import { OURS, requireHere } from "../../scripts/bench/libraries.ts";
import { EXTREMES } from "./cases.ts";

function probe(name, settings) {
  const { createCanvas } = requireHere(OURS);
  const [ctx, next] = [0, 1].map(() => createCanvas(256, 256).getContext("2d", settings));
  EXTREMES[name][0](ctx, createCanvas);
  ctx.getImageData(0, 0, 256, 256);
  next.fillStyle = "#0f0";
  next.arc(128, 128, 64, 0, 7);
  next.fill();
  const pixelAt = (x, y) => next.getImageData(x, y, 1, 1).data.join();
  const drawsAfterwards = pixelAt(128, 128) === "0,255,0,255" && pixelAt(10, 128) === "0,0,0,0";
  return { peakBytes: process.resourceUsage().maxRSS * 1024, drawsAfterwards };
}

const [name, settings] = process.argv.slice(2);
console.log(JSON.stringify(name ? probe(name, JSON.parse(settings)) : Object.keys(EXTREMES)));
