// The same few emoji in each of the four colour formats.
import { PNG } from "pngjs";
import type { FaceTables } from "../../src/text/files/sfnt.ts";
import { type Bytes, f2dot14, offset, struct, tag, u8, u16, u32, withTables } from "./binary.ts";
import { box, circles, type GlyphDesign, glyphId, makeFont } from "./outlines.ts";

const EMOJI = ["❤", "👩", "💻", "😀", "👩\u200d💻"];
/** In the COLR 1 font, each of these shows one kind of paint. */
const SAMPLES = [..."abcdefghijkl"];
const [RED, GREEN, BLUE, YELLOW, FOREGROUND] = [0, 1, 2, 3, 0xffff];
const PALETTE = [
  [255, 0, 0],
  [0, 160, 0],
  [0, 0, 255],
  [255, 200, 0],
];
/** The colours of each emoji's left and right half. */
const HALVES = [
  [RED, RED],
  [YELLOW, RED],
  [BLUE, BLUE],
  [YELLOW, GREEN],
  [GREEN, BLUE],
];

function glyphsFor(texts: readonly string[]): GlyphDesign[] {
  return [
    ...texts.map((text) => ({ text, advance: 1000 })),
    { text: "\u200d", advance: 0 },
    { text: "<left>", advance: 1000, path: box(0, -200, 500, 800) },
    { text: "<right>", advance: 1000, path: box(500, -200, 1000, 800) },
    { text: "<square>", advance: 1000, path: box(0, -200, 1000, 800) },
    { text: "<disc>", advance: 1000, path: circles(400) },
  ];
}

const CPAL = struct(
  u16(0, 4, 1, 4),
  offset(
    4,
    PALETTE.flatMap(([red, green, blue]) => [blue, green, red, 255]),
  ),
  u16(0),
);

export function makeColr0(): FaceTables {
  const glyphs = glyphsFor([...EMOJI, "a"]);
  const halves = [...HALVES, [FOREGROUND, GREEN]];
  const bases = halves.flatMap((_, i) => u16(2 + i, 2 * i, 2));
  const layers = halves.flatMap(([left, right]) =>
    u16(glyphId(glyphs, "<left>"), left, glyphId(glyphs, "<right>"), right),
  );
  const COLR = struct(u16(0, halves.length), offset(4, bases), offset(4, layers), u16(2 * halves.length));
  return withTables(makeFont({ family: "Exact Layers", glyphs }), { COLR, CPAL });
}

