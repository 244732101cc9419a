import { AnimationEncoder, createCanvas, ImageDecoder, OffscreenCanvas } from "exact-canvas";
import { ANIMATIONS } from "../src/codecs/testing/animations.ts";
import { differenceOf } from "../src/codecs/testing/pictures.ts";
import { expect, test } from "./harness.ts";

const [WIDTH, HEIGHT] = [61, 43];

async function play(api, type, bytes) {
  const decoder = new api.ImageDecoder({ type, data: Uint8Array.from(bytes) });
  await decoder.tracks.ready;
  const { frameCount, repetitionCount, animated } = decoder.tracks.selectedTrack;
  const [frames, times] = [[], []];
  for (let frameIndex = 0; frameIndex < frameCount; frameIndex++) {
    const { image } = await decoder.decode({ frameIndex });
    const { displayWidth: width, displayHeight: height } = image;
    const ctx = new api.OffscreenCanvas(width, height).getContext("2d");
    ctx.drawImage(image, 0, 0);
    frames.push({ width, height, data: [...ctx.getImageData(0, 0, width, height).data] });
    times.push([image.timestamp, image.duration]);
  }
  return { frames, timing: { repetitionCount: `${repetitionCount}`, animated, times } };
}

async function playInBoth(page, type, file) {
  // ImageDecoder needs a secure origin. Nothing goes to the network.
  await page.route("https://animation.test/", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.goto("https://animation.test/");
  const theirs = await page.evaluate(`(${play})(window, "${type}", [${[...file]}])`);
  const ours = await play({ ImageDecoder, OffscreenCanvas }, type, file);
  expect(ours.timing).toEqual(theirs.timing);
  for (const [index, frame] of theirs.frames.entries()) {
    // Chromium's blend of WebP frames rounds down twice, and premultiplying costs another level.
    expect(differenceOf(ours.frames[index], frame).worst, `frame ${index}`).toBeLessThanOrEqual(3);
  }
  return theirs;
}

/** A block moves over a hole and over nothing, pauses, and vanishes. */
function drawFrame(frame, isTranslucent) {
  const ctx = createCanvas(WIDTH, HEIGHT).getContext("2d");
  Object.assign(ctx, { fillStyle: "#fbf8f1" }).fillRect(0, 0, frame === 5 ? 0 : 40, HEIGHT);
  ctx.clearRect(5, 5, 9, 9);
  ctx.globalAlpha = isTranslucent ? 0.6 : 1;
  ctx.fillStyle = `rgb(${20 * Math.min(frame, 3)} 100 160)`;
  if (frame !== 6) ctx.fillRect(3 + 13 * Math.min(frame, 3), 3 + 5 * Math.min(frame, 3), 15, 11);
  return ctx;
}

for (const [options, type, measure, most] of [
  [{ format: "gif" }, "image/gif", "worst", 0],
  [{ format: "apng" }, "image/png", "worst", 0],
  // Chromium premultiplies as it blends.
  [{ format: "webp", quality: 1 }, "image/webp", "worst", 1],
  // A frame that was one step late would be over 3 levels off.
  [{ format: "webp", quality: 0.9 }, "image/webp", "mean", 1],
]) {
  test(`Chromium plays every frame of ${JSON.stringify(options)}`, async ({ page }) => {
    const frames = Array.from({ length: 9 }, (_, frame) => drawFrame(frame, options.format !== "gif"));
    const encoder = new AnimationEncoder(WIDTH, HEIGHT, { ...options, repeat: 2 });
    for (const { canvas } of frames) encoder.addFrame(canvas, { delay: 1000 / 30 });
    const played = await playInBoth(page, type, encoder.finish());
    expect(played.timing.repetitionCount).toBe("2");
    expect(played.timing.times[8][0] + played.timing.times[8][1]).toBe(300_000);
    for (const [index, ctx] of frames.entries()) {
      const difference = differenceOf(played.frames[index], ctx.getImageData(0, 0, WIDTH, HEIGHT));
      expect(difference[measure], `frame ${index}`).toBeLessThanOrEqual(most);
    }
  });
}

for (const [name, file] of Object.entries(ANIMATIONS)) {
  test(`ImageDecoder reads ${name} as Chromium's does`, async ({ page }) => {
    expect((await playInBoth(page, `image/${name.split(".")[1]}`, file)).frames).toHaveLength(6);
  });
}
