import { STRETCH_PERCENTAGES } from "../css/font.ts";
import { textEngine } from "../text/index.ts";
import { FONT_STATE, type FontFace } from "./font-face.ts";
import { FontFaceSetLoadEvent, toFontFace } from "./font-load-event.ts";
import {
  defineHandlers,
  defineInterface,
  domError,
  INTERNAL,
  quote,
  requireArguments,
  requireInternal,
} from "./webidl.ts";

type Handler = ((this: FontFaceSet, event: FontFaceSetLoadEvent) => unknown) | null;

const EVENTS = ["loading", "loadingdone", "loadingerror"] as const;

export interface FontFaceSet extends Record<`on${(typeof EVENTS)[number]}`, Handler> {}

/** The web fonts that every canvas can draw with, as `document.fonts` is on a page. */
export class FontFaceSet extends EventTarget {
  static {
    defineHandlers(FontFaceSet, EVENTS, (value) => #faces in value);
    defineInterface(FontFaceSet, "FontFaceSet");
  }

  readonly #faces = new Set<FontFace>();
  readonly #loading = new Set<FontFace>();
  /** Those that have settled since the set was last at rest. */
  #settled: FontFace[] = [];
  #ready: Promise<FontFaceSet> = Promise.resolve(this);
  #becomeReady: (() => void) | null = null;

  /** @internal */
  constructor(key: typeof INTERNAL) {
    requireInternal(key);
    super();
  }

  get size(): number {
    return this.#faces.size;
  }

  get status(): "loading" | "loaded" {
    return this.#loading.size > 0 ? "loading" : "loaded";
  }

  /** Resolves when no face in the set is loading. */
  get ready(): Promise<FontFaceSet> {
    return this.#ready;
  }

  add(font: FontFace): this {
    const state = toFontFace(font)[FONT_STATE];
    this.#faces.add(font);
    state.onChange = () => {
      textEngine().addFace(state.face);
      this.#track(font, state.status === "loading");
    };
    state.onChange();
    return this;
  }

  has(font: FontFace): boolean {
    return this.#faces.has(toFontFace(font));
  }

  delete(font: FontFace): boolean {
    if (!this.#faces.delete(toFontFace(font))) return false;
    font[FONT_STATE].onChange = null;
    textEngine().removeFace(font[FONT_STATE].face);
    this.#track(font, false);
    return true;
  }

  clear(): void {
    for (const font of this.#faces) this.delete(font);
  }

  /** Whether `text` can be drawn in `font` without waiting for a face to load. */
  check(font: string, text = " "): boolean {
    requireArguments("check", arguments.length, 1);
    return this.#match(`${font}`, `${text}`).every(({ status }) => status === "loaded");
  }

  /** Loads the faces that drawing `text` in `font` would use. */
  async load(font: string, text = " "): Promise<FontFace[]> {
    requireArguments("load", arguments.length, 1);
    return Promise.all(this.#match(`${font}`, `${text}`).map((face) => face.load()));
  }

  forEach(
    callback: (value: FontFace, key: FontFace, set: FontFaceSet) => void,
    thisArgument: unknown = undefined,
  ): void {
    for (const font of this.#faces) callback.call(thisArgument, font, font, this);
  }

  entries(): IterableIterator<[FontFace, FontFace]> {
    return this.#faces.entries();
  }

  keys(): IterableIterator<FontFace> {
    return this.#faces.keys();
  }

  values(): IterableIterator<FontFace> {
    return this.#faces.values();
  }

  [Symbol.iterator](): IterableIterator<FontFace> {
    return this.#faces.values();
  }

  #match(source: string, text: string): FontFace[] {
    const { parseFont, matchFaces, isInRanges } = textEngine();
    const font = parseFont(source);
    if (!font) throw domError("SyntaxError", `${quote(source)} is not a valid font`);
    const style = { ...font, stretch: STRETCH_PERCENTAGES[font.stretch] };
    const codePoints = [...new Set(text)].map((character) => character.codePointAt(0) as number);
    const all = [...this.#faces].map((owner) => ({ ...owner[FONT_STATE].face, owner }));
    const matches = font.families
      .filter(({ isGeneric }) => !isGeneric)
      .flatMap(({ name }) =>
        matchFaces(
          all.filter(({ family }) => family.toLowerCase() === name.toLowerCase()),
          style,
        ),
      )
      .filter(({ unicodeRange }) => codePoints.some((codePoint) => isInRanges(unicodeRange, codePoint)));
    return [...new Set(matches.map(({ owner }) => owner))];
  }

  #track(font: FontFace, isLoading: boolean): void {
    if (isLoading) this.#loading.add(font);
    else if (this.#loading.delete(font) && this.#faces.has(font)) this.#settled.push(font);
    if (this.#loading.size > 0 && !this.#becomeReady) {
      this.#ready = new Promise((resolve) => {
        this.#becomeReady = () => resolve(this);
      });
      this.#fire("loading", []);
    } else if (this.#loading.size === 0 && this.#becomeReady) {
      const failed = this.#settled.filter(({ status }) => status === "error");
      this.#fire(
        "loadingdone",
        this.#settled.filter(({ status }) => status === "loaded"),
      );
      if (failed.length > 0) this.#fire("loadingerror", failed);
      this.#becomeReady();
      this.#becomeReady = null;
      this.#settled = [];
    }
  }

  /** Later, because drawing may be what started the load, and no listener may run in the middle of that. */
  #fire(type: (typeof EVENTS)[number], fontfaces: FontFace[]): void {
    const event = new FontFaceSetLoadEvent(type, { fontfaces });
    queueMicrotask(() => {
      this.dispatchEvent(event);
      this[`on${type}`]?.call(this, event);
    });
  }
}

export const fonts: FontFaceSet = new FontFaceSet(INTERNAL);
