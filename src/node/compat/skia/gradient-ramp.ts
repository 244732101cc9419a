// A gradient that is interpolated as CSS Color 4 says, as so many stops in sRGB that the two cannot be told apart.
import * as spaces from "@csstools/color-helpers";
import type { Color } from "../../../color/color.ts";
import { settleChannel } from "../../../css/css-color.ts";
import type { ColorStop } from "../../../list/style.ts";
import type { ColorInterpolationMethod, HueInterpolationMethod, Interpolation } from "./paints.ts";

type Parts = spaces.Color;
type Conversion = (parts: Parts) => Parts;

interface Space {
  readonly fromXyz: Conversion;
  readonly toXyz: Conversion;
  /** In a polar space: which part is the hue, and whether a colour is a grey, whose hue means nothing. */
  readonly hue?: readonly [index: number, isGrey: (parts: Parts) => boolean];
}

const viaD50 = (fromXyz: Conversion, toXyz: Conversion): Space => ({
  fromXyz: (parts) => fromXyz(spaces.XYZ_D65_to_XYZ_D50(parts)),
  toXyz: (parts) => spaces.XYZ_D50_to_XYZ_D65(toXyz(parts)),
});

const SPACES: Record<ColorInterpolationMethod, Space> = {
  srgb: { fromXyz: spaces.XYZ_D65_to_sRGB, toXyz: spaces.sRGB_to_XYZ_D65 },
  "srgb-linear": viaD50(spaces.XYZ_D50_to_lin_sRGB, spaces.lin_sRGB_to_XYZ_D50),
  "display-p3": viaD50(spaces.XYZ_D50_to_P3, spaces.P3_to_XYZ_D50),
  "a98-rgb": viaD50(spaces.XYZ_D50_to_a98_RGB, spaces.a98_RGB_to_XYZ_D50),
  "prophoto-rgb": viaD50(spaces.XYZ_D50_to_ProPhoto, spaces.ProPhoto_RGB_to_XYZ_D50),
  rec2020: viaD50(spaces.XYZ_D50_to_rec_2020, spaces.rec_2020_to_XYZ_D50),
  lab: viaD50(spaces.XYZ_D50_to_Lab, spaces.Lab_to_XYZ_D50),
  oklab: { fromXyz: spaces.XYZ_D65_to_OKLab, toXyz: spaces.OKLab_to_XYZ_D65 },
  hsl: { ...viaD50(spaces.XYZ_D50_to_HSL, spaces.HSL_to_XYZ_D50), hue: [0, ([, s, l]) => s * l * (100 - l) < 10] },
  hwb: { ...viaD50(spaces.XYZ_D50_to_HWB, spaces.HWB_to_XYZ_D50), hue: [0, ([, w, b]) => w + b > 99.99] },
  lch: { ...viaD50(spaces.XYZ_D50_to_LCH, spaces.LCH_to_XYZ_D50), hue: [2, ([, chroma]) => chroma < 0.02] },
  oklch: { ...viaD50(spaces.XYZ_D50_to_OKLCH, spaces.OKLCH_to_XYZ_D50), hue: [2, ([, chroma]) => chroma < 1e-4] },
};

/** A quarter of an 8-bit level. */
const TOLERANCE = 1 / 1024;
/** Shorter stretches are not divided, which bounds the number of stops added. */
const SHORTEST = 1 / 2048;
/** A curve can cross its chord in the middle, so no stretch is a larger share than this of two stops' distance. */
const LONGEST_SHARE = 1 / 16;

/** In degrees. Hues that differ only by rounding are the same. */
function turnBetween(from: number, to: number, method: HueInterpolationMethod): number {
  const ahead = (Math.round((((to - from) % 360) + 360) * 1e6) % 360e6) / 1e6;
  if (method === "increasing") return ahead;
  if (method === "decreasing") return ahead && ahead - 360;
  if (ahead === 0) return method === "longer" ? 360 : 0;
  const goesAhead = ahead === 180 ? to > from : ahead < 180 === (method === "shorter");
  return goesAhead ? ahead : ahead - 360;
}

/** Gives the colour at a share of the way. */
function mixer(from: Color, to: Color, { space, hue: way, isPremultiplied }: Interpolation): (share: number) => Color {
  const { fromXyz, toXyz, hue: [hue, isGrey] = [] } = SPACES[space];
  const [first, second] = [from, to].map(({ red, green, blue }) => fromXyz(spaces.sRGB_to_XYZ_D65([red, green, blue])));
  if (hue !== undefined && isGrey) {
    const [own, other] = [first, second].map((parts) => (isGrey(parts) ? undefined : parts[hue]));
    first[hue] = own ?? other ?? 0;
    second[hue] = first[hue] + turnBetween(first[hue], other ?? first[hue], way);
  }
  return (share) => {
    const alpha = from.alpha + (to.alpha - from.alpha) * share;
    // A stop that cannot be seen has no say in the colour.
    const weighted = alpha > 0 ? (share * to.alpha) / alpha : Number(to.alpha > from.alpha);
    const parts = first.map((part, i) => part + (second[i] - part) * (isPremultiplied && i !== hue ? weighted : share));
    const [red, green, blue] = spaces.XYZ_D65_to_sRGB(toXyz(parts as Parts)).map(settleChannel);
    return { red, green, blue, alpha };
  };
}

const clamped = (level: number): number => Math.min(Math.max(level, 0), 1);

/** Also where the canvas cuts colours to its gamut. */
function isHalfway(middle: Color, first: Color, second: Color): boolean {
  return (["red", "green", "blue"] as const).every((channel) =>
    [(level: number) => level, clamped].every(
      (cut) => Math.abs(cut(middle[channel]) - (cut(first[channel]) + cut(second[channel])) / 2) <= TOLERANCE,
    ),
  );
}

export function rampOf(stops: readonly ColorStop[], interpolation: Interpolation): ColorStop[] {
  const ramp = stops.slice(0, 1);
  stops.slice(1).forEach((to, i) => {
    const { offset, color } = stops[i];
    const length = to.offset - offset;
    const colorAt = mixer(color, to.color, interpolation);
    const addUpTo = (start: number, end: number): void => {
      const middle = (start + end) / 2;
      const isStraight = (): boolean =>
        end - start <= LONGEST_SHARE && isHalfway(colorAt(middle), colorAt(start), colorAt(end));
      if ((end - start) * length > SHORTEST && !isStraight()) {
        addUpTo(start, middle);
        addUpTo(middle, end);
      } else ramp.push({ offset: end === 1 ? to.offset : offset + end * length, color: colorAt(end) });
    };
    if (length > SHORTEST) {
      ramp.push({ offset, color: colorAt(0) });
      addUpTo(0, 1);
    }
    ramp.push(to);
  });
  return ramp;
}
