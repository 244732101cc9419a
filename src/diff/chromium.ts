// Finds Playwright and a Chromium for it to drive. Neither is a dependency of the package.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import type { Browser, BrowserType, LaunchOptions } from "playwright-core";
import { once } from "../support/once.ts";

const PLAYWRIGHT_PACKAGES = ["playwright-core", "playwright", "@playwright/test"];
const COMMANDS = ["chromium", "chromium-browser", "google-chrome-stable", "google-chrome", "chrome.exe"];
const MAC_APPS = ["Chromium", "Google Chrome"];
const WINDOWS_FOLDERS = ["LOCALAPPDATA", "PROGRAMFILES", "PROGRAMFILES(X86)"];

/** The software rasterizer, unhinted grey text and sRGB output: the same pictures on every machine. */
const FLAGS = [
  "--disable-gpu",
  "--disable-accelerated-2d-canvas",
  "--disable-background-networking",
  "--disable-lcd-text",
  "--font-render-hinting=none",
  "--force-color-profile=srgb",
];

/** On Linux, only the headless shell heeds the flag. A full Chromium hints text as fontconfig tells it to. */
const unhintedFontconfig = once(() => {
  const folder = mkdtempSync(join(tmpdir(), "exact-canvas-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  const system = (process.env.FONTCONFIG_FILE ?? "fonts.conf").replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const file = join(folder, "unhinted.conf");
  writeFileSync(
    file,
    `<fontconfig>
      <include ignore_missing="yes">${system}</include>
      <match target="font">
        <edit name="hinting"><bool>false</bool></edit>
        <edit name="hintstyle"><const>hintnone</const></edit>
      </match>
    </fontconfig>`,
  );
  return file;
});

export interface ChromiumOptions {
  /** Turns on what Chromium keeps behind its experimental flag: layers and linear-light canvases. */
  experimental?: boolean;
}

/** Looks in the user's project first, then beside this package. */
export function loadPlaywright(folders = [process.cwd(), __dirname]): BrowserType {
  for (const folder of folders) {
    const requireFrom = createRequire(resolve(folder, "package.json"));
    for (const name of PLAYWRIGHT_PACKAGES) {
      try {
        return requireFrom(name).chromium;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
      }
    }
  }
  throw new Error(
    "Drawing in Chromium needs Playwright. Get it with `npm install --save-dev playwright-core`, " +
      "or compare with a picture instead: --against picture.png",
  );
}

/** Tries $CHROMIUM, then PATH, the usual install places and Playwright's own download. */
export function findChromium(playwright: Pick<BrowserType, "executablePath">, env = process.env): string | undefined {
  if (env.CHROMIUM) {
    if (existsSync(env.CHROMIUM)) return env.CHROMIUM;
    throw new Error(`CHROMIUM is set to ${env.CHROMIUM}, which does not exist`);
  }
  const folders = (env.PATH ?? "").split(delimiter).filter(Boolean);
  return [
    ...COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command))),
    ...MAC_APPS.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...WINDOWS_FOLDERS.flatMap((name) => (env[name] ? join(env[name], "Google/Chrome/Application/chrome.exe") : [])),
    playwright.executablePath(),
  ].find((path) => existsSync(path));
}

export function launchOptions(playwright: BrowserType, { experimental }: ChromiumOptions = {}): LaunchOptions {
  const executablePath = findChromium(playwright);
  if (!executablePath) {
    throw new Error(
      "No Chromium was found. Install one with `npx playwright-core install chromium`, or set CHROMIUM to its path",
    );
  }
  const args = experimental ? [...FLAGS, "--enable-experimental-web-platform-features"] : FLAGS;
  const env = process.platform === "linux" ? { ...process.env, FONTCONFIG_FILE: unhintedFontconfig() } : undefined;
  return { executablePath, args, env };
}

/** The caller closes it, on a signal too. */
export async function launchChromium(options?: ChromiumOptions): Promise<Browser> {
  const playwright = loadPlaywright();
  return playwright.launch({ ...launchOptions(playwright, options), handleSIGINT: false, handleSIGTERM: false });
}
