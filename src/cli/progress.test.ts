import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { Progress } from "./progress.ts";

function start(output, options) {
  const writes = [];
  return { writes, progress: new Progress({ ...output, write: (text) => writes.push(text) }, options) };
}

describe("progress", () => {
  beforeEach(() => {
    vi.useFakeTimers();
    vi.stubEnv("TERM", "xterm");
  });
  afterEach(() => {
    vi.useRealTimers();
    vi.unstubAllEnvs();
  });

  it("shows a terminal the share done, the rate and the time left, ten times a second at most", () => {
    const { writes, progress } = start({ isTTY: true }, { totalBytes: 400 });
    progress.succeed(50);
    vi.advanceTimersByTime(40_000);
    progress.succeed(100);
    progress.succeed(150);
    expect(writes).toHaveLength(2);
    expect(writes[1]).toBe(`\r\x1b[K${"█".repeat(6)}${"░".repeat(18)}  25%  2 images  0.1/s  2 min left`);
  });

  it("prints failures above the bar, which fits the terminal and gives way to the summary", () => {
    const { writes, progress } = start({ isTTY: true, columns: 16 }, {});
    progress.fail("oops");
    vi.advanceTimersByTime(3_720_000);
    progress.finish({ isComplete: false });
    expect(writes.slice(1).join("").split("\r\x1b[K")).toEqual([
      "",
      "oops\n",
      "0 images  1 fai",
      "Stopped after 0 images in 1 h 2 min; 1 row failed\n",
    ]);
  });

  it("gives a log plain lines, whatever the data holds", () => {
    const { writes, progress } = start({}, { totalBytes: 10 });
    progress.succeed(5);
    progress.fail("a\n\x1b[2Jb");
    progress.finish({ isComplete: true });
    expect(writes).toEqual(["a\\x0a\\x1b[2Jb\n", "Rendered 1 image in 0.0 s; 1 row failed\n"]);
  });

  it("prints only failures when quiet", () => {
    const { writes, progress } = start({ isTTY: true }, { isQuiet: true });
    progress.fail("oops");
    progress.finish({ isComplete: true });
    expect(writes).toEqual(["oops\n"]);
  });
});
