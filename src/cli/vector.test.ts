import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { imageSizesOf, objectsOf, openPdf, textOf } from "../vector/testing/files.ts";
import { runCommand, temporaryFolder } from "./testing/run.ts";
import { ACTING_SCENE, sceneWith } from "./testing/scenes.ts";

const LETTER = sceneWith(
  `if (data?.fails) throw new Error("planted");
  ctx.fillText("Dear " + data?.name, 5, 20);
  if (data?.more) { ctx.addPage(); ctx.fillText("More", 5, 20); }
  if (data?.rejects) Promise.reject(new Error("not awaited"));`,
  100,
  50,
);

function setUp(rows, scene = LETTER) {
  const at = temporaryFolder({ "scene.mjs": scene, "rows.jsonl": rows.map((row) => JSON.stringify(row)).join("\n") });
  const data = rows.length > 0 ? ["--data", at("rows.jsonl")] : [];
  return {
    at,
    run: (output, ...flags) => runCommand(["render", at("scene.mjs"), "-o", at(output), ...data, ...flags]),
  };
}

it("writes .pdf and .svg at the scene's size, and --scale is for what is rasterized", async () => {
  const { at, run } = setUp([], sceneWith('ctx.globalCompositeOperation = "lighter"; ctx.fillRect(0, 0, 4, 2);'));
  await run("out.svg", "--scale", "3");
  await run("out.pdf", "--scale", "3");
  expect(readFileSync(at("out.svg"), "utf8")).toContain('width="4" height="2" viewBox');
  expect(await imageSizesOf(readFileSync(at("out.pdf")))).toEqual(["12×6"]);
});

it("writes a file for each row if the path has a field", async () => {
  const { at, run } = setUp([{ name: "Ada" }, { name: "Bo" }]);
  await run("out/{name}.pdf");
  expect([readdirSync(at("out")), await textOf(readFileSync(at("out/Bo.pdf")))]).toEqual([
    ["Ada.pdf", "Bo.pdf"],
    "Dear Bo",
  ]);
});

it("otherwise makes the rows the pages of one PDF, with one font, and without those that fail", async () => {
  const { at, run } = setUp([{ name: "Ada", more: true }, { fails: true }, { rejects: true }, { name: "Bo" }]);
  const { code, stderr } = await run("all.pdf", "--workers", "2");
  const file = readFileSync(at("all.pdf"));
  expect([code, (await openPdf(file)).numPages, (await objectsOf(file, "Type0")).length]).toEqual([1, 3, 1]);
  expect(stderr).toMatch(/line 2: Error: planted.*line 3: Error: not awaited.*Rendered 2 rows/s);
  expect(await Promise.all([1, 2, 3].map((page) => textOf(file, page)))).toEqual(["Dear Ada", "More", "Dear Bo"]);
});

it.each([
  [
    "a row ends the thread that has the pages",
    [{}, { act: "exit" }, {}],
    /line 2: .*exit code 3.*earlier pages were lost/s,
  ],
  ["no row is drawn", [{ act: "throw" }], /no row was drawn/],
])("writes no PDF if %s", async (_, rows, message) => {
  const { at, run } = setUp(rows, ACTING_SCENE);
  expect(await run("all.pdf")).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  expect([existsSync(at("all.pdf")), readdirSync(at()).length]).toEqual([false, 2]);
});

it("takes a file's options from the scene, for each row or for all of them", async () => {
  const scene = `${LETTER}\nexport const documentOptions = (row) => ({ title: row?.name ?? "All" });`;
  const { at, run } = setUp([{ name: "Ada" }], scene);
  await run("{name}.pdf");
  await run("all.pdf");
  const titleOf = async (name) => (await (await openPdf(readFileSync(at(name)))).getMetadata()).info.Title;
  expect([await titleOf("Ada.pdf"), await titleOf("all.pdf")]).toEqual(["Ada", "All"]);
});
