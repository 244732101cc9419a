import { randomUUID } from "node:crypto";
import { existsSync, lstatSync, readlinkSync, realpathSync } from "node:fs";
import { open, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, sep } from "node:path";

/** Linux's own limit. */
const MOST_LINKS = 40;

/** Where a write to `path` would land, whether or not a file is there yet. */
export function linkTarget(path: string): string {
  let target = path;
  for (let links = 0; existsSync(dirname(target)); links++) {
    const folder = realpathSync.native(dirname(target));
    target = join(folder, basename(target));
    if (!lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    if (links === MOST_LINKS) throw new Error("its symbolic links form a loop");
    // Not `join`, which would cancel a ".." against a name that may itself be a link.
    const next = readlinkSync(target);
    target = isAbsolute(next) ? next : folder + sep + next;
  }
  return target;
}

/**
 * Writes a hidden file beside `path` and renames it, so that readers see the old file or the new one and never a part.
 * It takes over the old file's mode and, where that is allowed, its owner. A link at `path` is replaced, not followed.
 */
export async function writeWhole(
  path: string,
  content: Uint8Array | string | AsyncIterable<Uint8Array>,
): Promise<void> {
  const temporary = join(dirname(path), `.${randomUUID()}.tmp`);
  const old = await stat(path).catch(() => undefined);
  try {
    const file = await open(temporary, "wx", old ? 0o600 : 0o666);
    try {
      await writeFile(file, content);
      if (old) {
        // Only root may give a file away, and some file systems have no owners or modes.
        await file.chown(old.uid, old.gid).catch(() => file.chown(-1, old.gid).catch(() => {}));
        await file.chmod(old.mode & 0o777).catch(() => {});
      }
    } finally {
      await file.close();
    }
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
