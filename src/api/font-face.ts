import { textEngine } from "../text/index.ts";
import type { DescriptorName } from "../text/registry/descriptors.ts";
import { type FontFaceLoadStatus, FontFaceState, INITIAL_DESCRIPTORS } from "./font-face-state.ts";
import { warnOfUnknown } from "./options.ts";
import { defineAttributes, defineInterface, domError, quote, requireArguments, toDictionary } from "./webidl.ts";

/** The slot in which a FontFace keeps its FontFaceState. */
export const FONT_STATE = Symbol("font state");

/** The descriptors of CSS's `@font-face`. */
export interface FontFaceDescriptors {
  ascentOverride?: string;
  descentOverride?: string;
  display?: string;
  featureSettings?: string;
  lineGapOverride?: string;
  sizeAdjust?: string;
  stretch?: string;
  style?: string;
  unicodeRange?: string;
  variant?: string;
  variationSettings?: string;
  weight?: string;
  /** The newer name of `stretch`. */
  width?: string;
}

const DESCRIPTORS: [member: keyof FontFaceDescriptors, name: DescriptorName][] = [
  ...(Object.keys(INITIAL_DESCRIPTORS) as DescriptorName[]).map((name): [DescriptorName, DescriptorName] => [
    name,
    name,
  ]),
  ["width", "stretch"],
];

/** A copy of the bytes of a buffer or a view, from any realm; null for anything else. */
export function copyBytes(source: unknown): Uint8Array | null {
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength).slice();
  const isBuffer = /^\[object (Shared)?ArrayBuffer\]$/.test(Object.prototype.toString.call(source));
  return isBuffer ? new Uint8Array(source as ArrayBuffer).slice() : null;
}

export interface FontFace extends Required<FontFaceDescriptors> {}

/** A font that a program supplies. Add it to `fonts` to draw with it. */
export class FontFace {
  /** @internal */
  readonly [FONT_STATE]: FontFaceState;
  #loaded: Promise<FontFace> | undefined;

  /** Bytes are ready at once. A string is a CSS `src` list, such as `url(fonts/Inter.woff2)`, which `load` fetches. */
  constructor(
    family: string,
    source: string | ArrayBufferLike | ArrayBufferView,
    descriptors: FontFaceDescriptors = {},
  ) {
    requireArguments("FontFace", arguments.length, 2);
    const state = new FontFaceState(`${family}`);
    this[FONT_STATE] = state;
    const data = copyBytes(source) ?? `${source}`;
    const given = toDictionary(descriptors, "A font's descriptors");
    warnOfUnknown(
      given,
      "a FontFace",
      DESCRIPTORS.map(([member]) => member),
    );
    const texts = { ...INITIAL_DESCRIPTORS };
    for (const [member, name] of DESCRIPTORS) {
      const value = given[member];
      if (value !== undefined) texts[name] = `${value}`;
    }
    // The standard reports an invalid value through `loaded`, not by throwing.
    try {
      for (const [, name] of DESCRIPTORS) state.describe(name, texts[name]);
      if (typeof data !== "string") state.open(data);
      else state.sources = textEngine().parseSources(data) ?? invalidSource(data);
    } catch (error) {
      state.fail(error);
    }
  }

  get family(): string {
    return this[FONT_STATE].face.family;
  }

  set family(value: string) {
    this[FONT_STATE].rename(`${value}`);
  }

  get status(): FontFaceLoadStatus {
    return this[FONT_STATE].status;
  }

  get loaded(): Promise<FontFace> {
    this.#loaded ??= this[FONT_STATE].promise<FontFace>(this);
    return this.#loaded;
  }

  load(): Promise<FontFace> {
    this[FONT_STATE].load();
    return this.loaded;
  }
}

function invalidSource(source: string): never {
  throw domError(
    "SyntaxError",
    `A font's source must be bytes or a list of url() and local(), but is ${quote(source)}`,
  );
}

for (const [member, name] of DESCRIPTORS) {
  defineAttributes(FontFace, {
    get [member](): string {
      return this[FONT_STATE].texts[name];
    },
    set [member](value: string) {
      this[FONT_STATE].describe(name, `${value}`);
    },
  });
}

defineInterface(FontFace, "FontFace");
