import { describe, expect, it } from "vitest";
import { Path2D } from "../index.ts";
import { describeThrown, loadScene } from "./scene.ts";
import { temporaryFolder } from "./testing/run.ts";

const load = (name, source) => loadScene(temporaryFolder({ [name]: source })(name));

describe("loading a scene", () => {
  it.each([
    ["a.mjs", "export const width = 3, height = 2; export default () => Path2D;"],
    ["a.cjs", "module.exports = { width: 3, height: 2, default: () => Path2D };"],
    ["b.cjs", "module.exports = Object.assign(() => Path2D, { width: 3, height: 2 });"],
  ])("takes %s, with the web classes as globals", async (name, source) => {
    const { width, height, draw } = await load(name, source);
    expect([width, height, draw({})]).toEqual([3, 2, Path2D]);
  });

  it.each([
    ["export const height = 2; export default () => {};", /"width".*it has none/],
    ['export const width = 3, height = "2"; export default () => {};', /"height".*it is '2'/],
    ["export const width = 0, height = 2; export default () => {};", /"width".*it is 0/],
    ["export const width = 3, height = 2;", /default function/],
    ['throw new RangeError("no");', /failed to load: RangeError: no \(.*a\.mjs:\d+\)/],
  ])("names the fault in: %s", async (source, message) => {
    await expect(load("a.mjs", source)).rejects.toThrow(message);
  });

  it("says when there is no such file", async () => {
    const at = temporaryFolder();
    await expect(loadScene(at("none.mjs"))).rejects.toThrow("does not exist");
    await expect(loadScene(at())).rejects.toThrow("is a folder");
  });

  it("points past library code to the user's own line", () => {
    const frames = ["node:fs:1:2", "f (/app/node_modules/a/b.js:3:4)", "async draw (file:///my%20scenes/a.mjs:5:6)"];
    const error = Object.assign(new Error("no"), { stack: ["Error: no", ...frames].join("\n    at ") });
    expect(describeThrown(error)).toBe("Error: no (/my scenes/a.mjs:5)");
  });

  it("describes thrown values that are not errors", () => {
    expect(["text", { status: 404 }, undefined].map(describeThrown)).toEqual(["text", "{ status: 404 }", "undefined"]);
  });
});
