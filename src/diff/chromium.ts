// Finds Playwright and a Chromium for it to drive. Neither is a dependency of the package.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { Browser, BrowserType, LaunchOptions } from "playwright-core";
import { findProgram, unhintedEnvironment } from "./installed.ts";

const PLAYWRIGHT_PACKAGES = ["playwright-core", "playwright", "@playwright/test"];
const COMMANDS = ["chromium", "chromium-browser", "google-chrome-stable", "google-chrome", "chrome.exe"];
const MAC_APPS = ["Chromium", "Google Chrome"];

/** The software rasterizer, unhinted grey text and sRGB output: the same pictures on every machine. */
const FLAGS = [
  "--disable-gpu",
  "--disable-accelerated-2d-canvas",
  "--disable-background-networking",
  "--disable-lcd-text",
  "--font-render-hinting=none",
  "--force-color-profile=srgb",
];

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
  const apps = MAC_APPS.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);
  const paths = (): string[] => [...apps, playwright.executablePath()];
  const onWindows = "Google/Chrome/Application/chrome.exe";
  return findProgram({ variable: "CHROMIUM", commands: COMMANDS, onWindows, paths }, env);
}

export function launchOptions(playwright: BrowserType, { experimental }: ChromiumOptions = {}): LaunchOptions {
  const executablePath = findChromium(playwright);
  if (!executablePath) {
    throw new Error(
      "No Chromium was found. Install one with `npx playwright-core install chromium`, or set CHROMIUM to its path",
    );
  }
  const args = experimental ? [...FLAGS, "--enable-experimental-web-platform-features"] : FLAGS;
  return { executablePath, args, env: unhintedEnvironment() };
}

/** The caller closes it, on a signal too. */
export async function launchChromium(options?: ChromiumOptions): Promise<Browser> {
  const playwright = loadPlaywright();
  return playwright.launch({ ...launchOptions(playwright, options), handleSIGINT: false, handleSIGTERM: false });
}
