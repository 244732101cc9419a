// Runs alike in Node and in a page.
import { SCENES, SIZE } from "./scenes.mjs";

const PIPELINES = { default: {}, "gamma-correct": { gammaCorrect: true } };

/** The SHA-256 of each scene's pixels in each pipeline, by name. */
export async function hashScenes(library, readFont) {
  library.configureFonts({ systemFonts: false });
  const hashes = {};
  for (const [name, draw] of Object.entries(SCENES)) {
    for (const [pipeline, settings] of Object.entries(PIPELINES)) {
      const ctx = library.createCanvas(SIZE, SIZE).getContext("2d", settings);
      await draw(ctx, library, readFont);
      const { data } = ctx.getImageData(0, 0, SIZE, SIZE);
      if (!data.some(Boolean)) throw new Error(`The scene "${name}" draws nothing`);
      const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", data));
      hashes[`${name}, ${pipeline}`] = Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
    }
  }
  return hashes;
}
