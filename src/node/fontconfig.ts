// The folders that fontconfig's files name, as fonts.conf(5) describes them. Their matching rules are not read.
import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { exists } from "./exists.ts";

export type Environment = Record<string, string | undefined>;

const ELEMENT = /<(dir|include)(\s[^<>]*)?(?<!\/)>((?:[^<]|<!\[CDATA\[.*?\]\]>)*)<\/\1\s*>/gs;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
/** In a folder of rules, only these files count. */
const RULE_FILE = /^\d.*\.conf$/;

const textOf = (content: string): string =>
  content.trim().replace(/<!\[CDATA\[(.*?)\]\]>|&#(x[\da-f]+|\d+);|&(\w+);/gis, (whole, data, code, name) => {
    return data ?? (code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name] ?? whole));
  });

/** Reads FONTCONFIG_FILE, or else fonts.conf, from FONTCONFIG_PATH or else from `defaultFolder`. */
export function fontconfigFolders(environment: Environment, defaultFolder?: string): string[] {
  const { HOME, FONTCONFIG_FILE, FONTCONFIG_PATH = "", XDG_CONFIG_HOME, XDG_DATA_HOME } = environment;
  const searched = [...FONTCONFIG_PATH.split(delimiter), defaultFolder ?? ""].filter(Boolean);
  const folders: string[] = [];
  const seen = new Set<string>();

  /** The places that `path` may stand for, the likeliest first. */
  function placesOf(path: string, bases: (string | undefined)[]): string[] {
    if (/^~([/\\]|$)/.test(path)) return HOME ? [join(HOME, path.slice(1))] : [];
    return bases.flatMap((base) => (base ? resolve(base, path) : []));
  }

  function readElements(file: string): void {
    const markup = readFileSync(file, "utf8").replace(/<!--.*?-->/gs, "");
    for (const [, element, attributes = "", content] of markup.matchAll(ELEMENT)) {
      const [path, prefix] = [textOf(content), /\bprefix\s*=\s*["'](\w+)/.exec(attributes)?.[1]];
      if (path === "") continue;
      if (element === "dir") {
        const xdg = XDG_DATA_HOME || (HOME && join(HOME, ".local", "share"));
        folders.push(...placesOf(path, [prefix === "xdg" ? xdg : prefix === "relative" ? dirname(file) : "."]));
      } else if (prefix === "xdg") read(placesOf(path, [XDG_CONFIG_HOME || (HOME && join(HOME, ".config"))]));
      else read(placesOf(path, prefix === "relative" ? [dirname(file)] : [...searched, dirname(file)]));
    }
  }

  /** Takes the first of `places` that exists. */
  function read(places: string[]): void {
    const path = places.find(exists);
    if (!path) return;
    try {
      const [real, stats] = [realpathSync.native(path), statSync(path)];
      if (seen.has(real)) return;
      seen.add(real);
      if (stats.isFile()) readElements(path);
      else for (const name of readdirSync(path).sort()) if (RULE_FILE.test(name)) read([join(path, name)]);
    } catch {
      // A file that cannot be read must not stop text from being drawn.
    }
  }

  read(FONTCONFIG_FILE ? placesOf(FONTCONFIG_FILE, [...searched, "."]) : placesOf("fonts.conf", searched));
  return folders;
}
