// Random scenes, here and in Chromium, through the `diff` command. FUZZ_RUNS multiplies them and FUZZ_SEED varies them.
import { expect, runDiff, test, writeFiles } from "../../conformance/harness.ts";
import { randomScene } from "./random-scene.ts";

const SCENES_PER_BROWSER = 100;
const first = Number(process.env.FUZZ_SEED ?? 1) * 1e6;
const end = first + Math.ceil(10 * Number(process.env.FUZZ_RUNS ?? 1));

for (let start = first; start < end; start += SCENES_PER_BROWSER) {
  test(`random scenes from seed ${start} agree with Chromium`, () => {
    const seeds = Array.from({ length: Math.min(SCENES_PER_BROWSER, end - start) }, (_, i) => start + i);
    const folder = writeFiles(Object.fromEntries(seeds.map((seed) => [`${seed}.mjs`, randomScene(seed)])));
    const { stdout, stderr } = runDiff(folder, "--json", "--out", `${folder}/differences`);
    expect(stdout, stderr).not.toBe("");
    const { scenes } = JSON.parse(stdout);
    expect(scenes).toHaveLength(seeds.length);
    expect(scenes.filter(({ verdict }) => verdict !== "agrees")).toEqual([]);
  });
}
