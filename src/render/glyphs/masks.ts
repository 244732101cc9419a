// The fast path for small text: the kernel keeps a mask of each glyph, and takes a whole run in one call.
import type { Matrix } from "../../geometry/matrix.ts";
import { JOINS } from "../../list/commands.ts";
import type { RunShape } from "../../list/glyphs.ts";
import type { Pen } from "../../list/style.ts";
import { type Box, boxWithin } from "../box.ts";
import type { Kernel } from "../kernel.ts";
import type { Shape } from "../shape.ts";
import { currentKernel } from "../working-set.ts";
import { type GlyphStore, glyphStoreOf } from "./store.ts";

let runCount = 0;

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
    const store = glyphStoreOf(kernel);
    if (store.placedBy !== this.#token) this.#place(kernel, store);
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

  #place(kernel: Kernel, store: GlyphStore): void {
    const { exports, heap } = kernel;
    const numbers: number[] = [];
    store.emptyIfFull();
    store.list(this.#run, numbers);
    const input = kernel.reserveInput(8 * numbers.length);
    heap.doubles.set(numbers, input / 8);
    const { a, b, c, d, e, f } = this.#toDevice;
    const pen = this.#pen;
    exports.setStrike(a, b, c, d, pen?.lineWidth ?? 0, pen ? JOINS.indexOf(pen.lineJoin) : 0, pen?.miterLimit ?? 0);
    exports.placeGlyphs(input, numbers.length / 3, e, f);
    const { doubles } = heap;
    this.#left = doubles[kernel.boundsIndex];
    this.#top = doubles[kernel.boundsIndex + 1];
    this.#right = doubles[kernel.boundsIndex + 2];
    this.#bottom = doubles[kernel.boundsIndex + 3];
    store.placedBy = this.#token;
  }
}
