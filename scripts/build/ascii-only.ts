import type { Rolldown } from "tsdown";

const toEscape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** One character outside ASCII makes Node decode the whole file as UTF-8, and V8 may then keep two bytes for each. */
export const asciiOnly: Rolldown.Plugin = {
  name: "ascii-only",
  generateBundle(_options, bundle) {
    for (const file of Object.values(bundle)) {
      // An escape means the same in strings, patterns and names, except after a backslash or in a raw template.
      if (file.type !== "chunk" || /\\[\u0080-\uffff]|String\.raw`[^`]*[\u0080-\uffff]/.test(file.code)) continue;
      file.code = file.code.replace(/[\u0080-\uffff]/g, toEscape);
    }
  },
};
