// Finds Firefox, and starts it with a profile of its own.
import { type ChildProcess, spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { findProgram, unhintedEnvironment } from "./installed.ts";

const WHEREABOUTS = {
  variable: "FIREFOX",
  commands: ["firefox", "firefox-esr", "firefox.exe"],
  onWindows: "Mozilla Firefox/firefox.exe",
  paths: () => ["/Applications/Firefox.app/Contents/MacOS/firefox"],
};

const PREFERENCES = {
  // The software rasterizer and true pixels: the same pictures on every machine.
  "gfx.canvas.accelerated": false,
  "gfx.canvas.remote": false,
  "gfx.color_management.force_srgb": true,
  "gfx.text.subpixel-position.force-enabled": true,
  "privacy.baselineFingerprintingProtection": false,
  "privacy.fingerprintingProtection": false,
  // Nothing but the home page, however long that is busy or waits.
  "browser.startup.page": 1,
  "browser.startup.homepage_override.mstone": "ignore",
  "browser.aboutwelcome.enabled": false,
  "browser.preonboarding.enabled": false,
  "browser.shell.checkDefaultBrowser": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.max_script_run_time": 0,
  "dom.security.https_first": false,
  "network.http.response.timeout": 2 ** 21,
  // No way to the network but through the proxy.
  "network.proxy.type": 1,
  "network.proxy.allow_bypass": false,
  "network.proxy.allow_hijacking_localhost": true,
  "network.proxy.failover_direct": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.notify.changed": false,
  "network.manage-offline-status": false,
  "network.trr.mode": 5,
};

/** Tries $FIREFOX, then PATH and the usual install places. */
export const findFirefox = (): string | undefined => findProgram(WHEREABOUTS);

/**
 * `profile` is an empty folder. Every request goes to the proxy on a loopback `port`. `home` stays off the command line,
 * which others can read.
 */
export function launchFirefox(profile: string, port: number, home: string): ChildProcess {
  const program = findFirefox();
  if (!program) throw new Error("No Firefox was found. Install it, or set FIREFOX to its path");
  const proxies = ["http", "ssl"].flatMap((kind) => [
    [`network.proxy.${kind}`, "127.0.0.1"],
    [`network.proxy.${kind}_port`, port],
  ]);
  const lines = [...Object.entries(PREFERENCES), ...proxies, ["browser.startup.homepage", home]].map(
    (preference) => `user_pref(${JSON.stringify(preference).slice(1, -1)});\n`,
  );
  writeFileSync(join(profile, "user.js"), lines.join(""));
  return spawn(program, ["--headless", "--no-remote", "--wait-for-browser", "--profile", profile], {
    env: { ...unhintedEnvironment(), MOZ_CRASHREPORTER_DISABLE: "1" },
    stdio: ["ignore", "ignore", "pipe"],
  });
}
