import { FONT_STATE, type FontFace } from "./font-face.ts";
import { defineInterface, hasSlot, requireArguments, toDictionary, toSequence } from "./webidl.ts";

export interface FontFaceSetLoadEventInit {
  bubbles?: boolean;
  cancelable?: boolean;
  composed?: boolean;
  fontfaces?: Iterable<FontFace>;
}

const MOST_FACES = 2 ** 20;

export function toFontFace(value: unknown): FontFace {
  if (!hasSlot<FontFace>(value, FONT_STATE)) throw new TypeError("The argument must be a FontFace");
  return value;
}

export class FontFaceSetLoadEvent extends Event {
  static {
    defineInterface(FontFaceSetLoadEvent, "FontFaceSetLoadEvent");
  }

  readonly #faces: readonly FontFace[];

  constructor(type: string, init: FontFaceSetLoadEventInit = {}) {
    requireArguments("FontFaceSetLoadEvent", arguments.length, 1);
    const settings = toDictionary(init, "The event's settings");
    super(type, settings);
    const { fontfaces = [] } = settings;
    this.#faces = Object.freeze(toSequence(fontfaces, "fontfaces", MOST_FACES, toFontFace));
  }

  get fontfaces(): readonly FontFace[] {
    return this.#faces;
  }
}
