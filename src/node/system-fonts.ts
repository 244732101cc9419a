import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import type { FontFile } from "../platform/fonts.ts";
import { type Environment, fontconfigFolders } from "./fontconfig.ts";

const FONT_NAME = /\.(ttf|otf|ttc|otc|woff2?)$/i;

/** The fonts that macOS downloads on demand, such as PingFang, lie among other assets in a folder for each release. */
export function downloadedFontFolders(assets = "/System/Library/AssetsV2"): string[] {
  try {
    const names = readdirSync(assets).filter((name) => name.startsWith("com_apple_MobileAsset_Font"));
    return names.sort().map((name) => join(assets, name));
  } catch {
    return [];
  }
}

/** Where an operating system keeps fonts, the user's own last. */
function usualFolders(system: string, environment: Environment): string[] {
  const under = (base: string | undefined, ...parts: string[]): string[] => (base ? [join(base, ...parts)] : []);
  const { HOME, WINDIR = "C:\\Windows", LOCALAPPDATA, XDG_DATA_HOME, XDG_DATA_DIRS = "" } = environment;
  if (system === "win32") return [join(WINDIR, "Fonts"), ...under(LOCALAPPDATA, "Microsoft", "Windows", "Fonts")];
  if (system === "darwin") {
    return ["/System/Library/Fonts", ...downloadedFontFolders(), "/Library/Fonts", ...under(HOME, "Library", "Fonts")];
  }
  return [
    ...["/usr/share", "/usr/local/share", ...XDG_DATA_DIRS.split(":")].flatMap((base) => under(base, "fonts")),
    ...(XDG_DATA_HOME ? under(XDG_DATA_HOME, "fonts") : under(HOME, ".local", "share", "fonts")),
    ...under(HOME, ".fonts"),
  ];
}

export function fontFolders(system: string, environment: Environment): string[] {
  const configured = fontconfigFolders(
    environment,
    system === "win32" || system === "darwin" ? undefined : "/etc/fonts",
  );
  return [...usualFolders(system, environment), ...configured];
}

/** Reads on demand, and keeps no file open. One that has since gone reads as zeros: a font with no glyphs. */
function fileAt(path: string, size: number): FontFile {
  const read = (offset: number, length: number): Uint8Array => {
    const bytes = new Uint8Array(length);
    let descriptor: number | undefined;
    try {
      descriptor = openSync(path, "r");
      readSync(descriptor, bytes, 0, length, offset);
    } catch {
      bytes.fill(0);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
    return bytes;
  };
  return { name: path, size, read };
}

/** The font files in some folders and below, each once, however they are linked. What cannot be read is passed over. */
export function findFontFiles(folders: readonly string[]): FontFile[] {
  const files: FontFile[] = [];
  const seen = new Set<string>();
  const visit = (path: string): void => {
    try {
      const stats = statSync(path);
      if (!stats.isDirectory() && !(stats.isFile() && FONT_NAME.test(path))) return;
      const real = realpathSync.native(path);
      if (seen.has(real)) return;
      seen.add(real);
      if (stats.isFile()) files.push(fileAt(path, stats.size));
      else for (const name of readdirSync(path).sort()) visit(join(path, name));
    } catch {
      // Missing folders and dangling links are usual here.
    }
  };
  folders.forEach(visit);
  return files;
}
