import { existsSync, readdirSync } from "node:fs";
import { PassThrough, Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { describe, expect, it, vi } from "vitest";
import { runCommand, temporaryFolder } from "./testing/run.ts";
import { ACTING_SCENE, lastPixel, sceneWith } from "./testing/scenes.ts";
import * as writing from "./write-whole.ts";

const toLines = (rows) => rows.map((row) => (typeof row === "string" ? row : JSON.stringify(row))).join("\n");

function setUp(rows = [], files = {}) {
  const at = temporaryFolder({ "scene.mjs": ACTING_SCENE, "rows.jsonl": toLines(rows), ...files });
  const args = ["render", at("scene.mjs"), "--data", at("rows.jsonl"), "-o", at("out/{id}.png"), "--workers", "2"];
  return {
    at,
    written: () => (existsSync(at("out")) ? readdirSync(at("out")).sort() : []),
    run: (flags = [], terminal = {}) => runCommand([...args, ...flags], terminal),
  };
}

describe("rendering a batch", () => {
  it("gives each row its own image", async () => {
    const rows = Array.from({ length: 30 }, (_, id) => ({ id, red: id }));
    const { at, run, written } = setUp(rows);
    expect(await run()).toMatchObject({
      code: 0,
      stdout: "",
      stderr: expect.stringMatching(/^Rendered 30 images in .*s\n$/),
    });
    expect(written()).toHaveLength(30);
    expect(rows.map(({ id }) => lastPixel(at(`out/${id}.png`))[0])).toEqual(rows.map(({ red }) => red));
  });

  it("numbers rows in the order of the data, bad ones too", async () => {
    const { at, run, written } = setUp([{ red: 1 }, "", "oops", { red: 3 }]);
    await run(["-o", at("out/{#}.png")]);
    expect(written()).toEqual(["1.png", "3.png"]);
    expect(lastPixel(at("out/3.png"))[0]).toBe(3);
  });

  it("keeps ids apart that a double would merge", async () => {
    const { run, written } = setUp(['{"id":9007199254740993}', '{"id":9007199254740992}']);
    await run();
    expect(written()).toEqual(["9007199254740992.png", "9007199254740993.png"]);
  });

  it("reports each bad row by its line, and renders the rest", async () => {
    const faults = [
      ["{oops", "not valid JSON"],
      [{ name: "x" }, 'has no "id"'],
      [{ id: "../up" }, "cannot name a file"],
      [{ id: "first", red: 9 }, "already the file of the row on line 1"],
      [{ id: "taken" }, "Cannot write"],
      [{ id: 1, act: "throw" }, "RangeError: planted"],
      [{ id: 2, act: "exit" }, "exit code 3"],
      [{ id: 3, act: "reject" }, "not awaited"],
      [{ id: 4, act: "throwInTimer" }, "in a timer"],
    ];
    const rows = [{ id: "first", red: 1 }, ...faults.map(([row]) => row), { id: "last" }];
    const { at, run, written } = setUp(rows, { "out/taken.png/file": "" });
    const { code, stderr } = await run();
    expect(code).toBe(1);
    for (const [i, [, text]] of faults.entries())
      expect(stderr).toMatch(new RegExp(`rows.jsonl, line ${i + 2}: .*${text}`));
    expect(stderr).toMatch(/Rendered 2 images in .*; 9 rows failed/);
    expect(written()).toEqual(["first.png", "last.png", "taken.png"]);
    expect(lastPixel(at("out/first.png"))[0]).toBe(1);
  });

  it("replaces workers whose scene never ends", async () => {
    const { run, written } = setUp([{ id: 1, act: "wait" }, { id: 2, act: "loop" }, { id: 3 }]);
    const { code, stderr } = await run(["--timeout", "5"]);
    expect(code).toBe(1);
    expect(stderr.match(/line [12]: Drawing did not end within 5 s/g)).toHaveLength(2);
    expect(written()).toEqual(["3.png"]);
  });

  it("lays a late error on the row that left it behind", async () => {
    const { run, written } = setUp([{ id: 1, act: "leaveTrap" }, { id: 2, act: "springTrap" }, { id: 3 }]);
    const { code, stderr } = await run(["--workers", "1", "--quiet"]);
    expect(code).toBe(1);
    expect(stderr).toMatch(/^[^\n]*line 1: The scene failed after it had returned: Error: left over[^\n]*\n$/);
    expect(written()).toEqual(["1.png", "2.png", "3.png"]);
  });

  it("renders rows from standard input as they come, and stops when interrupted", async () => {
    const { run, written } = setUp();
    const [stdin, interruption] = [new PassThrough(), new AbortController()];
    const result = run(["--data", "-", "--timeout", "0"], { stdin, signal: interruption.signal });
    stdin.write(`${toLines([{ id: 1, act: "loop" }, { id: 2 }])}\n`);
    await vi.waitFor(() => expect(written()).toEqual(["2.png"]), 60_000);
    interruption.abort();
    expect(await result).toMatchObject({
      code: 130,
      stderr: expect.stringMatching(/^Stopped after 1 image in .*s\n$/),
    });
    expect(written()).toEqual(["2.png"]);
  });

  it("stops when the disk is full", async () => {
    const write = vi
      .spyOn(writing, "writeWhole")
      .mockRejectedValue(Object.assign(new Error("no space"), { code: "ENOSPC" }));
    const { code, stderr } = await setUp(Array.from({ length: 500 }, (_, id) => ({ id }))).run();
    const attempts = write.mock.calls.length;
    write.mockRestore();
    expect([code, stderr]).toEqual([2, expect.stringContaining("exact-canvas: no space")]);
    expect(attempts).toBeLessThan(10);
  });

  it("tells of a broken scene once, and makes no folder", async () => {
    const { at, run } = setUp([{ id: 1 }, { id: 2 }], { "scene.mjs": sceneWith("", -1) });
    expect(await run()).toMatchObject({ code: 2, stderr: expect.stringMatching(/^exact-canvas: .*"width".*\n$/) });
    expect(existsSync(at("out"))).toBe(false);
  });

  it.each([
    ["none.jsonl", "no such file"],
    ["", "is a folder"],
    ["rows.csv", 'needs the column "id", but line 1 names "ID", "red"'],
    ["rows.gz", "gzip"],
  ])("says why it cannot read the data %j", async (name, message) => {
    const { at, run } = setUp([], { "rows.csv": "ID,red\n1,2", "rows.gz": gzipSync("{}") });
    expect(await run(["--data", at(name)])).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  });

  it("takes a spreadsheet's file, in the code page that --encoding names", async () => {
    const csv = Buffer.from("Pr\xe9sents;\r\n;\r\nid;red\r\n007;7\r\n\x80\x9c;9\r\n", "latin1");
    const { at, run, written } = setUp([], { "rows.csv": csv });
    const refused = await run(["--data", at("rows.csv")]);
    expect(refused).toMatchObject({ code: 1, stderr: expect.stringMatching(/line 5: .*--encoding/) });
    const read = await run(["--data", at("rows.csv"), "--encoding", "cp1252"]);
    expect(read).toMatchObject({ code: 0, stderr: expect.stringContaining("names are taken from line 3") });
    expect(written()).toEqual(["007.png", "€œ.png"]);
    expect(lastPixel(at("out/007.png"))[0]).toBe(7);
  });

  it.each([
    ["--encoding", "klingon"],
    ["--delimiter", "ab"],
    ["--header-line", "0"],
  ])("refuses %s %s", async (flag, value) => {
    expect(await setUp().run([flag, value])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`${flag} must`),
    });
  });

  it("succeeds on no rows", async () => {
    const result = await setUp().run(["--data", "-"], { stdin: Readable.from([]) });
    expect(result).toMatchObject({ code: 0, stderr: expect.stringContaining("Rendered 0 images") });
  });
});
