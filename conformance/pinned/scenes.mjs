// Scenes whose every pixel is pinned. They use no Math function that varies by engine, and no system font.
export const SIZE = 160;

const OPERATORS = `source-over source-in source-out source-atop destination-over destination-in destination-out
  destination-atop lighter copy xor multiply screen overlay darken lighten color-dodge color-burn hard-light
  soft-light difference exclusion hue saturation color luminosity`.split(/\s+/);
const STAR = "M80 9.3L123.7 146.1L8.2 61.4H151.8L36.3 146.1Z";

function withStops(gradient, ...colors) {
  for (const [i, color] of colors.entries()) gradient.addColorStop(i / (colors.length - 1), color);
  return gradient;
}

/** Calls `draw` for each item, in its own cell of a square grid. */
function inGrid(ctx, items, draw) {
  const across = Math.ceil(Math.sqrt(items.length));
  for (const [i, item] of items.entries()) {
    ctx.save();
    ctx.scale(1 / across, 1 / across);
    ctx.translate((i % across) * SIZE, Math.floor(i / across) * SIZE);
    ctx.beginPath();
    ctx.rect(0, 0, SIZE, SIZE);
    ctx.clip();
    draw(item);
    ctx.restore();
  }
}

function picture({ createCanvas, Path2D }) {
  const ctx = createCanvas(48, 48).getContext("2d");
  ctx.fillStyle = withStops(ctx.createConicGradient(1, 20, 26), "#f20", "#0c4", "rgb(0 60 255 / 40%)", "#f20");
  ctx.fillRect(0, 0, 48, 48);
  ctx.scale(0.3, 0.3);
  ctx.fillStyle = "white";
  ctx.fill(new Path2D(STAR), "evenodd");
  return ctx.canvas;
}

