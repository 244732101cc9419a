export const script = "lottie-web/build/player/lottie_canvas.min.js";

const [WIDTH, HEIGHT] = [240, 160];

const fixed = (k) => ({ a: 0, k });
const moving = (from, to) => ({
  a: 1,
  k: [
    { t: 0, s: from, i: { x: 0.6, y: 1 }, o: { x: 0.4, y: 0 } },
    { t: 30, s: to },
  ],
});

const layerOf = (shapes, changes = {}, more = {}) => ({
  ...{ ty: 4, ip: 0, op: 30, st: 0, shapes, ...more },
  ks: { o: fixed(100), r: fixed(0), p: fixed([120, 80]), a: fixed([0, 0]), s: fixed([100, 100]), ...changes },
});

const ellipse = (size) => ({ ty: "el", d: 1, p: fixed([0, 0]), s: fixed([size, size]) });
const box = (width, height) => ({ ty: "rc", d: 1, p: fixed([0, 0]), s: fixed([width, height]), r: fixed(8) });
const fill = (color) => ({ ty: "fl", c: fixed(color), o: fixed(100) });

/** A ring that is being drawn, over a turning gradient that a matte cuts. */
const animation = () => ({
  ...{ v: "5.7.0", fr: 30, ip: 0, op: 30, w: WIDTH, h: HEIGHT },
  layers: [
    layerOf([
      ellipse(130),
      { ty: "tm", s: fixed(0), e: moving([0], [100]), o: fixed(0), m: 1 },
      { ty: "st", c: fixed([0, 0.2, 0.5, 1]), o: fixed(100), w: fixed(8), lc: 2, lj: 2 },
    ]),
    layerOf([ellipse(100), fill([0, 0, 0, 1])], {}, { td: 1, ind: 2 }),
    layerOf(
      [
        box(150, 60),
        {
          ty: "gf",
          t: 1,
          o: fixed(100),
          s: fixed([-50, 0]),
          e: fixed([50, 0]),
          g: { p: 2, k: fixed([0, 1, 0.8, 0, 1, 0.9, 0, 0.2]) },
        },
      ],
      { r: moving([0], [90]) },
      { tt: 1, ind: 3 },
    ),
    layerOf([box(WIDTH, HEIGHT), fill([0.95, 0.95, 0.9, 1])]),
  ],
});

async function draw(lottie, canvas) {
  const rendererSettings = { context: canvas.getContext("2d"), clearCanvas: true };
  const player = lottie.loadAnimation({
    renderer: "canvas",
    autoplay: false,
    animationData: animation(),
    rendererSettings,
  });
  if (!player.isLoaded) await new Promise((resolve) => player.addEventListener("DOMLoaded", resolve));
  player.goToAndStop(17, true);
  return canvas.toDataURL();
}

export const inBrowser = () =>
  draw(window.lottie, Object.assign(document.createElement("canvas"), { width: WIDTH, height: HEIGHT }));

export async function inNode() {
  const { createCanvas } = await import("canvas");
  globalThis.window = globalThis;
  globalThis.navigator ??= { userAgent: "" };
  globalThis.requestAnimationFrame = () => {};
  globalThis.document = {
    readyState: "complete",
    createElement: () => createCanvas(1, 1),
    getElementsByTagName: () => [],
    getElementsByClassName: () => [],
  };
  const { default: lottie } = await import("lottie-web/build/player/lottie_canvas.js");
  return draw(lottie, createCanvas(WIDTH, HEIGHT));
}
