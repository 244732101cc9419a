import { randomUUID } from "node:crypto";
import { rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";

/**
 * Writes a hidden file beside `path` and renames it, so that readers see the old file or the new one and never a part.
 * A symbolic link at `path` is replaced, not followed.
 */
export async function writeWhole(path: string, content: Uint8Array | string): Promise<void> {
  const temporary = join(dirname(path), `.${randomUUID()}.tmp`);
  try {
    await writeFile(temporary, content, { flag: "wx" });
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => {});
    throw fileError(`Cannot write ${path}`, error);
  }
}

/** Rewords a system error, whose own message names the call and our temporary file, and keeps its code. */
export function fileError(failure: string, cause: unknown): NodeJS.ErrnoException {
  const { code, message } = cause as NodeJS.ErrnoException;
  const reason = /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
  return Object.assign(new Error(`${failure}: ${reason}`, { cause }), { code });
}
