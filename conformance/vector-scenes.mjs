// What PDF and SVG files can get wrong that the other scenes do not try: fonts, JPEG files and vector canvases.
import { readFileSync } from "node:fs";
import { createCanvas, DOMMatrix, loadImage, registerFont } from "exact-canvas";
import { box, withStops } from "./kit.mjs";

export const [width, height] = [240, 140];

const FONTS = {
  Flex: "node_modules/@fontsource-variable/roboto-flex/files/roboto-flex-latin-standard-normal.woff2",
  Arabic: "node_modules/@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-400-normal.woff2",
  Devanagari: "node_modules/@fontsource/noto-sans-devanagari/files/noto-sans-devanagari-devanagari-400-normal.woff2",
  Emoji: "node_modules/twemoji-colr-font/twemoji.woff2",
  Blocks: "fonts/blocks.otf",
  Painted: "fonts/colr1.otf",
  Bitmaps: "fonts/cbdt.ttf",
};
for (const [family, file] of Object.entries(FONTS)) registerFont(file, { family });

const FADING = ["red", "#00f3"];

/** Each line is a font and a text. */
const lines =
  (state, ...pairs) =>
  (ctx) => {
    for (const [i, [font, text]] of pairs.entries())
      Object.assign(ctx, { font }, state).fillText(text, 10, 55 + 60 * i);
  };

/** It has a gradient, text, a blend and a hole, and sticks out of its canvas. */
function logo() {
  const ctx = createCanvas(30, 30, "vector").getContext("2d");
  ctx.fillStyle = withStops(ctx.createLinearGradient(0, 0, 30, 0), FADING);
  ctx.arc(15, 15, 17, 0, 7);
  ctx.fill();
  Object.assign(ctx, { globalCompositeOperation: "difference", fillStyle: "white", font: "20px serif" }).fillText(
    "A",
    8,
    22,
  );
  ctx.clearRect(0, 0, 8, 8);
  return ctx.canvas;
}

const sample = (name) => readFileSync(`src/codecs/testing/files/${name}.jpg`);

function withOrientation(jpeg, orientation) {
  const tiff = [0, 42, 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0, 0, 0, 0, 0];
  const segment = Buffer.from([0xff, 0xe1, 0, 34, ...Buffer.from("Exif\0\0MM"), ...tiff]);
  return Buffer.concat([jpeg.subarray(0, 2), segment, jpeg.subarray(2)]);
}

const inGrid = (files) => async (ctx) => {
  for (const [i, file] of files.entries()) ctx.drawImage(await loadImage(file), 60 * (i % 4), 70 * (i >> 2));
};

export const scenes = {
  "variable font": lines({}, ["900 40px Flex", "Bagel R"], ["oblique 100 40px Flex", "Bagel R"]),
  "CFF font, with a synthetic style": lines({}, ["30px Blocks", "AOfi"], ["italic bold 30px Blocks", "AOfi"]),
  "clusters of several glyphs": lines({}, ["40px Arabic", "عَلَيْكُم"], ["40px Devanagari", "हिन्दी किताब"]),
  "colour glyphs": lines({ globalAlpha: 0.7 }, ["48px Emoji", "🍉🚀"], ["18px Painted", "abcdefghijkl"]),
  "bitmap glyphs": lines({}, ["40px Bitmaps", "👩💻😀"]),
  "shadow of emoji": lines({ shadowColor: "blue", shadowOffsetX: 20, shadowOffsetY: 9 }, ["48px Emoji", "🍉a"]),
  "kinds of JPEG": inGrid(["grey", "rgb", "ycck", "progressive", "scan-per-component"].map(sample)),
  "turned JPEG": inGrid([1, 2, 3, 4, 5, 6, 7, 8].map((turn) => withOrientation(sample("sampled-1x1"), turn))),

  "vector canvas"(ctx) {
    box(ctx, 0, 50, 240, 30, "#8c8");
    ctx.drawImage(logo(), 5, 5);
    ctx.drawImage(logo(), 40, 5, 90, 90);
    Object.assign(ctx, { globalAlpha: 0.6 }).rotate(0.2);
    ctx.drawImage(logo(), 5, 5, 20, 20, 160, 0, 60, 80);
  },

  "vector pattern"(ctx) {
    box(ctx, 0, 0, 90, 140, ctx.createPattern(logo(), "repeat"));
    const once = ctx.createPattern(logo(), "no-repeat");
    once.setTransform(new DOMMatrix().translate(120, 20).scale(3));
    Object.assign(ctx, { strokeStyle: once, lineWidth: 40 }).strokeRect(130, 30, 70, 70);
  },

  async "SVG image"(ctx) {
    const stops = '<stop stop-color="red"/><stop offset="1" stop-color="lime" stop-opacity=".5"/>';
    const markup = `<svg xmlns="http://www.w3.org/2000/svg" width="240" height="140">
      <linearGradient id="a" x2=".2" spreadMethod="repeat">${stops}</linearGradient>
      <radialGradient id="b" r=".25" spreadMethod="reflect">${stops}</radialGradient>
      <mask id="c"><circle cx="40" cy="105" r="30" fill="url(#a)"/></mask>
      <filter id="d" filterUnits="userSpaceOnUse" x="80" y="70" width="160" height="70">
        <feTurbulence baseFrequency=".03"/><feComposite in2="SourceGraphic" operator="in"/><feGaussianBlur stdDeviation="2"/>
      </filter>
      <path d="M10 10H110V60H10Z" fill="url(#a)"/><path d="M130 10H230V60H130Z" fill="url(#b)"/>
      <path d="M0 70H80V140H0Z" mask="url(#c)"/><path d="M100 80H220V130H100Z" filter="url(#d)"/>
    </svg>`;
    ctx.drawImage(await loadImage(Buffer.from(markup)), 0, 0);
  },

  "conic stroke"(ctx) {
    const strokeStyle = withStops(ctx.createConicGradient(1, 120, 70), [...FADING, "red"]);
    Object.assign(ctx, { strokeStyle, lineWidth: 20 }).strokeRect(30, 30, 180, 80);
  },

  "fading gradient that blends"(ctx) {
    box(ctx, 20, 40, 200, 60, "teal");
    ctx.globalCompositeOperation = "screen";
    box(ctx, 0, 10, 240, 70, withStops(ctx.createLinearGradient(0, 0, 200, 0), FADING));
  },

  "text as a stencil"(ctx) {
    Object.assign(ctx, { font: "bold 70px serif" }).fillText("Mask", 10, 90);
    ctx.globalCompositeOperation = "source-in";
    box(ctx, 0, 0, 240, 140, withStops(ctx.createLinearGradient(0, 0, 200, 0), FADING));
  },

  "holes that overlap, between blends"(ctx) {
    box(ctx, 0, 0, 240, 140, "teal");
    for (let i = 0; i < 40; i++) {
      ctx.globalCompositeOperation = i % 3 ? "source-over" : "multiply";
      box(ctx, (i * 37) % 220, (i * 53) % 120, 30, 30, `hsl(${i * 9} 70% 50%)`);
      ctx.clearRect((i * 71) % 220, (i * 29) % 120, 16, 16);
    }
  },

  "far off the page"(ctx) {
    ctx.arc(120, 1e7 + 70, 1e7, 0, 7);
    Object.assign(ctx, { fillStyle: "teal", lineWidth: 6 }).fill();
    for (const dashes of [[], [10, 10]]) {
      ctx.setLineDash(dashes);
      ctx.strokeRect(-1e7, 20 + 10 * dashes.length, 2e7, 1e9);
    }
  },
};
