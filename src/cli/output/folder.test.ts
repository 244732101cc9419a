import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { describe, expect, it } from "vitest";
import { temporaryFolder } from "../testing/run.ts";
import { Claims } from "./claims.ts";
import { OutputFolder } from "./folder.ts";
import { writeSingleFile } from "./single-file.ts";

const BYTES = Buffer.from("new");

describe("the output folder", () => {
  it("makes folders, replaces old files and leaves nothing else", async () => {
    const at = temporaryFolder({ "out/a.png": "old" });
    const folder = new OutputFolder(at("out"));
    await folder.claim(["a.png"], 1)(BYTES);
    await folder.claim(["..b", "c.png"], 2)(BYTES);
    expect(readdirSync(at("out"), { recursive: true }).sort()).toEqual(["..b", "..b/c.png", "a.png"]);
    expect(readFileSync(at("out/a.png"), "utf8")).toBe("new");
  });

  it("gives a file to one row only, also through a link to a folder inside", () => {
    const at = temporaryFolder({ "real/other": "" });
    symlinkSync(at("real"), at("alias"));
    const folder = new OutputFolder(at());
    folder.claim(["real", "a.png"], 3);
    expect(() => folder.claim(["real", "a.png"], 4)).toThrow("line 3");
    expect(() => folder.claim(["alias", "a.png"], 5)).toThrow("line 3");
  });

  it.each([
    ["ignoresCase", "Οδός.png", "ΟΔΌΣ.png"],
    ["ignoresNormalization", "caf\u00e9.png", "cafe\u0301.png"],
  ])("takes two spellings for one file only where the file system %s", (trait, first, second) => {
    const exact = { ignoresCase: false, ignoresNormalization: false };
    const claimBoth = (spelling) => {
      const folder = new OutputFolder(temporaryFolder()(), spelling);
      return [first, second].map((name, i) => folder.claim([name], i + 1));
    };
    expect(claimBoth(exact)).toHaveLength(2);
    expect(() => claimBoth({ ...exact, [trait]: true })).toThrow("line 1");
  });

  it("finds out whether this file system ignores case", () => {
    const at = temporaryFolder({ "a.png": "" });
    const folder = new OutputFolder(at());
    folder.claim(["a.png"], 1);
    const claimOther = () => folder.claim(["A.png"], 2);
    if (existsSync(at("A.png"))) expect(claimOther).toThrow("line 1");
    else expect(claimOther).not.toThrow();
  });

  it("follows no link to the outside, but may itself be a link", async () => {
    const at = temporaryFolder({ "outside/a.png": "old", "real/other": "" });
    symlinkSync(at("real"), at("out"));
    symlinkSync(at("outside"), at("out/away"));
    symlinkSync(at("outside/missing"), at("out/dangling"));
    symlinkSync(at("outside/a.png"), at("out/a.png"));
    const folder = new OutputFolder(at("out"));
    expect(() => folder.claim(["away", "new", "a.png"], 1)).toThrow("outside the output folder");
    await expect(folder.claim(["dangling", "a.png"], 2)(BYTES)).rejects.toThrow("Cannot make the folder");
    expect(() => folder.claim(["a.png"], 3)).toThrow("outside the output folder");
    expect(readdirSync(at("outside"))).toEqual(["a.png"]);
    expect(readFileSync(at("outside/a.png"), "utf8")).toBe("old");
  });

  it("writes through a link to a file inside, which no other row may then have", async () => {
    const at = temporaryFolder();
    symlinkSync("b.png", at("a.png"));
    const folder = new OutputFolder(at());
    await folder.claim(["a.png"], 1)(BYTES);
    expect([lstatSync(at("a.png")).isSymbolicLink(), readFileSync(at("b.png"), "utf8")]).toEqual([true, "new"]);
    expect(() => folder.claim(["b.png"], 2)).toThrow("line 1");
  });

  it("leaves no temporary file when a write fails", async () => {
    const at = temporaryFolder({ "a.png/kept": "" });
    await expect(new OutputFolder(at()).claim(["a.png"], 1)(BYTES)).rejects.toThrow(`Cannot write ${at("a.png")}`);
    expect(readdirSync(at())).toEqual(["a.png"]);
  });

  it("says so when it cannot be made", () => {
    expect(() => new OutputFolder(temporaryFolder({ file: "" })("file/out"))).toThrow("not a directory");
  });
});

describe("claims", () => {
  it("are all kept as the table grows", () => {
    const claims = new Claims();
    const lines = Array.from({ length: 5000 }, (_, i) => i + 1);
    expect(lines.filter((line) => claims.claim(`${line}.png`, line))).toEqual([]);
    expect(lines.map((line) => claims.claim(`${line}.png`, 9999))).toEqual(lines);
  });
});

describe("a single output file", () => {
  it.each([0o600, 0o666, 0o444])("keeps the mode %d", async (mode) => {
    const at = temporaryFolder({ "a.png": "old" });
    chmodSync(at("a.png"), mode);
    await writeSingleFile(at("a.png"), BYTES);
    expect([statSync(at("a.png")).mode & 0o777, readFileSync(at("a.png"), "utf8")]).toEqual([mode, "new"]);
  });

  it("is made at the end of a chain of links, but not of a loop", async () => {
    const at = temporaryFolder({ "deep/er/other": "" });
    symlinkSync("deep/er", at("short"));
    symlinkSync("short/../second.png", at("first.png"));
    symlinkSync("target.png", at("deep/second.png"));
    symlinkSync("loop.png", at("loop.png"));
    await writeSingleFile(at("first.png"), BYTES);
    expect(readFileSync(at("deep/target.png"), "utf8")).toBe("new");
    await expect(writeSingleFile(at("loop.png"), BYTES)).rejects.toThrow("loop");
  });

  it("is written through a link, into new folders, but not over a folder", async () => {
    const at = temporaryFolder();
    writeFileSync(at("target.png"), "old");
    symlinkSync(at("target.png"), at("link.png"));
    mkdirSync(at("folder.png"));
    await writeSingleFile(at("link.png"), BYTES);
    await writeSingleFile(at("a/b/c.png"), BYTES);
    expect(lstatSync(at("link.png")).isSymbolicLink()).toBe(true);
    expect(["target.png", "a/b/c.png"].map((name) => readFileSync(at(name), "utf8"))).toEqual(["new", "new"]);
    await expect(writeSingleFile(at("folder.png"), BYTES)).rejects.toThrow("directory");
  });
});
