import { chromium, defineConfig } from "@playwright/test";
import { launchOptions } from "./src/diff/chromium.ts";

export default defineConfig({
  testMatch: /(conformance|examples|test)\/.*\.spec\.ts$/,
  // Only a guard against hangs: no test measures time.
  timeout: 120_000,
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: "dot",
  // The tests load the built package as users do, untouched by Playwright's transpiler.
  build: { external: ["**/dist/**", "**/*.mjs"] },
  use: { launchOptions: launchOptions(chromium) },
});
