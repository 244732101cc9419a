// Programs for skia-canvas that use what the standard lacks. Each gets a context of SIZE × SIZE, and its library.

export const SIZE = 200;
export const FONT = "Scene Sans";

const TRAPEZOID = [60, 30, 150, 50, 195, 190, 5, 170];

function checkerboard({ Canvas }) {
  const ctx = new Canvas(64, 64).getContext("2d");
  for (let i = 0; i < 16; i++) {
    ctx.fillStyle = (i + (i >> 2)) % 2 ? "navy" : `hsl(${i * 22} 80% 60%)`;
    ctx.fillRect(16 * (i % 4), 16 * (i >> 2), 16, 16);
  }
  return ctx;
}

function ramp(ctx, top, height, colors, settings) {
  const gradient = Object.assign(ctx.createLinearGradient(0, 0, SIZE, 0), settings);
  colors.forEach((color, i) => void gradient.addColorStop(i / (colors.length - 1), color));
  ctx.fillStyle = gradient;
  ctx.fillRect(0, top, SIZE, height);
}

const blob = (Path2D) => new Path2D("M20 100C20 10 180 10 180 90L120 180H50z");

function markers(ctx, { Path2D }, lineDashFit) {
  Object.assign(ctx, { lineDashFit, lineWidth: 3, strokeStyle: "teal", lineDashOffset: 7 }).setLineDash([34, 5]);
  ctx.lineDashMarker = new Path2D("M-12 -6H12L0 9z");
  ctx.stroke(blob(Path2D));
  ctx.lineDashMarker = new Path2D("M-8 -8L0 0L-8 8");
  ctx.scale(0.8, 0.6);
  ctx.arc(125, 170, 45, 0, 5);
  Object.assign(ctx, { strokeStyle: "crimson", lineDashOffset: -3 }).stroke();
}

export const SCENES = {
  "shapes and text in perspective"(ctx, { Path2D }) {
    ctx.setTransform(ctx.createProjection(TRAPEZOID));
    Object.assign(ctx, { fillStyle: "gold" }).fillRect(0, 0, SIZE, SIZE);
    ctx.clearRect(140, 140, 40, 40);
    Object.assign(ctx, { lineWidth: 10, lineJoin: "round", strokeStyle: "teal" }).setLineDash([50, 20]);
    ctx.stroke(blob(Path2D));
    ctx.translate(100, 100);
    ctx.rotate(0.3);
    Object.assign(ctx, { font: `70px "${FONT}"`, textAlign: "center", fillStyle: "crimson" }).fillText("Ag", 0, 20);
  },
  "a clip and a path that outlast their perspective"(ctx) {
    ctx.save();
    ctx.setTransform(ctx.createProjection(TRAPEZOID));
    for (let i = 0; i < 7; i++) ctx.lineTo(100 + 90 * Math.cos(i), 100 + 90 * Math.sin(i));
    ctx.restore();
    Object.assign(ctx, { lineWidth: 6 }).stroke();
    ctx.setTransform(ctx.createProjection(TRAPEZOID));
    ctx.beginPath();
    ctx.rect(40, 40, 120, 120);
    ctx.clip();
    ctx.resetTransform();
    Object.assign(ctx, { fillStyle: "teal" }).fillRect(0, 0, 110, SIZE);
  },
  "an image in perspective"(ctx, library) {
    ctx.setTransform(ctx.createProjection(TRAPEZOID));
    ctx.globalAlpha = 0.8;
    ctx.drawImage(checkerboard(library).getImageData(0, 0, 64, 64), 8, 0, 56, 64, 0, 0, SIZE, SIZE);
  },
  "a canvas and a gradient in perspective"(ctx, library) {
    ctx.setTransform(ctx.createProjection(TRAPEZOID));
    ramp(ctx, 0, SIZE, ["red", "white", "black", "lime"], {});
    ctx.drawCanvas(checkerboard(library).canvas, 50, 50, 100, 100);
  },
  "a floor that passes behind the viewer"(ctx) {
    ctx.setTransform(ctx.createProjection([80, 80, 120, 80, 190, 160, 10, 160]));
    for (let x = -200; x < 400; x += 80) ctx.fillRect(x, -100, 40, 2000);
  },
  "textures of lines"(ctx, { Path2D }) {
    ctx.fillStyle = ctx.createTexture(12, { line: 4, color: "teal" });
    ctx.fill(blob(Path2D));
    ctx.strokeStyle = ctx.createTexture(9, { line: 3, color: "crimson", angle: 0.2, offset: [2, 5] });
    ctx.lineWidth = 24;
    ctx.strokeRect(40, 60, 120, 110);
  },
  "textures of paths"(ctx, { Path2D }) {
    const path = new Path2D("M0 0h14l-14 9z");
    ctx.fillStyle = ctx.createTexture([20, 15], { path, color: "teal", angle: 0.4, offset: [3, 6] });
    ctx.fill(blob(Path2D));
    ctx.fillStyle = ctx.createTexture(12, { path: new Path2D("M0 0l5 5"), line: 4, cap: "round", color: "crimson" });
    ctx.font = `150px "${FONT}"`;
    ctx.fillText("H", 80, 190);
  },
  "outlined textures under a transform"(ctx, { Path2D }) {
    ctx.setTransform(0.9, 0.2, -0.1, 0.7, 20, 5);
    ctx.globalAlpha = 0.7;
    ctx.fillStyle = ctx.createTexture(16, { line: 6, outline: true, angle: 1 });
    ctx.fill(blob(Path2D));
    ctx.fillStyle = ctx.createTexture(18, { path: new Path2D("M0 0h12v12z"), color: "red" });
    ctx.fillRect(10, 150, 170, 60);
  },
  "markers that move": (ctx, library) => markers(ctx, library, "move"),
  "markers that turn": (ctx, library) => markers(ctx, library, "turn"),
  "markers that follow": (ctx, library) => markers(ctx, library, "follow"),
  "gradients in each colour space"(ctx) {
    const spaces = "srgb srgb-linear display-p3 a98-rgb prophoto-rgb rec2020 lab oklab hsl hwb lch oklch".split(" ");
    spaces.forEach((colorInterpolationMethod, i) => {
      ramp(ctx, 16 * i, 16, ["#c33", "oklch(0.6 0.12 250)", "white", "#282"], { colorInterpolationMethod });
    });
  },
  "gradients round the hues, and premultiplied"(ctx) {
    ["shorter", "longer", "increasing", "decreasing"].forEach((hueInterpolationMethod, i) => {
      ramp(ctx, 25 * i, 25, ["#c55", "#5a8", "#c55"], { colorInterpolationMethod: "hsl", hueInterpolationMethod });
    });
    ramp(ctx, 100, 30, ["red", "transparent", "#00f8"], {});
    ramp(ctx, 130, 30, ["red", "transparent", "#00f8"], { premultipliedAlpha: true });
    ramp(ctx, 160, 40, ["#c33", "#36c4"], { premultipliedAlpha: true, colorInterpolationMethod: "oklch" });
  },
};
