// Scenes of ordinary size, which Chromium draws well enough to be a reference. Each is the source of
// a scene module, so one that differs is its own reproduction. They keep clear of the cases that
// docs/diff.md lists under "Where Chromium differs".
import { Dice } from "./mutate.ts";

const [WIDTH, HEIGHT] = [128, 96];

/** Those that are continuous in the colours. Dodge, burn and the four on hue and luminosity magnify rounding. */
const OPERATORS = `source-over source-in source-out source-atop destination-over destination-in destination-out
  destination-atop lighter copy xor multiply screen overlay darken lighten hard-light difference exclusion`.split(
  /\s+/,
);

const TILE = `const tile = createCanvas(16, 16);
const brush = tile.getContext("2d");
for (const [i, color] of ["#e33", "#3a3c", "#33e", "#fc08"].entries()) {
  brush.fillStyle = color;
  brush.fillRect(8 * (i % 2), 8 * (i >> 1), 8, 8);
}`;

export function randomScene(seed: number) {
  const dice = new Dice(seed);
  const number = (least, most) => Number(dice.between(least, most).toFixed(2));
  const times = (count, make) => Array.from({ length: count }, make);
  const either = (...makers) => dice.pick(makers)();
  const sometimes = (odds, make) => (dice.oneIn(odds) ? make() : []);
  const word = (words) => `"${dice.pick(words.split(" "))}"`;
  const point = () => `${number(-10, WIDTH + 10)}, ${number(-10, HEIGHT + 10)}`;
  const box = () => `${number(0, 80)}, ${number(0, 60)}, ${number(15, 80)}, ${number(15, 60)}`;
  const sweep = () => `${number(-7, 7)}, ${number(-7, 7)}, ${dice.oneIn(2)}`;
  const color = () => `"rgba(${times(3, () => dice.below(256))}, ${dice.pick([1, 1, 0.8, 0.5])})"`;

  const segment = () =>
    either(
      () => `c.lineTo(${point()})`,
      () => `c.lineTo(${point()})`,
      () => `c.quadraticCurveTo(${point()}, ${point()})`,
      () => `c.bezierCurveTo(${point()}, ${point()}, ${point()})`,
      () => `c.arcTo(${point()}, ${point()}, ${number(2, 20)})`,
      () => `c.arc(${point()}, ${number(10, 50)}, ${sweep()})`,
      () => `c.ellipse(${point()}, ${number(15, 50)}, ${number(15, 50)}, ${number(0, 3)}, ${sweep()})`,
      () => `c.rect(${box()})`,
      () => `c.roundRect(${box()}, [${times(1 + dice.below(4), () => number(0, 30))}])`,
    );
  const path = () => [
    "c.beginPath()",
    `c.moveTo(${point()})`,
    ...times(2 + dice.below(3), segment),
    ...sometimes(3, () => [`c.lineTo(${point()})`, "c.closePath()"]),
  ];
  const gradient = (making) => [
    `paint = c.${making}`,
    ...[0, number(0.3, 0.7), 1].map((offset) => `paint.addColorStop(${offset}, ${color()})`),
  ];
  const flat = () => [`paint = ${color()}`];
  const tiled = () => [`paint = c.createPattern(tile, "repeat")`];
  const anyPaint = () =>
    either(
      flat,
      flat,
      tiled,
      () => gradient(`createLinearGradient(${point()}, ${point()})`),
      () => gradient(`createRadialGradient(${point()}, ${number(0, 20)}, ${point()}, ${number(30, 120)})`),
      () => gradient(`createConicGradient(${number(-4, 4)}, ${point()})`),
    );
  const pen = () => [
    `c.lineWidth = ${number(2, 10)}`,
    `c.lineCap = ${word("butt round square")}`,
    `c.lineJoin = ${word("miter round bevel")}`,
  ];
  const dashedLines = () => [
    `c.setLineDash([${number(6, 30)}, ${number(6, 30)}])`,
    "c.beginPath()",
    ...times(2 + dice.below(4), () => `c.lineTo(${point()})`),
  ];
  const shadow = () => [
    `c.shadowColor = ${color()}`,
    `c.shadowBlur = ${dice.pick([0, number(4, 12)])}`,
    `c.shadowOffsetX = ${dice.below(17) - 8}`,
    `c.shadowOffsetY = ${dice.below(17) - 8}`,
  ];
  const rule = () => word("nonzero evenodd");
  const matrix = () => [number(0.7, 1.4), number(-0.5, 0.5), number(-0.5, 0.5), number(0.7, 1.4), number(-9, 9), 0];
  const shadowed = () => [...shadow(), ...either(flat, tiled)];
  const unshadowed = () => [
    ...sometimes(4, () => [...path(), `c.clip(${rule()})`]),
    ...sometimes(3, () => [`c.globalCompositeOperation = "${dice.pick(OPERATORS)}"`]),
    ...anyPaint(),
  ];
  const drawing = () => [
    "c.save()",
    ...sometimes(2, () => [`c.transform(${matrix()})`]),
    ...sometimes(4, () => [`c.globalAlpha = ${number(0.4, 1)}`]),
    ...(dice.oneIn(4) ? shadowed() : unshadowed()),
    "c.fillStyle = c.strokeStyle = paint",
    ...either(
      () => [...path(), `c.fill(${rule()})`],
      () => [...path(), `c.fill(${rule()})`],
      () => [...pen(), ...path(), "c.stroke()"],
      () => [...pen(), ...path(), "c.stroke()"],
      () => [...pen(), ...dashedLines(), "c.stroke()"],
      () => [...pen(), `c.${dice.pick(["fill", "stroke"])}Rect(${box()})`],
      () => ["c.resetTransform()", `c.clearRect(${times(4, () => dice.below(60))})`],
      () => [`c.drawImage(tile, ${box()})`],
    ),
    "c.restore()",
  ];

  const statements = ["let paint", ...times(2 + dice.below(3), drawing).flat()];
  return `import { createCanvas } from "exact-canvas";
export const width = ${WIDTH};
export const height = ${HEIGHT};
export default function draw(c) {
${TILE}
${statements.join(";\n")};
}
`;
}
