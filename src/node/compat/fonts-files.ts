// What node-canvas's and @napi-rs/canvas's ways to register a font have in common.
import { readFileSync, statSync } from "node:fs";
import { warnOfUnknown } from "../../api/options.ts";
import { quote } from "../../api/webidl.ts";
import { FONT_STRETCHES, STRETCH_PERCENTAGES } from "../../css/font.ts";
import type { Typeface } from "../../text/files/typeface.ts";
import { textEngine } from "../../text/index.ts";
import { MAX_FONT_BYTES } from "../../text/limits.ts";
import type { Descriptors, Face } from "../../text/registry/face.ts";

/** CSS values. What is left out is taken from the font itself. */
export interface FontStyles {
  weight?: string | number;
  style?: string;
  stretch?: string;
}

export function readFontFile(path: string | URL): Uint8Array {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error("it is not a file");
    if (stats.size > MAX_FONT_BYTES)
      throw new Error(`at ${stats.size} bytes it is past the limit of ${MAX_FONT_BYTES}`);
    return readFileSync(path);
  } catch (cause) {
    throw new Error(`Cannot use ${path} as a font: ${(cause as Error).message}`, { cause });
  }
}

export function parseStyles(styles: FontStyles, onInvalid: (error: TypeError) => void): Descriptors {
  const descriptors: Descriptors = {};
  warnOfUnknown(styles, "a font that is registered", ["weight", "style", "stretch"]);
  for (const name of ["weight", "style", "stretch"] as const) {
    const text = `${styles[name] ?? "auto"}`;
    const parsed = textEngine().parseDescriptor(name, text);
    if (parsed) Object.assign(descriptors, parsed.meaning);
    else onInvalid(new TypeError(`${quote(text)} is not a valid ${name} for a font`));
  }
  return descriptors;
}

export const familyNamed = (name: string): readonly Face[] =>
  textEngine().findFamily({ name: `${name}`, isGeneric: false });

export function describeStyle({ weight, stretch, slope }: Face): { weight: number; width: string; style: string } {
  const nearest = ([least, most]: Face["weight"], value: number): number => Math.min(Math.max(value, least), most);
  const width = FONT_STRETCHES.find((name) => STRETCH_PERCENTAGES[name] >= nearest(stretch, 100)) ?? "ultra-expanded";
  return { weight: nearest(weight, 400), width, style: nearest(slope, 0) === 0 ? "normal" : "italic" };
}

/** The faces that each file added, by what was asked for. */
export class Registrations<Key> extends Map<Key, Face[]> {
  /** Takes the place of any earlier registration with that key. Without a family, a face keeps its own name. */
  register(key: Key, typefaces: readonly Typeface[], family: string | undefined, descriptors: Descriptors): void {
    const { addFace, describeFace } = textEngine();
    // The newest face wins a tie, and in a collection that should be the first.
    const faces = typefaces
      .map((typeface) => describeFace(family ?? typeface.names.families[0] ?? "", typeface, descriptors))
      .reverse();
    this.unregister(key);
    this.set(key, faces);
    for (const face of faces) addFace(face);
  }

  unregister(key: Key): boolean {
    for (const face of this.get(key) ?? []) textEngine().removeFace(face);
    return this.delete(key);
  }
}
