import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import type { FontFile } from "../platform/fonts.ts";
import { once } from "../support/once.ts";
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

/** The directory and the small tables of most fonts lie within this many bytes of the start. */
const HEAD_BYTES = 2048;

/** One that has since gone reads as zeros: a font with no glyphs. */
function readRange(path: string, offset: number, length: number): Uint8Array {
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
}

/** Reads on demand, and keeps no file open. Describing a font takes ten small reads, most of which share one. */
function fileAt(path: string, size: number): FontFile {
  const head = once(() => readRange(path, 0, HEAD_BYTES));
  const read = (offset: number, length: number): Uint8Array =>
    offset + length <= HEAD_BYTES ? head().subarray(offset, offset + length) : readRange(path, offset, length);
  return { name: path, size, read };
}

/** The font files in some folders and below, each once, however they are linked. What cannot be read is passed over. */
export function findFontFiles(folders: readonly string[]): FontFile[] {
  const files: FontFile[] = [];
  const seen = new Set<string>();
  /** `real` is known where the path is no link. */
  const visit = (path: string, real?: string): void => {
    try {
      const stats = statSync(path);
      if (!stats.isDirectory() && !(stats.isFile() && FONT_NAME.test(path))) return;
      real ??= realpathSync.native(path);
      if (seen.has(real)) return;
      seen.add(real);
      if (stats.isFile()) files.push(fileAt(path, stats.size));
      else visitEntries(path, real);
    } catch {
      // Missing folders and dangling links are usual here.
    }
  };
  const visitEntries = (folder: string, real: string): void => {
    for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (entry.isFile() && !FONT_NAME.test(entry.name)) continue;
      visit(folder + sep + entry.name, entry.isFile() ? real + sep + entry.name : undefined);
    }
  };
  for (const folder of folders) visit(resolve(folder));
  return files;
}
