// Compositing and Blending Level 1, as the standard writes it, on straight colour from 0 to 1.

/** The shares of source and destination, given their alphas. */
const PORTER_DUFF = {
  "source-over": (sa) => [1, 1 - sa],
  "source-atop": (sa, da) => [da, 1 - sa],
  "source-in": (_, da) => [da, 0],
  "source-out": (_, da) => [1 - da, 0],
  "destination-over": (_, da) => [1 - da, 1],
  "destination-atop": (sa, da) => [1 - da, sa],
  "destination-in": (sa) => [0, sa],
  "destination-out": (sa) => [0, 1 - sa],
  xor: (sa, da) => [1 - da, 1 - sa],
  lighter: () => [1, 1],
  // These two are Cairo's.
  saturate: (sa, da) => [sa > 0 ? Math.min(1, (1 - da) / sa) : 0, 1],
  destination: () => [0, 1],
  copy: () => [1, 0],
  clear: () => [0, 0],
};

const screen = (s, d) => s + d - s * d;
const hardLight = (s, d) => (s <= 0.5 ? 2 * s * d : screen(2 * s - 1, d));
const SEPARABLE = {
  multiply: (s, d) => s * d,
  screen,
  overlay: (s, d) => hardLight(d, s),
  darken: Math.min,
  lighten: Math.max,
  "color-dodge": (s, d) => (d === 0 ? 0 : Math.min(1, d / (1 - s))),
  "color-burn": (s, d) => (d === 1 ? 1 : 1 - Math.min(1, (1 - d) / s)),
  "hard-light": hardLight,
  "soft-light": (s, d) =>
    s <= 0.5
      ? d - (1 - 2 * s) * d * (1 - d)
      : d + (2 * s - 1) * ((d <= 0.25 ? ((16 * d - 12) * d + 4) * d : Math.sqrt(d)) - d),
  difference: (s, d) => Math.abs(s - d),
  exclusion: (s, d) => s + d - 2 * s * d,
};

const luminosity = ([r, g, b]) => 0.3 * r + 0.59 * g + 0.11 * b;
const saturation = (color) => Math.max(...color) - Math.min(...color);
const withSaturation = (color, wanted) =>
  color.map((c) => (saturation(color) > 0 ? ((c - Math.min(...color)) * wanted) / saturation(color) : 0));

function withLuminosity(color, l) {
  const moved = color.map((c) => c + l - luminosity(color));
  const [least, most] = [Math.min(...moved), Math.max(...moved)];
  if (least < 0) return moved.map((c) => l + ((c - l) * l) / (l - least));
  return most > 1 ? moved.map((c) => l + ((c - l) * (1 - l)) / (most - l || 1)) : moved;
}

const NONSEPARABLE = {
  hue: (s, d) => withLuminosity(withSaturation(s, saturation(d)), luminosity(d)),
  saturation: (s, d) => withLuminosity(withSaturation(d, saturation(s)), luminosity(d)),
  color: (s, d) => withLuminosity(s, luminosity(d)),
  luminosity: (s, d) => withLuminosity(d, luminosity(s)),
};

/** Takes straight RGBA and returns premultiplied. */
export function blend(operator, source, destination) {
  const [s, sa, d, da] = [source.slice(0, 3), source[3], destination.slice(0, 3), destination[3]];
  let mixed = s;
  if (operator in SEPARABLE) mixed = s.map((c, i) => SEPARABLE[operator](c, d[i]));
  if (operator in NONSEPARABLE) mixed = NONSEPARABLE[operator](s, d);
  const [sourceShare, destinationShare] = (PORTER_DUFF[operator] ?? PORTER_DUFF["source-over"])(sa, da);
  const shown = [...s.map((c, i) => (1 - da) * c + da * mixed[i]), 1];
  return shown.map((c, i) => Math.min(1, c * sa * sourceShare + (d[i] ?? 1) * da * destinationShare));
}

export const toLinear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
export const fromLinear = (value) => (value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055);
