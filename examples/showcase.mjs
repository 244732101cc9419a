// One scene in both colour pipelines: node examples/showcase.mjs [showcase.png] [scale]
import { writeFileSync } from "node:fs";
import { createCanvas, Path2D } from "exact-canvas";

const [output = "showcase.png", scale = 1] = process.argv.slice(2);
const [WIDTH, HEIGHT, GAP] = [720, 760, 24];
const TURN = 2 * Math.PI;

function withStops(gradient, colors) {
  for (const [i, color] of colors.entries()) gradient.addColorStop(i / (colors.length - 1), color);
  return gradient;
}

/** The corners of a star about the origin, starting from its top. */
function corners(points, outer, inner) {
  return Array.from({ length: 2 * points }, (_, i) => {
    const [angle, radius] = [(i * TURN) / (2 * points), i % 2 ? inner : outer];
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });
}

const polygon = (points) => new Path2D(`M${points.join("L")}Z`);

function drawSky(ctx) {
  ctx.fillStyle = withStops(ctx.createLinearGradient(-360, -340, 360, 420), ["#0b1e4d", "#23134f", "#3a0c3e"]);
  ctx.fillRect(-WIDTH, -HEIGHT, 2 * WIDTH, 2 * HEIGHT);
  const glow = ["rgb(110 90 255 / 60%)", "rgb(110 90 255 / 22%)", "rgb(110 90 255 / 4%)", "rgb(110 90 255 / 0%)"];
  ctx.fillStyle = withStops(ctx.createRadialGradient(0, 0, 120, 0, 0, 420), glow);
  ctx.fillRect(-WIDTH, -HEIGHT, 2 * WIDTH, 2 * HEIGHT);
}

/** Saturated neighbours show the difference best: sRGB mixes them into darker colours. */
function drawOrbits(ctx) {
  const hues = ["#ff2a55", "#00e070", "#2a55ff", "#ff2a55"];
  ctx.strokeStyle = withStops(ctx.createConicGradient(-TURN / 4, 0, 0), hues);
  ctx.lineCap = "round";
  for (const [radius, width, dashes, filled] of [
    [262, 16, 15, 0.76],
    [292, 6, 90, 0],
    [236, 1, 120, 0.5],
  ]) {
    const period = (TURN * radius) / dashes;
    ctx.lineWidth = width;
    ctx.setLineDash([period * filled, period * (1 - filled)]);
    ctx.beginPath();
    ctx.arc(0, 0, radius, 0, TURN);
    ctx.stroke();
  }
}

function drawStar(ctx, zoom) {
  const points = corners(5, 208, 102);
  const star = polygon(points);
  ctx.rotate(-0.14);
  ctx.lineJoin = "round";

  ctx.save();
  // Shadows ignore the transform.
  Object.assign(ctx, { shadowColor: "rgb(4 0 20 / 90%)", shadowBlur: 34 * zoom, shadowOffsetY: 22 * zoom });
  ctx.strokeStyle = withStops(ctx.createLinearGradient(-120, -200, 120, 200), ["#fff6cf", "#ffc23d", "#c2480c"]);
  ctx.lineWidth = 22;
  ctx.stroke(star);
  ctx.restore();

  ctx.fillStyle = withStops(ctx.createLinearGradient(-120, -180, 120, 180), ["#ffe14d", "#ffa114", "#f2461f"]);
  ctx.fill(star);
  ctx.fillStyle = "rgb(150 30 0 / 26%)";
  for (let i = 0; i < points.length; i += 2) ctx.fill(polygon([[0, 0], points[i], points[i + 1]]));

  Object.assign(ctx, { strokeStyle: "rgb(255 250 225 / 90%)", lineWidth: 3, lineCap: "round" });
  const stitching = corners(5, 172, 84);
  const stitch = Math.hypot(stitching[0][0] - stitching[1][0], stitching[0][1] - stitching[1][1]) / 7;
  ctx.setLineDash([stitch / 2]);
  ctx.lineDashOffset = stitch / 4;
  ctx.stroke(polygon(stitching));

  const shine = [0, 0, 8, 55, 8, 0, 24, 0, 0, 0, 0].map((alpha) => `rgb(255 255 255 / ${alpha}%)`);
  ctx.fillStyle = withStops(ctx.createLinearGradient(-150, -150, 130, 130), shine);
  ctx.fill(star);
}

function drawSparkles(ctx, zoom) {
  const sparkle = new Path2D("M0-1Q.1-.1 1 0Q.1.1 0 1Q-.1.1-1 0Q-.1-.1 0-1");
  Object.assign(ctx, { fillStyle: "white", shadowColor: "#ffe9a8", shadowBlur: 14 * zoom });
  const places = [
    [-30, -212, 36],
    [128, -140, 13],
    [-168, 86, 10],
    [286, -270, 17],
    [-296, -250, 10],
    [-284, 250, 14],
  ];
  for (const [x, y, size] of places) {
    const placed = new Path2D();
    placed.addPath(sparkle, { a: size, d: size, e: x, f: y });
    ctx.fill(placed);
  }
}

function drawPanel(gammaCorrect, title, call) {
  const canvas = createCanvas(WIDTH * scale, HEIGHT * scale);
  const ctx = canvas.getContext("2d", { gammaCorrect });
  ctx.scale(scale, scale);
  ctx.translate(WIDTH / 2, 335);
  for (const draw of [drawSky, drawOrbits, drawStar, drawSparkles]) {
    ctx.save();
    draw(ctx, scale);
    ctx.restore();
  }
  Object.assign(ctx, { textAlign: "center", fillStyle: "white", font: "bold 30px sans-serif" });
  ctx.fillText(title, 0, 352);
  Object.assign(ctx, { fillStyle: "#c3b8ec", font: "21px monospace" });
  ctx.fillText(call, 0, 388);
  return canvas;
}

const panels = [
  drawPanel(false, "As browsers blend", 'getContext("2d")'),
  drawPanel(true, "In linear light", 'getContext("2d", { gammaCorrect: true })'),
];
const sheet = createCanvas((2 * WIDTH + GAP) * scale, HEIGHT * scale);
const ctx = sheet.getContext("2d");
for (const panel of panels) {
  ctx.fillStyle = ctx.createPattern(panel, "no-repeat");
  ctx.beginPath();
  ctx.roundRect(0, 0, panel.width, panel.height, 28 * scale);
  ctx.fill();
  ctx.translate(sheet.width - panel.width, 0);
}
writeFileSync(output, sheet.toBuffer("image/png"));
console.log(`Wrote ${output}`);
