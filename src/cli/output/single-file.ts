import { mkdir, stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { fileError, linkTarget, writeWhole } from "../write-whole.ts";

/** Writes the one file that the user named: a link leads to its target, and a pipe or device is written as it is. */
export async function writeSingleFile(path: string, bytes: Uint8Array | AsyncIterable<Uint8Array>): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  let target: string;
  try {
    if (existing && !existing.isFile()) return await writeFile(path, bytes);
    await mkdir(dirname(path), { recursive: true });
    target = linkTarget(path);
  } catch (error) {
    throw fileError(`Cannot write ${path}`, error);
  }
  await writeWhole(target, bytes);
}
