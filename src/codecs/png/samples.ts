import { packPixel } from "../raster.ts";
import { ColorType } from "./chunks.ts";

/** How a file stores its pixels. */
export interface SampleFormat {
  readonly colorType: number;
  readonly depth: number;
  /** The bodies of PLTE and tRNS. */
  readonly palette: Uint8Array | undefined;
  readonly transparency: Uint8Array | undefined;
}

/** Converts `count` pixels from `row[at]` on, and puts them in every `step`th place of `out` from `to` on. */
export type RowExpander = (
  row: Uint8Array,
  at: number,
  count: number,
  out: Uint32Array,
  to: number,
  step: number,
) => void;

/** The one colour that tRNS makes transparent, as full-depth samples. */
function colorKey({ transparency, depth }: SampleFormat, channels: number): number[] | undefined {
  if (!transparency || transparency.length < 2 * channels) return undefined;
  const sample = (i: number): number => ((transparency[2 * i] << 8) | transparency[2 * i + 1]) & ((1 << depth) - 1);
  return Array.from({ length: channels }, (_, i) => sample(i));
}

/** An index past the end of the palette gives its last colour, as in Chromium. */
function paletteColors({ palette = new Uint8Array(), transparency }: SampleFormat): Uint32Array {
  const last = Math.floor(palette.length / 3) - 1;
  return new Uint32Array(256).map((_, index) => {
    const i = Math.min(index, last);
    return packPixel(palette[3 * i], palette[3 * i + 1], palette[3 * i + 2], transparency?.[i] ?? 255);
  });
}

function greyColors(format: SampleFormat): Uint32Array {
  const key = colorKey(format, 1)?.[0];
  const scale = 255 / ((1 << format.depth) - 1);
  return new Uint32Array(1 << format.depth).map((_, i) =>
    packPixel(i * scale, i * scale, i * scale, i === key ? 0 : 255),
  );
}

function throughTable(colors: Uint32Array, depth: number): RowExpander {
  const mask = (1 << depth) - 1;
  return (row, at, count, out, to, step) => {
    for (let bit = 0; bit < count * depth; bit += depth, to += step) {
      out[to] = colors[(row[at + (bit >> 3)] >> (8 - depth - (bit & 7))) & mask];
    }
  };
}

/** Samples of 16 bits keep their high byte. */
function fromChannels(format: SampleFormat): RowExpander {
  const size = format.depth / 8;
  const colors = format.colorType & ColorType.RGB ? 3 : 1;
  const hasAlpha = format.colorType >= ColorType.GREY_ALPHA;
  const [green, blue, alpha] = colors === 3 ? [size, 2 * size, 3 * size] : [0, 0, size];
  const pixelBytes = hasAlpha ? alpha + size : alpha;
  const key = hasAlpha ? undefined : colorKey(format, colors);
  const keyBytes = key?.flatMap((sample) => (size === 2 ? [sample >> 8, sample & 255] : [sample]));
  return (row, at, count, out, to, step) => {
    for (const end = at + count * pixelBytes; at < end; at += pixelBytes, to += step) {
      const opacity = hasAlpha ? row[at + alpha] : keyBytes && startsWith(row, at, keyBytes) ? 0 : 255;
      out[to] = packPixel(row[at], row[at + green], row[at + blue], opacity);
    }
  };
}

function startsWith(row: Uint8Array, at: number, bytes: number[]): boolean {
  for (let i = 0; i < bytes.length; i++) if (row[at + i] !== bytes[i]) return false;
  return true;
}

export function rowExpander(format: SampleFormat): RowExpander {
  const { colorType, depth } = format;
  if (colorType === ColorType.INDEXED) return throughTable(paletteColors(format), depth);
  if (colorType === ColorType.GREY && depth <= 8) return throughTable(greyColors(format), depth);
  return fromChannels(format);
}
