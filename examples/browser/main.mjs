import { createCanvas, preload } from "exact-canvas";
import { advance, draw, HEIGHT, newShip, WIDTH } from "./game.mjs";

await preload("regular-text");

const exact = createCanvas(WIDTH, HEIGHT).getContext("2d");
const [screen, native] = ["exact", "native"].map((id) => document.getElementById(id).getContext("2d"));
const ship = newShip();
const keys = new Set();

addEventListener("keydown", (event) => {
  if (event.key.startsWith("Arrow")) event.preventDefault();
  keys.add(event.key);
});
addEventListener("keyup", (event) => keys.delete(event.key));
addEventListener("blur", () => keys.clear());

let previous;
requestAnimationFrame(function frame(now) {
  // A hidden tab gets no frames, and the ship must not leap when it comes back.
  advance(ship, keys, Math.min(now - (previous ?? now), 50) / 1000);
  previous = now;

  const start = performance.now();
  draw(exact, ship);
  // The browser takes only its own ImageData, which can share our pixels.
  screen.putImageData(new ImageData(exact.getImageData(0, 0, WIDTH, HEIGHT).data, WIDTH), 0, 0);
  document.getElementById("time").value = `${(performance.now() - start).toFixed(1)} ms`;

  draw(native, ship);
  requestAnimationFrame(frame);
});
