// Hard-edged shapes, a flood fill and a turtle's tree: node examples/pixel-art.mjs [pixel-art.png]
import { writeFileSync } from "node:fs";
import { createCanvas, Path2D } from "exact-canvas";

const [output = "pixel-art.png"] = process.argv.slice(2);
const [WIDTH, HEIGHT, ZOOM] = [160, 100, 5];

/** Paints the pixels that have the colour of (x, y) and are joined to it by their sides. */
function floodFill(ctx, x, y, [red, green, blue]) {
  const image = ctx.getImageData(0, 0, WIDTH, HEIGHT);
  const pixels = new Uint32Array(image.data.buffer);
  const [ink] = new Uint32Array(Uint8Array.of(red, green, blue, 255).buffer);
  const replaced = pixels[y * WIDTH + x];
  const waiting = replaced === ink ? [] : [y * WIDTH + x];
  while (waiting.length > 0) {
    const at = waiting.pop();
    if (pixels[at] !== replaced) continue;
    pixels[at] = ink;
    waiting.push(at - WIDTH, at + WIDTH);
    if (at % WIDTH > 0) waiting.push(at - 1);
    if (at % WIDTH < WIDTH - 1) waiting.push(at + 1);
  }
  ctx.putImageData(image, 0, 0);
}

/** The transform is the turtle: it faces up its own y axis, `translate` walks, and `rotate` turns. */
function branch(ctx, length, depth) {
  ctx.strokeStyle = depth > 2 ? "#5f3b2b" : ["#a7f070", "#38b764", "#257150"][depth];
  ctx.lineWidth = depth > 2 ? Math.max(1.2, depth - 3) : 3;
  ctx.stroke(new Path2D(`M0 0V${-length}`));
  if (depth === 0) return;
  for (const turn of [-0.5, 0.38]) {
    ctx.save();
    ctx.translate(0, -length);
    ctx.rotate(turn);
    branch(ctx, length * 0.74, depth - 1);
    ctx.restore();
  }
}

const art = createCanvas(WIDTH, HEIGHT);
const ctx = art.getContext("2d");
// Each pixel is now all in or all out of a shape, so a flood fill leaves no fringe.
ctx.antialias = "none";
ctx.fillStyle = "#8fd3ff";
ctx.fillRect(0, 0, WIDTH, HEIGHT);
ctx.fillStyle = "#ffe478";
ctx.arc(132, 22, 12, 0, 2 * Math.PI);
ctx.fill();

ctx.lineWidth = 1.5;
ctx.strokeStyle = "#3b5dc9";
ctx.stroke(new Path2D("M-2 70L20 48L38 62L56 54L84 72L112 42L130 60L142 52L162 68"));
floodFill(ctx, 0, HEIGHT - 1, [110, 145, 225]);
ctx.strokeStyle = "#257150";
ctx.stroke(new Path2D("M-2 84C40 66 80 92 162 76"));
floodFill(ctx, 0, HEIGHT - 1, [56, 183, 100]);

ctx.lineCap = "round";
ctx.translate(62, 90);
branch(ctx, 21, 7);

const enlarged = createCanvas(WIDTH * ZOOM, HEIGHT * ZOOM).getContext("2d");
enlarged.imageSmoothingEnabled = false;
enlarged.drawImage(art, 0, 0, WIDTH * ZOOM, HEIGHT * ZOOM);
writeFileSync(output, enlarged.canvas.toBuffer("image/png"));
