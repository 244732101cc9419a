// The fast path for small text: the kernel keeps a mask of each glyph, and takes a whole run in one call.
import type { Matrix } from "../../geometry/matrix.ts";
import { JOINS } from "../../list/commands.ts";
import { penReach } from "../../list/extent.ts";
import type { GlyphShape, RunShape } from "../../list/glyphs.ts";
import type { Paint, Pen, Style } from "../../list/style.ts";
import { type Box, boxWithin } from "../box.ts";
import type { Kernel } from "../kernel.ts";
import type { Shape } from "../shape.ts";
import { currentKernel } from "../working-set.ts";

export const MAX_MASK_STORE_BYTES = 8 * 2 ** 20;
/** In device pixels. Past this, filling the outline costs less than blending its box. */
const MAX_MASK_SIDE = 160;
/** Turned glyphs have phases both ways and are seldom used again, except in the small labels of an axis. */
const MAX_TURNED_MASK_SIDE = 32;
/** Bounds the masks that one call can make. */
const MAX_GLYPHS = 2048;
/** Keeps positions, in phases, within 32 bits. */
const MAX_COORDINATE = 2 ** 26;
/** In device pixels: how far a stroke may reach from its outline, miters included. */
const MAX_PEN_REACH = 64;

/** Where each glyph is in a kernel's store, and which run it has placed last. */
interface Store {
  offsets: WeakMap<GlyphShape, number>;
  placedRun: number;
}

const stores = new WeakMap<Kernel, Store>();
let runCount = 0;

/** The strokes of neighbours overlap, and only an opaque one looks the same when it is painted twice. */
function suitsStrokes(pen: Pen, paint: Paint, { globalAlpha, operator, transform }: Style): boolean {
  const isOpaque = paint.kind === "solid" && paint.color.alpha === 1 && globalAlpha === 1 && operator === "source-over";
  return isOpaque && pen.lineDash.length === 0 && penReach(pen, transform) <= MAX_PEN_REACH && transform.isInvertible;
}

export function suitsMasks(
  run: RunShape,
  { a, b, c, d }: Matrix,
  pen: Pen | null,
  paint: Paint,
  style: Style,
): boolean {
  // Squeezed text has a scale of its own, whose masks would not be used again.
  if (run.isExact || run.squeeze !== 1 || !style.antialias || (pen && !suitsStrokes(pen, paint, style))) return false;
  const mostSide = b === 0 && c === 0 ? MAX_MASK_SIDE : MAX_TURNED_MASK_SIDE;
  const largest = mostSide / Math.max(Math.abs(a) + Math.abs(c), Math.abs(b) + Math.abs(d));
  let count = 0;
  for (let i = 0; i < run.words.length; i++) {
    if (run.words[i].glyphSize > largest) return false;
    count += run.words[i].glyphs.length;
  }
  return count <= MAX_GLYPHS;
}

const numbers = new Float64Array(3 * MAX_GLYPHS);

/** A run's glyphs, but for those in colour. */
export class MaskedRun implements Shape {
  readonly #run: RunShape;
  readonly #toDevice: Matrix;
  readonly #pen: Pen | null;
  readonly #token = ++runCount;
  #left = 0;
  #top = 0;
  #right = 0;
  #bottom = 0;
  #dx = 0;
  #dy = 0;

  constructor(run: RunShape, toDevice: Matrix, pen: Pen | null) {
    this.#run = run;
    this.#toDevice = toDevice;
    this.#pen = pen;
  }

  /** The first call takes over the kernel's target. */
  prepare(view: Box, dx: number, dy: number): Box | null {
    const kernel = currentKernel();
    let store = stores.get(kernel);
    if (!store) {
      store = { offsets: new WeakMap(), placedRun: 0 };
      stores.set(kernel, store);
    }
    if (store.placedRun !== this.#token) this.#place(kernel, store);
    this.#dx = Math.round(dx);
    this.#dy = Math.round(dy);
    return boxWithin(
      view,
      this.#left + this.#dx,
      this.#top + this.#dy,
      this.#right + this.#dx,
      this.#bottom + this.#dy,
    );
  }

  paint(_box: Box, { left, top, right, bottom }: Box): void {
    currentKernel().exports.paintGlyphs(this.#dx, this.#dy, left, top, right, bottom);
  }

  #place(kernel: Kernel, store: Store): void {
    const { exports, heap } = kernel;
    if (exports.glyphStoreBytes() > MAX_MASK_STORE_BYTES) {
      exports.emptyGlyphStore();
      store.offsets = new WeakMap();
    }
    const length = this.#list(kernel, store.offsets);
    const input = kernel.reserveInput(8 * length);
    heap.doubles.set(numbers.subarray(0, length), input / 8);
    const { a, b, c, d } = this.#toDevice;
    const pen = this.#pen;
    exports.setStrike(a, b, c, d, pen?.lineWidth ?? 0, pen ? JOINS.indexOf(pen.lineJoin) : 0, pen?.miterLimit ?? 0);
    exports.placeGlyphs(input, length / 3);
    const { doubles } = heap;
    this.#left = doubles[kernel.boundsIndex];
    this.#top = doubles[kernel.boundsIndex + 1];
    this.#right = doubles[kernel.boundsIndex + 2];
    this.#bottom = doubles[kernel.boundsIndex + 3];
    store.placedRun = this.#token;
  }

  /** Writes each glyph and its origin to `numbers`, and returns how many numbers that takes. */
  #list(kernel: Kernel, offsets: Store["offsets"]): number {
    const { words } = this.#run;
    const { a, b, c, d } = this.#toDevice;
    let { e: left, f: top } = this.#toDevice;
    let length = 0;
    for (let word = 0; word < words.length; word++) {
      const { glyphs, positions, advance } = words[word];
      for (let i = 0; i < glyphs.length; i++) {
        const glyph = glyphs[i];
        const x = left + positions[2 * i] * a + positions[2 * i + 1] * c;
        const y = top + positions[2 * i] * b + positions[2 * i + 1] * d;
        if (glyph.color || !(x * x + y * y < MAX_COORDINATE * MAX_COORDINATE)) continue;
        numbers[length++] = offsets.get(glyph) ?? addGlyph(kernel, glyph, offsets);
        numbers[length++] = x;
        numbers[length++] = y;
      }
      left += advance * a;
      top += advance * b;
    }
    return length;
  }
}

function addGlyph(kernel: Kernel, glyph: GlyphShape, offsets: Store["offsets"]): number {
  const { data, length } = glyph.outline;
  const input = kernel.reserveInput(8 * length);
  kernel.heap.doubles.set(data.subarray(0, length), input / 8);
  const offset = kernel.exports.addGlyph(input, 8 * length);
  offsets.set(glyph, offset);
  return offset;
}
