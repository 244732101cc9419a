// Where a test's snapshots are kept.
import { createHash } from "node:crypto";
import { basename, dirname, join } from "node:path";

const FOLDER = "__canvas_snapshots__";
const FAILURES = "failures";
/** Windows allows 260 characters for a whole path. */
const LONGEST_STEM = 80;

/** A name that every file system takes. Where more than spaces had to change, a hash keeps it apart from others. */
function stemOf(name: string): string {
  const words = name.toLowerCase().match(/[a-z\d]+/g) ?? [];
  const stem = words.join("-").slice(0, LONGEST_STEM);
  if (stem !== "" && stem.replaceAll("-", " ") === name) return stem;
  return `${stem}_${createHash("sha256").update(name).digest("hex").slice(0, 6)}`;
}

export interface SnapshotFiles {
  readonly snapshot: string;
  /** What a failure leaves. */
  readonly failure: Readonly<Record<"actual" | "expected" | "difference", string>>;
}

/** `number` counts the snapshots of that name in the test file, from 1. */
export function snapshotFiles(testPath: string, name: string, number: number): SnapshotFiles {
  const folder = join(dirname(testPath), FOLDER, basename(testPath));
  const stem = `${stemOf(name)}-${number}`;
  const left = (kind: string): string => join(folder, FAILURES, `${stem}.${kind}.png`);
  return {
    snapshot: join(folder, `${stem}.png`),
    failure: { actual: left("actual"), expected: left("expected"), difference: left("difference") },
  };
}
