import { forgetFonts } from "./cache.ts";

/** A family that is not there, or a character, with any marks on it, that no font has. */
export type MissingFont =
  { readonly kind: "family"; readonly family: string } | { readonly kind: "character"; readonly character: string };

export interface FontSettings {
  /** Whether installed fonts stand in for missing ones. Off, text is the same on every machine. Default: true. */
  systemFonts: boolean;
  /** Called at the end of each `fillText`, `strokeText` and `measureText`, once for each thing that it missed. */
  onMissing: ((missing: MissingFont) => void) | null;
}

export const settings: FontSettings = { systemFonts: true, onMissing: null };

/** Changes the settings for all text from now on, and returns all of them. */
export function configureFonts(changes: Partial<FontSettings> = {}): FontSettings {
  const unknown = Object.keys(changes).find((name) => !Object.hasOwn(settings, name));
  if (unknown !== undefined) throw new TypeError(`There is no font setting named ${unknown}`);
  const { systemFonts = settings.systemFonts, onMissing = settings.onMissing } = changes;
  if (typeof systemFonts !== "boolean") throw new TypeError("The font setting systemFonts must be a boolean");
  if (onMissing !== null && typeof onMissing !== "function") {
    throw new TypeError("The font setting onMissing must be a function or null");
  }
  if (systemFonts !== settings.systemFonts) forgetFonts();
  return { ...Object.assign(settings, { systemFonts, onMissing }) };
}
