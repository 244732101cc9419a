// SVG files like those that drawing tools export, of 1024×1024.
import type { Random } from "../random.ts";

export const SIDE = 1024;

const document = (content: string): Uint8Array =>
  Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${SIDE}" height="${SIDE}" viewBox="0 0 900 900">${content}</svg>`,
  );

const hex = (random: Random): string =>
  `#${Math.floor(0x1000000 * (1 + random()))
    .toString(16)
    .slice(1)}`;
const repeat = (count: number, make: (index: number) => string): string =>
  Array.from({ length: count }, (_, i) => make(i)).join("");

/** A closed, uneven loop of relative cubics. */
function blob(random: Random, radius: number, curves: number): string {
  const stretch = 0.3 + random();
  const points = Array.from({ length: 3 * curves }, (_, i) => {
    const [angle, reach] = [(2 * Math.PI * i) / (3 * curves), radius * (0.6 + 0.6 * random())];
    return [reach * Math.cos(angle), reach * stretch * Math.sin(angle)];
  });
  const step = (from: number, to: number): string =>
    points[to % points.length].map((value, axis) => (value - points[from][axis]).toFixed(2)).join(" ");
  const start = points[0].map((value) => (100 + 700 * random() + value / 2).toFixed(2));
  return `M${start}${repeat(curves, (i) => `c${[1, 2, 3].map((ahead) => step(3 * i, 3 * i + ahead)).join(" ")}`)}z`;
}

/** About 70 kB: 240 shapes from large to small, a third of them outlined and a tenth with gradients. */
export function illustration(random: Random): Uint8Array {
  const gradients = repeat(
    24,
    (i) =>
      `<linearGradient id="g${i}" y2="1"><stop stop-color="${hex(random)}"/><stop offset="1" stop-color="${hex(random)}"/></linearGradient>`,
  );
  const shapes = repeat(240, (i) => {
    const fill = i % 10 === 0 ? `url(#g${i / 10})` : hex(random);
    const stroke = i % 3 === 0 ? ` stroke="#000" stroke-width="${(0.5 + 2 * random()).toFixed(1)}"` : "";
    return `<g fill="${fill}"${stroke}><path d="${blob(random, 12 + 2400 / (i + 8), 3 + (i % 7))}"/></g>`;
  });
  return document(`<defs>${gradients}</defs>${shapes}`);
}

/** Twelve cards, each clipped and with a shadow, as Figma writes them. */
export function cards(random: Random): Uint8Array {
  return document(
    repeat(12, (i) => {
      const [x, y] = [40 + 285 * (i % 3), 30 + 215 * Math.floor(i / 3)];
      const box = `x="${x}" y="${y}" width="250" height="180" rx="16"`;
      return `<filter id="f${i}" x="${x - 24}" y="${y - 18}" width="298" height="228" filterUnits="userSpaceOnUse" color-interpolation-filters="sRGB">
<feFlood flood-opacity="0" result="clear"/><feColorMatrix in="SourceAlpha" values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 127 0"/>
<feOffset dy="6"/><feGaussianBlur stdDeviation="8"/><feColorMatrix values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0.3 0"/>
<feBlend in2="clear" result="shadow"/><feBlend in="SourceGraphic" in2="shadow"/></filter>
<clipPath id="c${i}"><rect ${box}/></clipPath>
<g filter="url(#f${i})"><g clip-path="url(#c${i})"><rect ${box} fill="${hex(random)}"/><path d="${blob(random, 300, 6)}" fill="${hex(random)}"/></g></g>`;
    }),
  );
}
