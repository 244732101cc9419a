// Makes sure that the tests have a Chromium: one that is on the machine, or else Playwright's own.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { chromium } from "@playwright/test";
import { findChromium } from "../src/diff/chromium.ts";

if (!findChromium(chromium)) {
  console.log("No Chromium was found, so Playwright's is being installed.");
  // Its system libraries take root to install. Anyone else is told by Playwright which are missing.
  const libraries = process.getuid?.() === 0 ? ["--with-deps"] : [];
  const playwright = createRequire(import.meta.url).resolve("@playwright/test/cli");
  spawnSync(process.execPath, [playwright, "install", ...libraries, "--no-shell", "chromium"], { stdio: "inherit" });
}

// Playwright's download site may be out of reach where a package mirror is not.
if (!findChromium(chromium) && process.platform === "linux" && process.getuid?.() === 0) {
  spawnSync("sh", ["-c", "apt-get update -qq && apt-get install -y -qq chromium"], { stdio: "inherit" });
}

const found = findChromium(chromium);
console.log(found ? `Chromium: ${found}` : "Chromium could not be installed. Install it, or set CHROMIUM to its path.");
process.exitCode = found ? 0 : 1;
