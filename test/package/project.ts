// A user's project outside the checkout, with the package installed in it.
import { execFile } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { PNG } from "pngjs";
import { expect } from "vitest";

export const manifest = JSON.parse(readFileSync("package.json", "utf8"));

/** What npm and vitest tell their children about this checkout must not reach the project. Other npm settings do. */
const OURS =
  /^(CI$|npm_(package|lifecycle|config_local_prefix)|VITEST|NODE_PATH$|NODE_ENV$|INIT_CWD$|GIT_(DIR|INDEX|WORK))/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OURS.test(name)));

/** Resolves to the standard output. A failure's message has all that the command said. */
export async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  try {
    const shell = command === "npm" && process.platform === "win32";
    return (await promisify(execFile)(command, args, { cwd, env, shell })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

export const node = (cwd: string, ...args: string[]): Promise<string> => run(cwd, process.execPath, ...args);

/** A tool of this checkout, by the path of its script under node_modules. */
export const tool = (path: string): string => resolve("node_modules", path);

/** Bun's install script moves its binary out of the platform's package. Where scripts are off, it stays there. */
export function bun(): string {
  const unmoved = readdirSync(tool("@oven")).map((name) => tool(`@oven/${name}/bin/bun`));
  return unmoved.find(existsSync) ?? tool("bun/bin/bun.exe");
}

export const temporaryFolder = (): string => realpathSync(mkdtempSync(join(tmpdir(), "exact-canvas-package-")));

/** Packs the current build. It is done from a copy, since `prepare` would rebuild it under the other tests. */
export async function pack(folder: string): Promise<string> {
  const copy = join(folder, "packed");
  for (const name of ["assets", "dist", "src", "LICENSE", "README.md"].filter(existsSync)) {
    cpSync(name, join(copy, name), { recursive: true });
  }
  const { prepare: _, ...scripts } = manifest.scripts;
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, scripts }, null, 2));
  const [{ filename }] = JSON.parse(await run(copy, "npm", "pack", "--json"));
  return join(copy, filename);
}

/** Makes a project of the programs in apps/, and installs `source` in it. */
export async function install(folder: string, source: string): Promise<string> {
  const project = join(folder, "project");
  mkdirSync(project);
  cpSync(join(import.meta.dirname, "apps"), project, { recursive: true });
  writeFileSync(join(project, "package.json"), '{ "private": true }');
  await run(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source);
  return project;
}

/** Checks a picture by apps/draw.cjs: its text, and each of the four images under it. */
export function expectGreeting(file: string): void {
  const { width, height, data } = PNG.sync.read(readFileSync(file));
  expect([width, height]).toEqual([120, 60]);
  const inked = data.subarray(0, width * 40 * 4).filter((level, i) => i % 4 === 3 && level > 127).length;
  expect(inked).toBeGreaterThan(500);
  expect(inked).toBeLessThan(1500);
  for (const x of [10, 40, 70, 100]) {
    const at = (50 * width + x) * 4;
    // JPEG and WebP lose a little.
    expect([...data.subarray(at, at + 4)].map((level) => Math.round(level / 51))).toEqual([5, 0, 0, 5]);
  }
}
