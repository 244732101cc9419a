import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { decodeImage } from "../codecs/decode.ts";
import { comparePictures } from "../diff/compare.ts";
import { paintHeatMap } from "../diff/heat-map.ts";
import type { Picture } from "../diff/picture.ts";
import { toPng } from "../diff/png.ts";
import { type PictureSource, toPicture } from "../diff/source.ts";
import { type MatcherContext, RunningTest } from "./running-test.ts";
import { type SnapshotFiles, snapshotFiles } from "./snapshot-files.ts";

export interface CanvasSnapshotOptions {
  /** Added to the test's name in the file's. */
  name?: string;
  /** Levels of 255 by which any pixel may differ. The default is 0. */
  tolerance?: number;
}

function write(path: string, file: Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, file);
}

const shown = (path: string): string => relative(".", path);

/** Why the picture is not the stored one, if it is not. Both and their difference are then written, if `isKept`. */
function findFault(actual: Picture, files: SnapshotFiles, tolerance: number | undefined, isKept: boolean) {
  const stored = readFileSync(files.snapshot);
  let expected: Picture;
  try {
    expected = decodeImage(stored);
  } catch (error) {
    return `The snapshot ${shown(files.snapshot)} cannot be read. ${(error as Error).message}`;
  }
  const comparison = comparePictures(actual, expected, { strict: true, tolerance });
  if (comparison.agrees) return undefined;
  if (isKept) {
    write(files.failure.actual, toPng(actual));
    write(files.failure.expected, stored);
    write(files.failure.difference, toPng(paintHeatMap(actual, expected, comparison)));
  }
  const list = Object.entries(files.failure).map(([kind, path]) => `  ${`${kind}:`.padEnd(12)}${shown(path)}`);
  return [`The canvas does not match ${shown(files.snapshot)}`, comparison.summary, "", ...list].join("\n");
}

function readPicture(received: PictureSource): Picture {
  const picture = toPicture(received);
  if (picture.data.length > 0) return picture;
  throw new Error(
    `A canvas of ${picture.width}×${picture.height} has no pixels for a snapshot. ` +
      "A simulated DOM has no layout, so a canvas that fits its container must be given a size",
  );
}

export function matchSnapshot(
  context: MatcherContext,
  received: PictureSource,
  given: string | CanvasSnapshotOptions = {},
): { pass: boolean; message(): string } {
  if (context.isNot) throw new Error("toMatchCanvasSnapshot cannot be used with .not");
  const { name: hint, tolerance } = typeof given === "string" ? { name: given, tolerance: 0 } : given;
  const test = new RunningTest(context);
  const actual = readPicture(received);
  const name = hint ? `${test.name} ${hint}` : test.name;
  const [number, advance] = test.nextNumber(name);
  const files = snapshotFiles(test.path, name, number);
  for (const path of Object.values(files.failure)) rmSync(path, { force: true });

  const isNew = !existsSync(files.snapshot);
  const mayWrite = test.mayWrite === "all" || (isNew && test.mayWrite === "new");
  const fault = isNew
    ? `The snapshot ${shown(files.snapshot)} does not exist, and none is written in CI`
    : findFault(actual, files, tolerance, !mayWrite);
  if (fault && mayWrite) write(files.snapshot, toPng(actual));
  const pass = !fault || mayWrite;
  // A failed call that is made again, as by `waitFor`, must meet the same snapshot and not write the next.
  if (pass || context.soft) advance();
  if (pass) test.report(fault ? (isNew ? "added" : "updated") : "matched");
  return { pass, message: () => `${fault}\n\nIf the picture is right, run the tests with -u.` };
}
