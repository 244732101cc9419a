// What programs draw besides the whole jobs: fine artwork, a thumbnail and many small canvases.
import { once } from "../../../src/support/once.ts";
import type { Context, Library } from "../libraries.ts";
import { BY_PATCH } from "../pictures.ts";
import { type Random, randomColor } from "../random.ts";
import { makePhoto } from "./photo.ts";
import type { Draw, Scene } from "./scene.ts";
import { disc, TAU } from "./shapes.ts";

/** Like an engraving or the PostScript tiger: outlined petals, hatched with curves from 0.3 to 1.5 pixels wide. */
function artwork(ctx: Context, random: Random): void {
  ctx.fillStyle = "#fbf6ea";
  ctx.fillRect(0, 0, 1400, 1400);
  ctx.lineCap = "round";
  for (let petal = 0; petal < 400; petal++) {
    const [length, girth] = [70 + random() * 150, 20 + random() * 40];
    ctx.save();
    ctx.translate(100 + random() * 1200, 100 + random() * 1200);
    ctx.rotate(random() * TAU);
    ctx.beginPath();
    ctx.moveTo(0, 0);
    ctx.bezierCurveTo(length * 0.2, -girth, length * 0.7, -girth, length, 0);
    ctx.bezierCurveTo(length * 0.7, girth, length * 0.2, girth, 0, 0);
    ctx.closePath();
    ctx.fillStyle = randomColor(random, 0.85);
    ctx.fill();
    ctx.strokeStyle = "#2b1d0e";
    ctx.stroke();
    for (let vein = 0; vein < 24; vein++) {
      const bulge = girth * (vein / 12 - 1);
      ctx.lineWidth = 0.3 + random() * 1.2;
      ctx.beginPath();
      ctx.moveTo(length * 0.05, bulge * 0.2);
      ctx.bezierCurveTo(length * 0.2, bulge, length * 0.4, bulge * 0.7, length * 0.55, bulge * 0.7);
      ctx.quadraticCurveTo(length * 0.7, bulge * 0.7, length * (0.75 + random() * 0.2), bulge * 0.3);
      ctx.stroke();
    }
    ctx.restore();
  }
}

const twelveMegapixels = once(() => makePhoto(4000, 3000));

function prepareThumbnail(library: Library): Draw {
  const file = twelveMegapixels();
  return async (ctx) => {
    const photo = await library.decode(file);
    // node-canvas has its own name for it.
    Object.assign(ctx, { imageSmoothingQuality: "high", patternQuality: "good" });
    ctx.drawImage(photo, 0, 0, 400, 300);
    library.release?.(photo);
  };
}

/** 2,500 icons of 24×24, each drawn on a canvas of its own, read, and put on one sheet. */
function tinyCanvases(sheet: Context, random: Random, library: Library): void {
  for (let i = 0; i < 2500; i++) {
    const ctx = library.createContext(24, 24);
    ctx.fillStyle = randomColor(random, 1);
    ctx.fillRect(0, 0, 24, 24);
    ctx.fillStyle = randomColor(random, 0.8);
    disc(ctx, 12, 12, 4 + random() * 7);
    ctx.fill();
    ctx.beginPath();
    for (let corner = 0; corner < 3; corner++) ctx.lineTo(random() * 24, random() * 24);
    ctx.fillStyle = "#fff";
    ctx.fill();
    sheet.putImageData(ctx.getImageData(0, 0, 24, 24), (i % 50) * 24, Math.floor(i / 50) * 24);
    library.release?.(ctx);
  }
}

export const REAL_SCENES: Record<string, Scene> = {
  artwork: { width: 1400, height: 1400, tolerance: BY_PATCH, prepare: () => artwork },
  thumbnail: { width: 400, height: 300, file: "image/jpeg", prepare: prepareThumbnail },
  "tiny-canvases": {
    width: 1200,
    height: 1200,
    prepare: (library) => (ctx, random) => tinyCanvases(ctx, random, library),
  },
};
