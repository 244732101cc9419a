import { imageSettings } from "../codecs/settings.ts";
import type { FontSource } from "../css/font-descriptors.ts";
import { platform } from "../platform/index.ts";
import type { Typeface } from "../text/files/typeface.ts";
import { textEngine } from "../text/index.ts";
import type { DescriptorName } from "../text/registry/descriptors.ts";
import type { Descriptors, Face } from "../text/registry/face.ts";
import { domError, quote } from "./webidl.ts";

export type FontFaceLoadStatus = "unloaded" | "loading" | "loaded" | "error";

export const INITIAL_DESCRIPTORS: Readonly<Record<DescriptorName, string>> = {
  ascentOverride: "normal",
  descentOverride: "normal",
  display: "auto",
  featureSettings: "normal",
  lineGapOverride: "normal",
  sizeAdjust: "100%",
  stretch: "normal",
  style: "normal",
  unicodeRange: "U+0-10FFFF",
  variant: "normal",
  variationSettings: "normal",
  weight: "normal",
};

/** The workings of a `FontFace`: its descriptors, its loading, and its entry in the registry. */
export class FontFaceState {
  readonly texts = { ...INITIAL_DESCRIPTORS };
  /** It keeps its identity through every change, and so its place in the registry. */
  readonly face = {} as Face;
  status: FontFaceLoadStatus = "unloaded";
  sources: readonly FontSource[] = [];
  /** Set by the font set that holds the face. */
  onChange: (() => void) | null = null;
  #family: string;
  #descriptors: Descriptors = {};
  #typeface: Typeface | null = null;
  #error: unknown;
  #settle: (() => void) | null = null;

  constructor(family: string) {
    this.#family = family;
    this.#update();
  }

  /**
   * Settles when loading ends. Call it once, and only for a caller who asks: a failure that nobody waits for
   * must not end the process, and a promise's callbacks would keep the font alive through a synchronous loop.
   */
  promise<T>(value: T): Promise<T> {
    return new Promise((resolve, reject) => {
      this.#settle = () => (this.status === "loaded" ? resolve(value) : reject(this.#error));
      if (this.status === "loaded" || this.status === "error") this.#settle();
    });
  }

  rename(family: string): void {
    this.#family = family;
    this.#update();
  }

  /** Throws a SyntaxError for an invalid value. */
  describe(name: DescriptorName, source: string): void {
    const parsed = textEngine().parseDescriptor(name, source);
    if (!parsed) throw domError("SyntaxError", `${quote(source)} is not a valid ${name} for a font`);
    this.texts[name] = parsed.text;
    this.#descriptors = { ...this.#descriptors, ...parsed.meaning };
    this.#update();
  }

  /** Takes over `bytes`. */
  open(bytes: Uint8Array): void {
    try {
      this.#succeed(textEngine().openTypefaces(`the data for ${quote(this.#family)}`, bytes)[0]);
    } catch (error) {
      this.fail(domError("SyntaxError", (error as Error).message));
    }
  }

  /** Tries the sources in turn, unless that has begun. */
  async load(): Promise<void> {
    if (this.status !== "unloaded") return;
    this.status = "loading";
    this.onChange?.();
    const causes: string[] = [];
    for (const source of this.sources) {
      try {
        return this.#succeed(await fetchTypeface(source));
      } catch (error) {
        causes.push((error as Error).message);
      }
    }
    this.fail(domError("NetworkError", `The font ${quote(this.#family)} did not load. ${causes.join(". ")}`));
  }

  fail(error: unknown): void {
    this.status = "error";
    this.#error = error;
    this.#settle?.();
    this.#update();
  }

  #succeed(typeface: Typeface): void {
    this.status = "loaded";
    this.#typeface = typeface;
    this.#settle?.();
    this.#update();
  }

  #update(): void {
    const described = textEngine().describeFace(this.#family, this.#typeface, this.#descriptors);
    Object.assign(this.face, described, { ownNames: [], isWebFont: true, load: () => this.load() });
    this.onChange?.();
  }
}

async function fetchTypeface({ kind, name }: FontSource): Promise<Typeface> {
  if (kind === "local") {
    const typeface = textEngine().findLocalTypeface(name);
    if (!typeface) throw new Error(`No local font is named ${quote(name)}`);
    return typeface;
  }
  // Fonts are fetched under the same limits as images, and not at all where the network is forbidden.
  const typefaces = textEngine().openTypefaces(quote(name), await platform.readImage(name, imageSettings));
  // A fragment picks a face of a collection by its PostScript name.
  return typefaces.find(({ names }) => names.faces.some((own) => name.endsWith(`#${own}`))) ?? typefaces[0];
}
