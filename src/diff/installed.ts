// What the browsers have in common as programs on this machine.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { once } from "../support/once.ts";

const WINDOWS_FOLDERS = ["LOCALAPPDATA", "PROGRAMFILES", "PROGRAMFILES(X86)"];

export interface Whereabouts {
  /** The environment variable that may name the program. */
  readonly variable: string;
  readonly commands: readonly string[];
  /** Under each of Windows's folders for programs. */
  readonly onWindows: string;
  /** Tried last. */
  paths(): readonly string[];
}

export function findProgram({ variable, commands, onWindows, paths }: Whereabouts, env = process.env) {
  const named = env[variable];
  if (named && existsSync(named)) return named;
  if (named) throw new Error(`${variable} is set to ${named}, which does not exist`);
  const folders = (env.PATH ?? "").split(delimiter).filter(Boolean);
  return [
    ...commands.flatMap((command) => folders.map((folder) => join(folder, command))),
    ...WINDOWS_FOLDERS.flatMap((name) => (env[name] ? join(env[name], onWindows) : [])),
    ...paths(),
  ].find((path) => existsSync(path));
}

/** A folder that only this user can read, and that goes when the process ends. */
export const scratchFolder = once(() => {
  const folder = mkdtempSync(join(tmpdir(), "exact-canvas-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
});

const unhintedFontconfig = once(() => {
  const system = (process.env.FONTCONFIG_FILE ?? "fonts.conf").replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const file = join(scratchFolder(), "unhinted.conf");
  writeFileSync(
    file,
    `<fontconfig>
      <include ignore_missing="yes">${system}</include>
      <match target="font">
        <edit name="hinting"><bool>false</bool></edit>
        <edit name="hintstyle"><const>hintnone</const></edit>
        <edit name="rgba"><const>none</const></edit>
      </match>
    </fontconfig>`,
  );
  return file;
});

/** On Linux, a renderer hints text as fontconfig tells it to, whatever its own flags say. */
export const unhintedEnvironment = (): NodeJS.ProcessEnv =>
  process.platform === "linux" ? { ...process.env, FONTCONFIG_FILE: unhintedFontconfig() } : process.env;
