import { delimiter } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { temporaryFolder } from "../cli/testing/run.ts";
import { findChromium, launchOptions, loadPlaywright } from "./chromium.ts";

afterEach(() => vi.unstubAllEnvs());

describe("findChromium", () => {
  it("prefers the setting to PATH, and PATH to Playwright's download", () => {
    const path = temporaryFolder({
      chosen: "",
      "bin/chromium": "",
      "Google/Chrome/Application/chrome.exe": "",
      download: "",
    });
    const playwright = { executablePath: () => path("download") };
    const PATH = [path("empty"), path("bin")].join(delimiter);
    expect(findChromium(playwright, { CHROMIUM: path("chosen"), PATH })).toBe(path("chosen"));
    expect(findChromium(playwright, { PATH })).toBe(path("bin/chromium"));
    // A Mac may have one in its Applications folder.
    if (process.platform === "darwin") return;
    expect(findChromium(playwright, { PROGRAMFILES: path() })).toBe(path("Google/Chrome/Application/chrome.exe"));
    expect(findChromium(playwright, {})).toBe(path("download"));
  });

  it("says when the setting points nowhere", () => {
    expect(() => findChromium({}, { CHROMIUM: temporaryFolder()("gone") })).toThrow(/CHROMIUM is set to .*gone/);
  });
});

it.runIf(process.platform === "linux")("says how to get a missing Chromium", () => {
  vi.stubEnv("PATH", "");
  vi.stubEnv("CHROMIUM", "");
  expect(() => launchOptions({ executablePath: () => "" })).toThrow("npx playwright-core install chromium");
});

describe("loadPlaywright", () => {
  it("says how to get it when it is missing", () => {
    expect(() => loadPlaywright([])).toThrow("npm install --save-dev playwright-core");
  });

  it("does not hide why an installed one fails", () => {
    const path = temporaryFolder({ "node_modules/playwright-core/index.js": 'throw new Error("needs a newer Node")' });
    expect(() => loadPlaywright([path()])).toThrow("needs a newer Node");
  });
});
