// What the built package does to the process that it runs in.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";

const PRELUDE = `let [started, left] = [0, 0];
  process.on("worker", (worker) => { started++; worker.on("exit", () => left++); });
  const draw = (side, library = require("exact-canvas")) => {
    const canvas = library.createCanvas(side, side);
    canvas.getContext("2d").fillRect(0, 0, side / 2, side);
    return canvas;
  };
  const until = (isSo) => new Promise(function ask(resolve) { isSo() ? resolve() : setTimeout(ask, 20, resolve); });`;

/** `shell` is a command line in which "$@" runs the program. Returns what it printed. */
function run(program, { workers = 2, shell, flags = [] } = {}) {
  const command = [process.execPath, ...flags, "-e", PRELUDE + program];
  const [file, ...args] = shell ? ["sh", "-c", shell, "sh", ...command] : command;
  const env = { ...process.env, EXACT_CANVAS_MAX_WORKERS: `${workers}` };
  const { status, stdout, stderr } = spawnSync(file, args, { env, encoding: "utf8", timeout: 60_000 });
  expect([status, stderr]).toEqual([0, ""]);
  return stdout.trim();
}

describe("workers", () => {
  const count = (program, options) => run(`process.on("exit", () => console.log(started)); ${program}`, options);

  it("are not started for one small picture", () => expect(count("draw(400).toBuffer()")).toBe("0"));

  it("are started after a picture that could have used them, if the process lives on", () => {
    expect(count("draw(2000).toBuffer()")).toBe("0");
    expect(count("draw(2000).toBuffer(); until(() => started)")).toBe("2");
  });

  it("are not even loaded to write a PNG alone", () => {
    const loaded = "Object.keys(require.cache).filter((path) => /pool|workers/.test(path))";
    expect(run(`draw(2000).toBuffer(); console.log(${loaded})`, { workers: 0 })).toBe("[]");
  });

  it("let the process end, but not before an awaited file is made", () => {
    const program = 'draw(8000).toBuffer(); draw(2000).encode("png").then(() => console.log("made"))';
    expect(count(program)).toBe("made\n2");
    expect(count(program, { workers: 0 })).toBe("made\n0");
  });

  it("leave soon after a file that took much memory, and others come for the next", () => {
    const program = `const pixels = draw(4000);
      pixels.getContext("2d").getImageData(0, 0, 1, 1);
      pixels.encode("png")
        .then(() => Promise.race([until(() => left), new Promise((go) => setTimeout(go, 15_000).unref())]))
        .then(() => draw(3000).encode("png"))
        .then(() => { console.log(left, started); process.exit(); })`;
    expect(run(program, { workers: 1 })).toBe("1 2");
  });

  it("leave when a test runner loads the package afresh", () => {
    const program = `draw(3000).encode("png")
      .then(() => { for (const path in require.cache) delete require.cache[path]; return draw(3000).encode("png"); })
      .then(() => Promise.race([until(() => left), new Promise((go) => setTimeout(go, 15_000).unref())]))
      .then(() => { console.log(left, started); process.exit(); })`;
    expect(run(program, { workers: 1 })).toBe("1 2");
  });
});

describe.runIf(process.platform === "linux")("on Linux", () => {
  it("a piped standard output stays blocking once workers have started", () => {
    const program = `draw(3000).encode("png").then(() => require("node:fs").writeSync(1, "x".repeat(started * 1e6)))`;
    expect(run(program, { workers: 1, shell: '"$@" | wc -c' })).toBe("1000000");
  });

  it("a worker has a lower priority than the caller, whose own stays as it was", () => {
    const program = `const [os, fs] = [require("node:os"), require("node:fs")], before = os.getPriority();
      draw(3000).encode("png").then(() => {
        const lowered = fs.readdirSync("/proc/self/task").filter((thread) => os.getPriority(+thread) > before);
        console.log(lowered.length === (before < 19 ? 1 : 0), os.getPriority() === before);
      })`;
    expect(run(program, { workers: 1 })).toBe("true true");
  });

  it("the caller draws where the address space has no room for a worker", () => {
    const program = 'draw(3000).encode("png").then(({ length }) => console.log(length > 1000, started))';
    expect(run(program, { shell: `ulimit -c 0; ulimit -v ${32 * 2 ** 20}; exec "$@"` })).toBe("true 0");
  });
});

describe("the stored bytecode", () => {
  const folder = mkdtempSync(join(tmpdir(), "exact-canvas-bytecode-"));
  const inCopy = (name) => join(folder, "dist", "node", name);
  const picture = (flags) =>
    run(
      `const library = require(${JSON.stringify(inCopy("index.cjs"))});
      const ctx = draw(60, library).getContext("2d");
      ctx.fillText("Hi", 35, 30);
      console.log(ctx.canvas.toDataURL());`,
      { flags },
    );
  let expected = "";

  beforeAll(() => {
    for (const name of ["dist/node", "assets"]) cpSync(name, join(folder, name), { recursive: true });
    expected = picture();
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  it("is taken by V8", () => {
    const program = `const vm = require("node:vm"), taken = [];
      vm.Script = class extends vm.Script { runInThisContext() { taken.push(this.cachedDataRejected === false); return super.runInThisContext(); } };
      draw(60).getContext("2d").fillText("Hi", 5, 30);
      console.log(taken.join());`;
    expect(run(program)).toBe("true,true,true");
  });

  it("does no harm under other flags", () => expect(picture(["--no-opt"])).toBe(expected));

  it("is not used for a file that has been edited, though its length is the same", () => {
    const source = readFileSync(inCopy("core.cjs"), "latin1");
    writeFileSync(inCopy("core.cjs"), source.replaceAll(";base64,", ";BASE64,"), "latin1");
    const edited = picture();
    writeFileSync(inCopy("core.cjs"), source, "latin1");
    expect(edited).toContain(";BASE64,");
  });

  it("may be damaged or missing", () => {
    const names = readdirSync(inCopy("")).filter((name) => name.endsWith(".v8"));
    for (const name of names) writeFileSync(inCopy(name), readFileSync(inCopy(name)).subarray(0, -5000));
    expect(picture()).toBe(expected);
    for (const name of names) rmSync(inCopy(name));
    expect(picture()).toBe(expected);
  });
});
