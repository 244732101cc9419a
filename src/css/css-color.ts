import type { Color } from "../color/color.ts";

/** A colour that remembers how CSS writes it. */
export class CssColor implements Color {
  declare readonly red: number;
  declare readonly green: number;
  declare readonly blue: number;
  declare readonly alpha: number;
  /** Null for a legacy colour, whose text is made from its channels when asked for. */
  declare readonly text: string | null;

  constructor(red: number, green: number, blue: number, alpha: number, text: string | null) {
    this.red = red;
    this.green = green;
    this.blue = blue;
    this.alpha = alpha;
    this.text = text;
  }

  get isLegacy(): boolean {
    return this.text === null;
  }

  /** The canvas's serialisation of a colour. */
  toString(): string {
    if (this.text !== null) return this.text;
    const [red, green, blue, alpha] = [this.red, this.green, this.blue, this.alpha].map((part) => toByte(part * 255));
    if (alpha === 255) return `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, "0")}`;
    // The shorter of two and three decimals that parses back to the same byte.
    const short = Math.round(alpha / 2.55) / 100;
    const opacity = toByte(short * 255) === alpha ? short : Math.round(alpha / 0.255) / 1000;
    return `rgba(${red}, ${green}, ${blue}, ${opacity})`;
  }
}

/** The nudge makes exact halves round up after the error of a conversion, as in 10% of 255. */
function toByte(level: number): number {
  return level > 0 ? (level < 255 ? (level + 0.500_000_001) | 0 : 255) : 0;
}

/** Hex, named, rgb(), hsl() and hwb() colours are whole bytes, as in Chromium. Each level is out of 255. */
export function legacyColor(red: number, green: number, blue: number, alpha: number): CssColor {
  return new CssColor(toByte(red) / 255, toByte(green) / 255, toByte(blue) / 255, toByte(alpha) / 255, null);
}

/** From 0xRRGGBBAA. */
export function unpackColor(rgba: number): CssColor {
  return legacyColor(rgba >>> 24, (rgba >>> 16) & 255, (rgba >>> 8) & 255, rgba & 255);
}

/** Far outside any gamut, yet small enough that no product of channels overflows a float. */
const LARGEST_CHANNEL = 65_504;

/** Rounds away the noise of a conversion between spaces, whose powers differ by engine in the last bit. */
export function settleChannel(channel: number): number {
  return Math.round(Math.max(-LARGEST_CHANNEL, Math.min(channel, LARGEST_CHANNEL)) * 1e9) / 1e9 || 0;
}
