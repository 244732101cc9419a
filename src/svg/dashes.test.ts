import { expect, it } from "vitest";
import { createCanvas, loadImage } from "../index.ts";

// Chromium measures this circle by its chords, as 439.11 long in place of 439.82, and its last dash lies 0.18 too far on.
it("a circle's dashes lie at their true distances along it", async () => {
  const image = await loadImage(
    Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="-100 -100 200 200" width="400" height="400">
      <circle r="70" fill="none" stroke="green" stroke-width="10" stroke-dasharray="10 20"/></svg>`),
  );
  const ctx = createCanvas(400, 400).getContext("2d");
  ctx.drawImage(image, 0, 0);
  const { data } = ctx.getImageData(0, 0, 400, 400);
  const dashes = Array.from({ length: 15 }, () => ({ ink: 0, moment: 0 }));
  for (let i = 0; i < 400 * 400; i++) {
    const alpha = data[4 * i + 3];
    if (alpha === 0) continue;
    const along = 70 * Math.atan2(Math.floor(i / 400) - 199.5, (i % 400) - 199.5);
    const fromFirstMiddle = (along < -3 ? along + 140 * Math.PI : along) - 5;
    const index = Math.round(fromFirstMiddle / 30);
    dashes[index].ink += alpha;
    dashes[index].moment += alpha * (fromFirstMiddle - 30 * index);
  }
  // A level of 255 at an end of a dash is far less than this, in pixels half a unit wide.
  expect(Math.max(...dashes.map(({ ink, moment }) => Math.abs(moment / ink)))).toBeLessThan(0.02);
});
