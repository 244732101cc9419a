import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Readable } from "node:stream";
import { onTestFinished } from "vitest";
import { main } from "../main.ts";

/** Runs the command in this process. */
export async function runCommand(
  args,
  { stdin = Readable.from([]), signal = new AbortController().signal, isTTY = false } = {},
) {
  const [out, err] = [[], []];
  const collect = (chunks) => ({ isTTY, write: (chunk) => chunks.push(Buffer.from(chunk)) });
  const code = await main(args, { stdin, signal, stdout: collect(out), stderr: collect(err) });
  const bytes = Buffer.concat(out);
  return { code, bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString() };
}

/** Makes a folder of `files` that lasts for one test. Returns a function from a name to its path there. */
export function temporaryFolder(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "exact-canvas-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (name = "") => join(folder, name);
}
