export const script = "jdenticon/dist/jdenticon.min.js";

const SIZE = 200;
const VALUE = "exact-canvas";
const STYLE = { backColor: "#fff8e0ff", padding: 0.08 };

function draw(jdenticon, canvas) {
  jdenticon.drawIcon(canvas.getContext("2d"), VALUE, SIZE, STYLE);
  return canvas.toDataURL();
}

export function inBrowser() {
  return draw(window.jdenticon, Object.assign(document.createElement("canvas"), { width: SIZE, height: SIZE }));
}

export async function inNode() {
  const jdenticon = await import("jdenticon");
  return `data:image/png;base64,${jdenticon.toPng(VALUE, SIZE, STYLE).toString("base64")}`;
}

/** A program of canvas-renderer's own, with its colours and its background. */
async function drawWith(name) {
  const [jdenticon, { default: library }] = await Promise.all([import("jdenticon"), import(name)]);
  const canvas = Object.assign(library.createCanvas(SIZE, SIZE), { backColor: 0x203040ff });
  const ctx = canvas.getContext();
  jdenticon.drawIcon(ctx, VALUE, SIZE);
  [0xff880080, "hwb(200, 10%, 20%, 0.5)", "hsl(90, 60%, 50%, 50%)", "#2c48"].forEach((fillStyle, i) => {
    Object.assign(ctx, { fillStyle }).fillRect(50 * i, 80, 40, 40);
  });
  ctx.clearRect(0, 95, SIZE, 10);
  return canvas.toDataURL();
}

export const onOurEntry = () => drawWith("canvas/canvas-renderer");

export const onCanvasRenderer = () => drawWith("real-canvas-renderer");
