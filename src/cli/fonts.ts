import { existsSync } from "node:fs";
import { configureFonts, registerFont } from "../index.ts";

/** Registers each `--font`, which is `file` or `Family=file`. Weight and style come from the file. */
export function setUpFonts(fonts: readonly string[], usesSystemFonts: boolean): void {
  configureFonts({ systemFonts: usesSystemFonts });
  for (const font of fonts) {
    const named = existsSync(font) ? null : /^([^=/\\]+)=(.+)$/s.exec(font);
    registerFont(named?.[2] ?? font, { family: named?.[1].trim() });
  }
}
