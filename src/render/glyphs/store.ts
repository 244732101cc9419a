// Tells the kernel of glyphs. It keeps their outlines and masks in one store, and knows each by its offset there.
import { MAX_GLYPH_STORE_BYTES } from "../../kernel/abi.ts";
import type { Commands } from "../../list/commands.ts";
import type { GlyphShape, RunShape } from "../../list/glyphs.ts";
import { plainRunsOf } from "../../list/small-text.ts";
import type { Kernel } from "../kernel.ts";

export class GlyphStore {
  /** Who has placed glyphs last, and whose runs the kernel has been given. Both are 0 once that is out of date. */
  placedBy = 0;
  stagedBy = 0;
  readonly #kernel: Kernel;
  #offsets = new WeakMap<GlyphShape, number>();

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
  }

  /** Call it before `list`. */
  emptyIfFull(): void {
    const { exports } = this.#kernel;
    if (exports.glyphStoreBytes() <= MAX_GLYPH_STORE_BYTES) return;
    exports.emptyGlyphStore();
    this.#offsets = new WeakMap();
    this.stagedBy = 0;
  }

  /** Adds three numbers for each of the run's glyphs that is not in colour: its offset, and its origin in the run. */
  list({ words }: RunShape, numbers: number[]): void {
    let left = 0;
    for (let word = 0; word < words.length; word++) {
      const { glyphs, positions, advance } = words[word];
      for (let i = 0; i < glyphs.length; i++) {
        const glyph = glyphs[i];
        if (glyph.color) continue;
        numbers.push(this.#offsets.get(glyph) ?? this.#add(glyph), left + positions[2 * i], positions[2 * i + 1]);
      }
      left += advance;
    }
  }

  /** Gives the kernel the runs of a list's plain commands, in the form that kernel/plain-text.ts describes. */
  stage(commands: Commands<RunShape>): void {
    const { exports, heap } = this.#kernel;
    const { runs } = commands.resources;
    this.emptyIfFull();
    // Outlines alone must not fill the store, or every run would empty it. Those past this are drawn one by one.
    const mostBytes = exports.glyphStoreBytes() + MAX_GLYPH_STORE_BYTES / 2;
    const spans = new Float64Array(2 * runs.length);
    const numbers: number[] = [];
    for (const index of plainRunsOf(commands)) {
      if (exports.glyphStoreBytes() > mostBytes) break;
      spans[2 * index] = spans.length + numbers.length;
      this.list(runs[index], numbers);
      spans[2 * index + 1] = spans.length + numbers.length;
    }
    const first = exports.reserveRuns(8 * (spans.length + numbers.length)) >>> 3;
    heap.doubles.set(spans, first);
    heap.doubles.set(numbers, first + spans.length);
  }

  #add(glyph: GlyphShape): number {
    const kernel = this.#kernel;
    const { data, length } = glyph.outline;
    const input = kernel.reserveInput(8 * length);
    kernel.heap.doubles.set(data.subarray(0, length), input / 8);
    const offset = kernel.exports.addGlyph(input, 8 * length);
    this.#offsets.set(glyph, offset);
    return offset;
  }
}

const stores = new WeakMap<Kernel, GlyphStore>();

export function glyphStoreOf(kernel: Kernel): GlyphStore {
  let store = stores.get(kernel);
  if (!store) {
    store = new GlyphStore(kernel);
    stores.set(kernel, store);
  }
  return store;
}
