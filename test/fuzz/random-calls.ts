// Writes random programs for the canvas, as source text, so that a failing one can be read and replayed.
import { OPERATORS } from "../../src/list/style.ts";

const EXTREMES = [
  0,
  -0,
  1e-300,
  1e-9,
  1e-3,
  65_535,
  1e6,
  2 ** 31,
  2 ** 53,
  1e30,
  1e150,
  1e300,
  Number.MAX_VALUE,
  Number.NaN,
  Infinity,
];
const COLORS = [
  "red",
  "#0f08",
  "transparent",
  "rgba(10,200,90,0.3)",
  "color(display-p3 1 0 0)",
  "oklch(0.7 0.4 200 / 0.5)",
  "color(srgb 1e30 -9 0)",
  "nonsense",
];
const TEXTS = ["Ag", "office ffl", "", " ", "a\u0301\u05d0\u0627", "\ud800", "\u{1f600}"];

/**
 * The program is the body of a function of (c, other, lib): two contexts and the library. It draws on about 20 pixels
 * each way, times `scale`, and never makes its canvas smaller than `leastSide`.
 */
export function randomProgram(random, { scale = 1, leastSide = 0 } = {}) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const repeat = (count, make) => Array.from({ length: count }, make).join(", ");
  const extremeShare = pick([0, 0.03, 0.25]);
  const tame = (range) => (random() < 0.4 ? Math.round(random() * range) : +(random() * range).toFixed(3));
  const size = (range = 12) => (random() < extremeShare ? pick(EXTREMES) : tame(range * scale));
  const number = () => (random() < extremeShare ? pick(EXTREMES) * pick([1, -1]) : tame(32 * scale) - 6 * scale);
  const numbers = (count) => repeat(count, number);
  const factor = () => (random() < extremeShare ? number() : tame(4) - 1.5);
  // A wide blur takes a good part of a second with every access checked, so it is rare.
  const blur = () => (random() < 0.0002 ? 1e9 : tame(6));
  const quoted = (list) => JSON.stringify(pick(list));
  const source = () => pick(["other.canvas", "c.canvas"]);
  const rule = () => quoted(["nonzero", "evenodd"]);
  const style = () => pick(["fillStyle", "strokeStyle"]);
  const filter = () =>
    pick([
      `blur(${blur()}px)`,
      `drop-shadow(${tame(9) - 4}px 1px ${blur()}px red)`,
      `saturate(${size()})`,
      "invert(0.8)",
      "opacity(0.5) sepia()",
    ]);
  const gradient = () => pick([`Linear`, `Radial`, `Conic`]);
  const gradientArguments = {
    Linear: () => numbers(4),
    Radial: () => repeat(2, () => `${numbers(2)}, ${size()}`),
    Conic: () => numbers(3),
  };

  const pathCalls = [
    () => "c.beginPath()",
    () => "c.closePath()",
    () => `c.moveTo(${numbers(2)})`,
    () => `c.lineTo(${numbers(2)})`,
    () => `c.lineTo(${numbers(2)})`,
    () => `c.quadraticCurveTo(${numbers(4)})`,
    () => `c.bezierCurveTo(${numbers(6)})`,
    () => `c.arcTo(${numbers(4)}, ${size()})`,
    () => `c.arc(${numbers(2)}, ${size()}, ${numbers(2)}, ${random() < 0.5})`,
    () => `c.ellipse(${numbers(2)}, ${size()}, ${size()}, ${numbers(3)})`,
    () => `c.rect(${numbers(4)})`,
    // Enough short segments for a dense stroke, and now and then for a long path.
    () =>
      `for (let i = 0; i < ${random() < 0.03 ? 2100 : 24}; i++) c.lineTo(${number()} + ${factor()} * Math.sin(i * i) / 4 + i / 99, ${number()} + ${factor()} * Math.cos(i * 2) / 4)`,
    () => `c.roundRect(${numbers(4)}, [${repeat(pick([1, 2, 4]), () => size())}])`,
  ];
  const drawCalls = [
    () => `c.fill(${rule()})`,
    () => "c.stroke()",
    () => "c.stroke()",
    () => `c.clip(${rule()})`,
    () => `c.${pick(["fillRect", "strokeRect", "clearRect"])}(${numbers(4)})`,
    () =>
      `c.${pick(["fill", "stroke", "clip"])}(new lib.Path2D("M${numbers(2)}A${size()} ${size()} 9 1 0 ${numbers(2)}T${numbers(2)}z"))`,
    () => `c.drawImage(${source()}, ${numbers(pick([2, 4, 8]))})`,
    () => `other.drawImage(c.canvas, ${numbers(2)})`,
    () => `c.${pick(["fillText", "strokeText"])}(${quoted(TEXTS)}, ${numbers(pick([2, 3]))})`,
    () => `c.isPointIn${pick(["Path", "Stroke"])}(${numbers(2)})`,
    () => `c.putImageData(other.getImageData(${numbers(2)}, ${tame(9) + 1}, 5), ${numbers(pick([2, 6]))})`,
  ];
  const stateCalls = [
    () => pick(["c.save()", "c.restore()", "c.resetTransform()", "c.beginLayer()", "c.endLayer()", "c.endLayer()"]),
    () => pick([`c.translate(${numbers(2)})`, `c.rotate(${number()})`, `c.scale(${repeat(2, factor)})`]),
    () => `c.setTransform(${repeat(4, factor)}, ${numbers(2)})`,
    () => `c.${style()} = ${quoted(COLORS)}`,
    (kind = gradient()) =>
      `{ const g = c.${style()} = c.create${kind}Gradient(${gradientArguments[kind]()}); ${repeat(pick([0, 1, 3]), () => `g.addColorStop(${tame(1)}, ${quoted(COLORS)})`)} }`,
    () =>
      `(c.${style()} = c.createPattern(${source()}, ${quoted(["", "repeat-x", "no-repeat"])})).setTransform({ a: ${factor()}, b: ${factor()}, e: ${number()} })`,
    () => `c.lineWidth = ${size()}; c.miterLimit = ${size()}`,
    () => `c.lineCap = ${quoted(["butt", "round", "square"])}; c.lineJoin = ${quoted(["miter", "round", "bevel"])}`,
    () => `c.setLineDash([${repeat(pick([0, 1, 2, 3]), () => size())}]); c.lineDashOffset = ${number()}`,
    () => `c.globalCompositeOperation = ${quoted(OPERATORS)}; c.globalAlpha = ${pick([1, tame(1)])}`,
    () => `c.shadowColor = ${quoted(COLORS)}; c.shadowBlur = ${blur()}; c.shadowOffsetX = ${number()}`,
    () => `c.filter = "${pick(["none", filter(), `${filter()} ${filter()}`])}"`,
    () => `c.imageSmoothingEnabled = ${random() < 0.8}; c.imageSmoothingQuality = ${quoted(["low", "medium", "high"])}`,
    () => `c.font = "${pick(["", "italic bold "])}${size(30)}px serif"; c.letterSpacing = "${number()}px"`,
    () =>
      pick([`c.antialias = ${quoted(["none", "default"])}`, "c.reset()", `c.canvas.width = ${leastSide + tame(30)}`]),
    () =>
      `c.fillRect({ valueOf() { c.canvas.height = ${leastSide + tame(30)}; other.drawImage(c.canvas, 0, 0); return 1; } }, ${numbers(3)})`,
  ];
  return Array.from({ length: 5 + Math.floor(random() * 30) }, () => pick(pick([pathCalls, drawCalls, stateCalls]))());
}
