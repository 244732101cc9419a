import type { Settings } from "../../css/font-descriptors.ts";
import { compileAsset } from "../../platform/assets.ts";
import { once } from "../../support/once.ts";
import { modernizedFile } from "../files/modernize.ts";
import type { Typeface } from "../files/typeface.ts";
import { type Exports, type Pointer, tagToNumber } from "./exports.ts";

/** A typeface at one point of its design space. */
export interface Variant {
  readonly typeface: Typeface;
  readonly variations: Settings;
}

/** HarfBuzz rounds to whole numbers, so it works in this fraction of a font unit. */
export const STEPS_PER_UNIT = 64;

/** The working set. Beyond it the font that was used longest ago is unloaded. */
const MAX_LOADED_BYTES = 64 * 2 ** 20;
const MAX_LOADED_FONTS = 64;
const MAX_HEAP_BYTES = 2 ** 30;
/** HarfBuzz never frees a language tag or the plans made for it, so after this many it is started afresh. */
const MAX_LANGUAGES = 256;
const PAGE_SIZE = 2 ** 16;
const WRITABLE = 2;

interface LoadedFont {
  readonly data: Pointer;
  readonly font: Pointer;
  variations: Settings | null;
}

const compiled = once(() => compileAsset("harfbuzz"));

/** One running copy of HarfBuzz. It holds only copies of fonts, so it can be dropped at any time between calls. */
export class HarfBuzz {
  readonly api: Exports;
  readonly buffer: Pointer;
  /** In order of last use. */
  readonly #fonts = new Map<Typeface, LoadedFont>();
  readonly #languages = new Map<string, Pointer>();
  #loadedBytes = 0;
  #view: DataView;
  #scratch = 0;
  #scratchSize = 0;

  constructor() {
    const abort = (): never => {
      throw new Error("HarfBuzz aborted");
    };
    const env = {
      _abort_js: abort,
      _setitimer_js: abort,
      _emscripten_runtime_keepalive_clear: abort,
      emscripten_resize_heap: (size: number) => this.#grow(size >>> 0),
    };
    const { exports } = new WebAssembly.Instance(compiled(), { env, wasi_snapshot_preview1: { proc_exit: abort } });
    this.api = exports as unknown as Exports;
    this.#view = new DataView(this.api.memory.buffer);
    this.api.__wasm_call_ctors();
    this.buffer = this.api.hb_buffer_create();
  }

  /** Good until the next call into HarfBuzz, which may move its memory. */
  get view(): DataView {
    return this.#view;
  }

  get isWornOut(): boolean {
    return this.#languages.size >= MAX_LANGUAGES;
  }

  /** Room for arguments and results, good until it is asked for again. */
  scratch(size: number): Pointer {
    if (size > this.#scratchSize) {
      this.api.free(this.#scratch);
      this.#scratchSize = Math.max(2 * size, 4096);
      this.#scratch = this.#allocate(this.#scratchSize);
    }
    return this.#scratch;
  }

  language(tag: string): Pointer {
    let language = this.#languages.get(tag);
    if (language === undefined) {
      const text = this.scratch(tag.length);
      for (let i = 0; i < tag.length; i++) this.#view.setUint8(text + i, tag.charCodeAt(i));
      language = this.api.hb_language_from_string(text, tag.length);
      this.#languages.set(tag, language);
    }
    return language;
  }

  font({ typeface, variations }: Variant): Pointer {
    const loaded = this.#fonts.get(typeface) ?? this.#load(typeface);
    this.#fonts.delete(typeface);
    this.#fonts.set(typeface, loaded);
    if (typeface.axes.length > 0 && loaded.variations !== variations) {
      const list = this.scratch(8 * variations.length);
      variations.forEach(([tag, value], i) => {
        this.#view.setInt32(list + 8 * i, tagToNumber(tag), true);
        this.#view.setFloat32(list + 8 * i + 4, value, true);
      });
      this.api.hb_font_set_variations(loaded.font, list, variations.length);
      loaded.variations = variations;
    }
    return loaded.font;
  }

  unload(typeface: Typeface): void {
    const loaded = this.#fonts.get(typeface);
    if (!loaded) return;
    this.#fonts.delete(typeface);
    this.#loadedBytes -= typeface.file.size;
    this.api.hb_font_destroy(loaded.font);
    this.api.free(loaded.data);
  }

  #load(typeface: Typeface): LoadedFont {
    const { api } = this;
    const { file } = typeface;
    for (const oldest of this.#fonts.keys()) {
      // A few always stay, or a line that mixes a huge font with others would reload it for every word.
      const isFull = this.#loadedBytes + file.size > MAX_LOADED_BYTES && this.#fonts.size > 4;
      const isCrowded = this.#loadedBytes + file.size > MAX_HEAP_BYTES / 2 || this.#fonts.size >= MAX_LOADED_FONTS;
      if (isFull || isCrowded) this.unload(oldest);
    }
    const bytes = modernizedFile(typeface);
    const data = this.#allocate(bytes.length);
    new Uint8Array(api.memory.buffer).set(bytes, data);
    this.#loadedBytes += file.size;
    const blob = api.hb_blob_create(data, bytes.length, WRITABLE, 0, 0);
    const face = api.hb_face_create(blob, typeface.index);
    const font = api.hb_font_create(face);
    api.hb_face_destroy(face);
    api.hb_blob_destroy(blob);
    const scale = typeface.unitsPerEm * STEPS_PER_UNIT;
    api.hb_font_set_scale(font, scale, scale);
    return { data, font, variations: null };
  }

  #allocate(size: number): Pointer {
    const pointer = this.api.malloc(size);
    if (pointer === 0) throw new Error("HarfBuzz is out of memory");
    return pointer;
  }

  #grow(size: number): boolean {
    if (size > MAX_HEAP_BYTES) return false;
    const { memory } = this.api;
    memory.grow(Math.ceil((size * 1.1 - memory.buffer.byteLength) / PAGE_SIZE));
    this.#view = new DataView(memory.buffer);
    return true;
  }
}

let current: HarfBuzz | null = null;

/** Runs `action` on a font. A throw may leave HarfBuzz's memory in any state, so the next call gets a new copy. */
export function withFont<T>(variant: Variant, action: (harfBuzz: HarfBuzz, font: Pointer) => T): T {
  try {
    if (!current || current.isWornOut) current = new HarfBuzz();
    return action(current, current.font(variant));
  } catch (cause) {
    current = null;
    throw new Error(`Cannot use ${variant.typeface.file.name} as a font: ${(cause as Error).message}`, { cause });
  }
}

/** Frees HarfBuzz's copy of a typeface now. It is loaded again if it is used again. */
export function unloadTypeface(typeface: Typeface): void {
  try {
    current?.unload(typeface);
  } catch {
    // Dropping all of HarfBuzz frees it too, and the caller goes on to remove its other fonts.
    current = null;
  }
}
