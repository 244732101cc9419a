// Installs the clients, with a copy of the built package under each name that they ask for, as an npm alias would.
import { execSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const CLIENTS = import.meta.dirname;
export const PROJECT = join(CLIENTS, "../..");

const read = (...path: string[]): string => readFileSync(join(...path), "utf8");

export function installLockedPackages(): void {
  const lock = read(CLIENTS, "package-lock.json");
  const installedLock = join(CLIENTS, "node_modules/.installed-lock");
  if (existsSync(installedLock) && read(installedLock) === lock) return;
  // The real node-canvas is here for its types alone, and its script would fetch or compile a binary.
  execSync("npm ci --ignore-scripts --no-audit --no-fund", { cwd: CLIENTS, stdio: "pipe" });
  writeFileSync(installedLock, lock);
}

export function installClients(): void {
  installLockedPackages();
  for (const alias of Object.keys(JSON.parse(read(CLIENTS, "package.json")).overrides)) {
    const folder = join(CLIENTS, "node_modules", alias);
    rmSync(folder, { recursive: true, force: true });
    for (const file of ["package.json", "assets", "dist"])
      cpSync(join(PROJECT, file), join(folder, file), { recursive: true });
  }
}
