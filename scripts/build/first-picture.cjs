// Uses what most programs use, so that V8 compiles it, and then writes the code caches. It runs on plain Node.
const { readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");

const [folder, ...names] = process.argv.slice(2);
const { runAsModule, stampOf } = require(join(folder, "code-cache.cjs"));
const files = names.map((name) => {
  const [path, source] = [join(folder, name), readFileSync(join(folder, name))];
  if (source.some((byte) => byte > 127)) throw new Error(`${name} must be ASCII to be cached`);
  return { path, source, script: runAsModule(path, source) };
});
const { createCanvas, configureFonts, registerFont, Path2D } = require(join(folder, "index.cjs"));

function drawShapes(ctx) {
  ctx.save();
  ctx.translate(1.5, 1);
  ctx.rotate(0.1);
  ctx.scale(1.1, 1.1);
  ctx.transform(1, 0, 0, 1, 1, 1);
  Object.assign(ctx, { fillStyle: "hsla(9,60%,55%,0.5)", strokeStyle: "rgb(1,2,3)", lineWidth: 2, globalAlpha: 0.9 });
  Object.assign(ctx, { lineJoin: "round", lineCap: "round", miterLimit: 4, lineDashOffset: 0 });
  ctx.beginPath();
  ctx.arc(99, 99, 50, 0, 7);
  ctx.ellipse(99, 99, 50, 20, 1, 0, 3);
  ctx.arcTo(9, 9, 50, 9, 5);
  ctx.bezierCurveTo(9, 9, 50, 9, 70, 70);
  ctx.quadraticCurveTo(9, 9, 50, 9);
  ctx.roundRect(9, 9, 200, 200, 9);
  for (let i = 0; i < 2100; i++) ctx.lineTo(i / 9, i % 7);
  ctx.closePath();
  ctx.fill("evenodd");
  ctx.stroke();
  ctx.clip();
  ctx.setLineDash([3, 3]);
  ctx.strokeRect(9, 9, 50, 50);
  ctx.restore();
  const path = new Path2D();
  path.moveTo(1, 1);
  path.rect(5, 5, 9, 9);
  ctx.fill(path);
  ctx.clearRect(0, 0, 5, 5);
}

function drawPaints(ctx, sprite) {
  ctx.save();
  for (const gradient of [ctx.createLinearGradient(0, 0, 9, 9), ctx.createRadialGradient(9, 9, 0, 9, 9, 50)]) {
    gradient.addColorStop(0, "teal");
    Object.assign(ctx, { fillStyle: gradient, shadowColor: "#0008", shadowBlur: 3, shadowOffsetY: 1 }).fillRect(
      9,
      9,
      9,
      9,
    );
  }
  ctx.restore();
  Object.assign(ctx, { globalCompositeOperation: "source-over", imageSmoothingEnabled: true });
  ctx.setTransform(1, 0.1, 0, 1, 0, 0);
  ctx.drawImage(sprite, 0, 0, 9, 9, 5, 5, 20, 20);
  ctx.resetTransform();
}

function drawText(ctx) {
  for (const font of ["bold 12px Arial, sans-serif", '200px "Own"']) {
    Object.assign(ctx, { font, fillStyle: "#222", textAlign: "center", textBaseline: "middle" });
    ctx.fillText("A first picture", ctx.measureText("A first").width, 50);
    ctx.strokeText("A", 9, 50);
  }
}

configureFonts({ systemFonts: false });
registerFont("fonts/blocks.otf", { family: "Own" });
const sprite = createCanvas(16, 16);
drawShapes(sprite.getContext("2d"));
const canvas = createCanvas(1100, 1000);
const ctx = canvas.getContext("2d");
Object.assign(ctx, { fillStyle: "#fff" }).fillRect(0, 0, canvas.width, canvas.height);
drawShapes(ctx);
drawPaints(ctx, sprite);
drawText(ctx);
canvas.toBuffer("image/png");
ctx.getImageData(0, 0, 9, 9);
canvas.encode("png").then(() => {
  canvas.width = 1;
  for (const { path, source, script } of files) {
    writeFileSync(`${path}.v8`, Buffer.concat([...stampOf(source), script.createCachedData()]));
  }
});