export function makeColr1(): FaceTables {
  const glyphs = glyphsFor([...EMOJI, ...SAMPLES]);
  const [PAD, REPEAT, REFLECT] = [0, 1, 2];
  const [DESTINATION, SOURCE_OVER, SOURCE_IN, XOR, MULTIPLY] = [2, 3, 5, 11, 23];
  const paint = (format: number, child: Bytes, ...rest: Bytes[]): Bytes =>
    struct(u8(format), offset(3, child), ...rest);
  const solid = (color: number, alpha = 1): Bytes => struct(u8(2), u16(color), f2dot14(alpha));
  const shape = (name: string, fill: Bytes): Bytes => paint(10, fill, u16(glyphId(glyphs, `<${name}>`)));
  const composite = (source: Bytes, mode: number, backdrop: Bytes): Bytes =>
    struct(u8(32), offset(3, source), u8(mode), offset(3, backdrop));
  const line = (extend: number, first = 0, last = 1): Bytes => {
    const stops = [first, (first + last) / 2, last].map((at, i) =>
      struct(f2dot14(at), u16([RED, YELLOW, BLUE][i]), f2dot14(1)),
    );
    return struct(u8(extend), u16(stops.length), ...stops);
  };
  const paints = [
    ...HALVES.map(([left, right]) => composite(shape("right", solid(right)), SOURCE_OVER, shape("left", solid(left)))),
    shape("square", paint(4, line(PAD), u16(200, 0, 800, 0, 200, 500))),
    shape("square", paint(4, line(REPEAT, 0.25, 0.75), u16(0, 0, 1000, 0, 300, 500))),
    shape("square", paint(4, line(REFLECT, -0.5, 1.5), u16(400, 0, 600, 200, 200, 200))),
    shape("square", paint(6, line(PAD), u16(400, 300, 50, 500, 300, 450))),
    shape("square", paint(6, line(REFLECT), u16(500, 300, 350, 500, 300, 100))),
    shape("disc", paint(8, line(PAD), u16(500, 300), f2dot14(-0.75, 0.5))),
    shape("disc", paint(8, line(REFLECT), u16(500, 300), f2dot14(-0.5, -1))),
    composite(shape("disc", solid(YELLOW)), MULTIPLY, shape("left", solid(GREEN))),
    composite(shape("disc", solid(RED)), XOR, shape("right", solid(BLUE))),
    composite(shape("left", solid(FOREGROUND, 0.5)), SOURCE_IN, shape("disc", solid(RED))),
    shape("disc", paint(26, shape("left", solid(GREEN)), f2dot14(0.25), u16(500, 300))),
    composite(shape("square", solid(RED)), DESTINATION, shape("disc", solid(BLUE))),
  ];
  const list = struct(u32(paints.length), ...paints.flatMap((own, i) => [u16(2 + i), offset(4, own)]));
  const COLR = struct(u16(1, 0), u32(0, 0), u16(0), offset(4, list), u32(0, 0, 0, 0));
  return withTables(makeFont({ family: "Exact Paints", glyphs }), { COLR, CPAL });
}

/** Bitmaps fill the em square at this many pixels. */
const PIXELS = 100;

function picture(halves: number[]): Bytes {
  const png = new PNG({ width: PIXELS, height: PIXELS });
  for (let i = 0; i < PIXELS * PIXELS; i++) {
    const [x, y] = [i % PIXELS, Math.floor(i / PIXELS)];
    // A notch at the top left shows which way is up.
    png.data.set([...PALETTE[halves[x < PIXELS / 2 ? 0 : 1]], x < 20 && y < 20 ? 0 : 255], 4 * i);
  }
  return [...PNG.sync.write(png)];
}

function offsetsOf(records: Bytes[], first: number): Bytes {
  return u32(...records.reduce((ends, { length }, i) => ends.concat(ends[i] + length), [first]));
}

export function makeCbdt(): FaceTables {
  const records = HALVES.map(picture).map((png) => struct(u8(PIXELS, PIXELS, 0, 80, PIXELS), u32(png.length), png));
  const range = u16(2, 1 + records.length);
  const index = struct(range, offset(4, struct(u16(1, 17), u32(4), offsetsOf(records, 0))));
  const lineMetrics = u8(80, -20, PIXELS, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  const size = [offset(4, index), u32(index.length, 1, 0), lineMetrics, lineMetrics, range, u8(PIXELS, PIXELS, 32, 1)];
  const CBLC = struct(u16(3, 0), u32(1), ...size);
  const face = makeFont({ family: "Exact Bitmaps", glyphs: glyphsFor(EMOJI) });
  return withTables(face, { CBLC, CBDT: struct(u16(3, 0), ...records), "CFF ": null });
}

export function makeSbix(): FaceTables {
  const glyphs = glyphsFor(EMOJI);
  const pictures = HALVES.map((halves) => struct(u16(0, -20), tag("png "), picture(halves)));
  const records = [[], [], ...glyphs.map((_, i) => pictures[i] ?? [])];
  const strike = struct(u16(PIXELS, 72), offsetsOf(records, 8 + 4 * records.length), ...records);
  return withTables(makeFont({ family: "Exact Strikes", glyphs }), {
    sbix: struct(u16(1, 1), u32(1), offset(4, strike)),
  });
}
