import { type ChildProcess, fork } from "node:child_process";
import type { Outcome } from "./child.ts";
import type { PageTest } from "./list.ts";

const HANG_MS = 20_000;

/** What is wrong with a reftest's pair of pictures, if anything. */
export function comparePixels(
  ours: Uint8Array,
  theirs: Uint8Array,
  allowed: Omit<NonNullable<PageTest["reference"]>, "name">,
): string | null {
  if (theirs.every((level) => level === 255)) return "the reference is blank";
  if (ours.length !== theirs.length) return "the canvases differ in size";
  let [worst, count] = [0, 0];
  for (let at = 0; at < ours.length; at += 4) {
    const gap = Math.max(...[at, at + 1, at + 2].map((i) => Math.abs(ours[i] - theirs[i])));
    if (gap > 0) [worst, count] = [Math.max(worst, gap), count + 1];
  }
  const isAlike = worst <= allowed.levels && count <= allowed.pixels;
  return isAlike === allowed.mustDiffer ? `${count} pixels differ, by up to ${worst}` : null;
}

/** A child process runs the pages. It is replaced after a crash, a hang, or a page that may leave something behind. */
export async function runPages(root: string, tests: readonly PageTest[]): Promise<(string | null)[]> {
  let child: ChildProcess | undefined;

  async function open(name: string): Promise<Outcome> {
    child ??= fork(new URL("./child.ts", import.meta.url), {
      serialization: "advanced",
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    const running = child;
    const watchdog = setTimeout(() => running.kill("SIGKILL"), HANG_MS);
    const outcome = await new Promise<Outcome>((resolve) => {
      running.removeAllListeners("exit").once("message", resolve);
      running.once("exit", () => resolve({ failure: running.killed ? "hung" : "crashed", isSpoilt: true }));
      running.send([root, name], () => {});
    });
    clearTimeout(watchdog);
    if (outcome.isSpoilt) {
      running.kill("SIGKILL");
      child = undefined;
    }
    return outcome;
  }

  async function judge({ name, reference }: PageTest): Promise<string | null> {
    const ours = await open(name);
    if (!reference || !ours.pixels) return ours.failure?.split("\n")[0] ?? null;
    const theirs = await open(reference.name);
    return theirs.pixels ? comparePixels(ours.pixels, theirs.pixels, reference) : `reference: ${theirs.failure}`;
  }

  const failures: (string | null)[] = [];
  for (const test of tests) failures.push(await judge(test));
  child?.kill();
  return failures;
}