/** Each gets a context, the library, and a function that reads a file of fonts/. */
export const SCENES = {
  fills(ctx, { Path2D }) {
    inGrid(ctx, ["nonzero", "evenodd"], (rule) => ctx.fill(new Path2D(STAR), rule));
    ctx.rotate(0.21);
    ctx.fillStyle = "rgb(200 30 90 / 70%)";
    ctx.beginPath();
    ctx.ellipse(70, 100, 44.5, 21.25, 0.7, 0.3, 5.9);
    ctx.roundRect(90.3, 60.6, 60, 50, [4, 18, { x: 25, y: 9 }]);
    ctx.fill();
    ctx.fill(new Path2D("M30 130a30 14 25 1 1 40 8c30 20 60-70 70 0z"));
  },

  strokes(ctx, { Path2D }) {
    const path = new Path2D("M20 130L50 25L80 120C190 150 60-60 135 60");
    const pens = [
      ["butt", "miter", 14, []],
      ["round", "round", 11, [0, 17, 21, 17]],
      ["square", "bevel", 22, [31]],
      ["butt", "miter", 0.6, []],
    ];
    inGrid(ctx, pens, ([lineCap, lineJoin, lineWidth, dashes]) => {
      Object.assign(ctx, { lineCap, lineJoin, lineWidth, strokeStyle: "#1864abcc" });
      ctx.transform(1, 0.1, -0.15, 0.9, 12, 0);
      ctx.setLineDash(dashes);
      ctx.stroke(path);
    });
  },

  gradients(ctx) {
    const gradients = [
      withStops(ctx.createLinearGradient(10, 20, 150, 110), "red", "lime", "transparent"),
      withStops(ctx.createRadialGradient(50, 60, 8, 90, 80, 70), "white", "#06f", "black"),
      withStops(ctx.createConicGradient(0.4, 70, 90), "gold", "purple", "teal"),
      withStops(ctx.createLinearGradient(0, 0, SIZE, 0), "oklch(0.7 0.2 30)", "lab(60 -50 -30)"),
    ];
    inGrid(ctx, gradients, (gradient) => {
      ctx.fillStyle = gradient;
      ctx.fillRect(0, 0, SIZE, SIZE);
    });
  },

  colors(ctx) {
    const colors = [
      "hsl(200 70% 45% / 0.6)",
      "hwb(40 10% 20%)",
      "lch(55 60 310)",
      "oklab(0.6 0.1 -0.1)",
      "color(display-p3 0.9 0.4 0.2)",
      "color(rec2020 0.3 0.6 0.4)",
      "color-mix(in oklch, red 30%, blue)",
      "oklch(from teal l c calc(h + 90))",
    ];
    inGrid(ctx, colors, (color) => {
      ctx.fillStyle = color;
      ctx.fillRect(7, 7, 146, 146);
    });
  },

  operators(ctx, { Path2D }) {
    inGrid(ctx, OPERATORS, (operator) => {
      ctx.fillStyle = withStops(ctx.createLinearGradient(0, 0, SIZE, 0), "#f80", "#08f8");
      ctx.fillRect(10, 10, 110, 110);
      Object.assign(ctx, { globalCompositeOperation: operator, fillStyle: "#3c6", globalAlpha: 0.8 });
      ctx.fill(new Path2D(STAR));
    });
  },

  shadows(ctx, { Path2D }) {
    inGrid(ctx, [0, 1.5, 6, 25], (shadowBlur) => {
      Object.assign(ctx, { shadowBlur, shadowColor: "#204c", shadowOffsetX: 3.5, shadowOffsetY: 4, fillStyle: "gold" });
      ctx.fill(new Path2D(STAR), "evenodd");
    });
  },

  filters(ctx, library) {
    const filters = [
      "blur(1px)",
      "blur(5px)",
      "hue-rotate(70deg)",
      "sepia(0.7) contrast(1.4)",
      "grayscale(0.6) invert(0.9)",
      "saturate(2) brightness(0.8) opacity(0.7)",
      "drop-shadow(3px 3px 2px navy)",
    ];
    inGrid(ctx, filters, (filter) => {
      ctx.filter = filter;
      ctx.drawImage(picture(library), 20, 20, 120, 120);
    });
  },

  "clips and layers"(ctx, library) {
    ctx.clip(new library.Path2D(STAR));
    ctx.globalAlpha = 0.7;
    ctx.beginLayer();
    ctx.fillStyle = ctx.createPattern(picture(library), "repeat");
    ctx.fillStyle.setTransform(new library.DOMMatrix().rotate(20).scale(0.7));
    ctx.fillRect(0, 0, SIZE, SIZE);
    ctx.clearRect(60.5, 60.5, 30, 30);
    ctx.endLayer();
  },

  resampling(ctx, library) {
    inGrid(ctx, ["none", "low", "medium", "high"], (quality) => {
      Object.assign(ctx, { imageSmoothingEnabled: quality !== "none", imageSmoothingQuality: quality });
      ctx.drawImage(picture(library), 4, 4, 30, 27);
      ctx.rotate(0.15);
      ctx.drawImage(picture(library), 10, 10, 28, 28, 45, 15, 120, 120);
    });
  },

  async "image files"(ctx, library) {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="160" height="160"><path d="${STAR}" fill="teal"/><text y="40" font-size="40">Svg</text></svg>`;
    const files = ["png", "jpeg", "webp"].map((format) => picture(library).toDataURL(`image/${format}`, 0.7));
    const images = await Promise.all([...files, svg].map((file) => library.loadImage(file)));
    inGrid(ctx, images, (image) => ctx.drawImage(image, 0, 0, SIZE, SIZE));
  },

  text(ctx) {
    const fonts = ["11px sans-serif", "bold 15.5px serif", "italic 17px monospace", "italic bold 19px sans-serif"];
    for (const [i, font] of fonts.entries()) {
      ctx.font = font;
      ctx.fillText("AVfi café Ωя שלום", 3.3, 16 + 20.2 * i);
    }
    ctx.rotate(-0.1);
    Object.assign(ctx, { font: "64px serif", letterSpacing: "2px", strokeStyle: "crimson" });
    ctx.strokeText("Qg&", 0, 150);
  },

  async "web fonts"(ctx, { FontFace, fonts }, readFont) {
    for (const [i, file] of ["blocks.woff", "blocks.woff2", "colr1.otf"].entries()) {
      const face = await new FontFace("Pinned", await readFont(file)).load();
      fonts.add(face);
      ctx.font = "33.3px Pinned";
      ctx.fillText("AOade", 4.4, 42 + 50 * i);
      fonts.delete(face);
    }
  },
};
