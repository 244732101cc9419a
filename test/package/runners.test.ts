// exact-canvas/testing in a user's project, from the packed tarball: one line of configuration, and no alias.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { compare } from "../../src/diff/index.ts";
import { createCanvas } from "../../src/index.ts";
import { install, node, pack, temporaryFolder, tool } from "./project.ts";

const folder = temporaryFolder();
let project: string;
const write = (name: string, content: string | Uint8Array): void => writeFileSync(join(project, name), content);

beforeAll(async () => {
  project = await install(folder, await pack(folder));
  cpSync(join(import.meta.dirname, "runner-apps"), project, { recursive: true });
  for (const name of ["chart.js", "konva", "vitest", "expect", "@jest"]) {
    symlinkSync(tool(name), join(project, "node_modules", name), "junction");
  }
  // Jest cannot require Konva's ES modules.
  cpSync(tool("konva/konva.js"), join(project, "konva.cjs"));
  const red = createCanvas(4, 3);
  Object.assign(red.getContext("2d"), { fillStyle: "red" }).fillRect(0, 0, 4, 3);
  mkdirSync(join(project, "public"));
  for (const name of ["red.png", "public/in public.png"]) write(name, red.toBuffer());
  write("public/blocks.woff2", readFileSync("fonts/blocks.woff2"));

  const jest = { setupFilesAfterEnv: ["exact-canvas/testing"], testMatch: ["**/*.jest.js"], transform: {} };
  write("jest.config.json", JSON.stringify({ ...jest, cacheDirectory: join(folder, "cache"), watchman: false }));
  const vitest = { setupFiles: ["exact-canvas/testing"], include: ["*.vitest.mjs"], retry: 1, cache: false };
  write("vitest.config.mjs", `export default ${JSON.stringify({ test: vitest })};`);
});
afterAll(() => rmSync(folder, { recursive: true }));

/** With the modules reset before each test, what loads on first use must still meet the same package. */
const JEST = [tool("jest/bin/jest.js"), "--runInBand", "--resetModules"];
const VITEST = [tool("vitest/vitest.mjs"), "run", "--maxWorkers=1"];

describe.each([
  ["Jest with jsdom", [...JEST, "--env=jsdom"], "jest.js", "--ci"],
  ["vitest with jsdom", [...VITEST, "--environment=jsdom"], "vitest.mjs", "--update=none"],
  ["vitest with happy-dom", [...VITEST, "--environment=happy-dom"], "vitest.mjs", "--update=none"],
])("in %s", (_, command, suffix, asInCi) => {
  const runTests = (...args: string[]): Promise<string> => node(project, ...command, "--testTimeout=100000", ...args);
  const kept = (...path: string[]): string => join(project, "__canvas_snapshots__", `snapshots.${suffix}`, ...path);

  test("a browser's tests pass, and snapshots are written", async () => {
    rmSync(kept(), { recursive: true, force: true });
    write("total.txt", "1,238.50");
    await runTests();
    expect(readdirSync(kept()).map((name) => name.replace(/_\w+/, "_hash"))).toEqual([
      "the-label-shows-a-b-plain_hash-1.png",
      "the-label-shows-a-b-plain_hash-1.png",
      "the-label-shows-the-total-1.png",
      "the-label-shows-the-total-2.png",
      "the-label-twice-1.png",
      "the-label-twice-2.png",
    ]);
  });

  test("one changed digit fails, as does a missing snapshot in CI, and both pass after -u", async () => {
    const stem = "the-label-shows-the-total-2";
    const before = readFileSync(kept(`${stem}.png`));
    write("total.txt", "1,236.50");
    rmSync(kept("the-label-twice-2.png"));
    const { message } = await runTests("snapshots", asInCi).catch((error) => error);
    expect(message).toMatch(/the-label-twice-2.png does not exist/);
    expect(message).toMatch(/2 failed\W+(\d+m\W*)*3 passed/);
    for (const kind of ["actual", "expected", "difference"]) expect(message).toContain(`${stem}.${kind}.png`);
    const actual = readFileSync(kept("failures", `${stem}.actual.png`));
    expect(readFileSync(kept("failures", `${stem}.expected.png`))).toEqual(before);
    expect(compare(actual, before, { strict: true }).bounds.width).toBeLessThan(9);

    await runTests("snapshots", "-u");
    expect([readFileSync(kept(`${stem}.png`)), readdirSync(kept("failures"))]).toEqual([actual, []]);
    await runTests("snapshots", asInCi);
  });
});

test("the matcher is typed in both runners", async () => {
  const sourceFor = (runner: string): string => `import "exact-canvas/testing";
    import { expect } from "${runner}";
    expect(document.createElement("canvas")).toMatchCanvasSnapshot({ name: "a", tolerance: 1 });
    // @ts-expect-error
    expect(1).toMatchCanvasSnapshot(1);`;
  write("jest-types.cts", sourceFor("@jest/globals"));
  write("vitest-types.mts", sourceFor("vitest"));
  const options = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "--typeRoots", tool("@types")];
  expect(await node(project, tool("typescript/bin/tsc"), ...options, "jest-types.cts", "vitest-types.mts")).toBe("");
});

test("the main entry loads none of it", async () => {
  const program = `require("exact-canvas").createCanvas(9, 9).toBuffer();
    const read = (file) => require("node:fs").readFileSync(file, "utf8");
    console.log(Object.keys(require.cache).some((file) => /src\\/(test-runner|diff)\\//.test(read(file))) + "");`;
  expect(await node(project, "-e", program)).toBe("false\n");
});
