import type { FontPlatform } from "../platform/fonts.ts";
import { once } from "../support/once.ts";

const systemFonts = once(() => require("./system-fonts.ts") as typeof import("./system-fonts.ts"));

export const fontPlatform: FontPlatform = {
  decompressBrotli(bytes, maxLength) {
    const { brotliDecompressSync } = require("node:zlib") as typeof import("node:zlib");
    return brotliDecompressSync(bytes, { maxOutputLength: maxLength });
  },
  systemFontFiles: () => systemFonts().findFontFiles(systemFonts().fontFolders(process.platform, process.env)),
  systemLanguage() {
    // Intl takes 10 ms to start, and on Linux would only read these.
    const { LC_ALL, LC_MESSAGES, LANG } = process.env;
    if (process.platform === "linux") return (LC_ALL ?? LC_MESSAGES ?? LANG ?? "").replace(/[.@].*/, "");
    return new Intl.NumberFormat().resolvedOptions().locale;
  },
};
