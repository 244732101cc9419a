// @napi-rs/canvas's front to the font registry.
import { copyBytes } from "../../api/font-face.ts";
import { toDictionary } from "../../api/webidl.ts";
import { FONT_STRETCHES, ITALIC_SLOPE, STRETCH_PERCENTAGES } from "../../css/font.ts";
import { once } from "../../support/once.ts";
import { textEngine } from "../../text/index.ts";
import {
  describeStyle,
  type FontStyles,
  familyNamed,
  parseStyles,
  Registrations,
  readFontFile,
} from "./fonts-files.ts";

const systemFonts = once(() => require("../system-fonts.ts") as typeof import("../system-fonts.ts"));

let lastId = 0;

/** Stands for one registration, so that it can be removed. */
export class FontKey {
  readonly typefaceId: number = ++lastId;
}

export interface FontFamilyInfo {
  family: string;
  styles: { weight: number; width: string; style: string }[];
}

export interface FontVariationAxis {
  /** The four letters as one big-endian number. */
  tag: number;
  value: number;
  min: number;
  max: number;
  def: number;
  hidden: boolean;
}

const registrations = new Registrations<FontKey>();
/** So that a program that registers a file for every request holds it once. */
const keysByPath = new Map<string, FontKey>();

/** That library answers a bad font with null, and its callers do not catch. The cause goes out as a warning. */
function tryToRegister(
  key: FontKey,
  name: string,
  read: () => Uint8Array,
  alias?: string,
  styles?: FontStyles,
): FontKey | null {
  const given = toDictionary(styles, "A font's descriptors");
  try {
    const descriptors = parseStyles(given, (error) => {
      throw error;
    });
    registrations.register(key, textEngine().openTypefaces(name, read()), alias ? `${alias}` : undefined, descriptors);
    return key;
  } catch (error) {
    process.emitWarning((error as Error).message, "FontWarning");
    return null;
  }
}

export const GlobalFonts = {
  /** Every family that can be drawn with. Reading it scans the system's fonts, if they are on. */
  get families(): FontFamilyInfo[] {
    const families = textEngine().allFaces("registered", "bundled", "system");
    return families.map((faces) => ({ family: faces[0].family, styles: faces.map(describeStyle) }));
  },

  has(name: string): boolean {
    return familyNamed(name).length > 0;
  },

  /** Scans the system's fonts now, not when one is first missed. Returns how many families it knows. */
  loadSystemFonts(): number {
    return textEngine().allFaces("system").length;
  },

  register(font: ArrayBufferLike | ArrayBufferView, nameAlias?: string, descriptors?: FontStyles): FontKey | null {
    const bytes = copyBytes(font);
    if (!bytes) throw new TypeError("A font must be a Buffer, a typed array or an ArrayBuffer");
    return tryToRegister(
      new FontKey(),
      `the data${nameAlias ? ` for ${nameAlias}` : ""}`,
      () => bytes,
      nameAlias,
      descriptors,
    );
  },

  registerFromPath(path: string, nameAlias?: string, descriptors?: FontStyles): FontKey | null {
    const request = JSON.stringify([`${path}`, nameAlias, descriptors]);
    const key = tryToRegister(
      keysByPath.get(request) ?? new FontKey(),
      `${path}`,
      () => readFontFile(path),
      nameAlias,
      descriptors,
    );
    if (key) keysByPath.set(request, key);
    return key;
  },

  /** Registers the fonts in a folder and below under their own names, and returns how many files that was. */
  loadFontsFromDir(path: string): number {
    return systemFonts()
      .findFontFiles([`${path}`])
      .filter(({ name }) => GlobalFonts.registerFromPath(name)).length;
  },

  /** Gives a family a second name, which lasts as long as its fonts do. False if there is no such family. */
  setAlias(fontName: string, alias: string): boolean {
    const faces = familyNamed(fontName);
    for (const face of faces) {
      const copy = { ...face, family: `${alias}`, ownNames: [], isWebFont: false };
      const owner = [...registrations.values()].find((siblings) => siblings.includes(face));
      if (!owner?.push(copy)) registrations.set(new FontKey(), [copy]);
      textEngine().addFace(copy);
    }
    return faces.length > 0;
  },

  remove(key: FontKey): boolean {
    for (const [request, known] of keysByPath) if (known === key) keysByPath.delete(request);
    return registrations.unregister(key);
  },

  removeBatch(keys: FontKey[]): number {
    return keys.filter((key) => GlobalFonts.remove(key)).length;
  },

  /** Removes every font that was added through this object. */
  removeAll(): number {
    return GlobalFonts.removeBatch([...registrations.keys()]);
  },

  /** `width` is a class from 1 to 9, and `slant` is 0 for upright. */
  getVariationAxes(familyName: string, weight: number, width: number, slant: number): FontVariationAxis[] {
    const stretch = STRETCH_PERCENTAGES[FONT_STRETCHES[width - 1] ?? "normal"];
    const style = { weight: +weight || 400, stretch, slope: slant ? ITALIC_SLOPE : 0 };
    const axes = textEngine().matchFaces(familyNamed(familyName), style)[0]?.open()?.axes ?? [];
    return axes.map(({ tag, min, max, initial, isHidden }) => {
      const number = Buffer.from(tag, "latin1").readUInt32BE();
      return { tag: number, value: initial, min, max, def: initial, hidden: isHidden };
    });
  },

  hasVariations(familyName: string, weight: number, width: number, slant: number): boolean {
    return GlobalFonts.getVariationAxes(familyName, weight, width, slant).length > 0;
  },
};
