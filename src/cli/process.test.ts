import { spawn, spawnSync } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { readdirSync } from "node:fs";
import { PassThrough } from "node:stream";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { builtFile } from "./installation.ts";
import { runInProcess } from "./process.ts";
import { temporaryFolder } from "./testing/run.ts";
import { ACTING_SCENE, lastPixel, sceneWith } from "./testing/scenes.ts";

/** Runs `main` in a stand-in for a process, and resolves to the first exit code and the log. */
async function exitOf(main) {
  const [stdin, stdout, stderr] = [new PassThrough(), new PassThrough(), new PassThrough()];
  const host = Object.assign(new EventEmitter(), { argv: ["node", "cli", "7"], stdin, stdout, stderr, exit: vi.fn() });
  await runInProcess(async (args, terminal) => main(host, args, terminal), host);
  return [host.exit.mock.calls[0][0], String(stderr.read() ?? "")];
}

const failWith = (code) => Object.assign(new Error(code), { code });

describe("the process", () => {
  it("passes on its arguments, its input and the exit code", async () => {
    expect(await exitOf((host, [code], { stdin }) => (stdin === host.stdin ? Number(code) : 0))).toEqual([7, ""]);
  });

  it.each([
    ["SIGINT", (host) => host.emit("SIGINT"), 130, ""],
    ["SIGTERM", (host) => host.emit("SIGTERM"), 143, ""],
    ["an uncaught error", (host) => host.emit("uncaughtException", new Error("stray")), 2, "stray"],
    ["an empty event loop", (host) => host.emit("beforeExit"), 2, "never settle"],
    ["a closed pipe", (host) => host.stdout.emit("error", failWith("EPIPE")), 0, ""],
    ["a full disk", (host) => host.stdout.emit("error", failWith("ENOSPC")), 2, "ENOSPC"],
  ])("has an exit code for %s", async (_, act, code, message) => {
    expect(await exitOf((host) => act(host) && 0)).toEqual([code, expect.stringContaining(message)]);
  });
});

describe("the built program", () => {
  it("keeps a scene's log out of the image on standard output, and ends despite its timers", () => {
    const at = temporaryFolder({
      "a.mjs": sceneWith('console.log("hello"); setInterval(() => {}, 9); ctx.fillRect(0, 0, 4, 2);'),
    });
    const { status, stdout, stderr } = spawnSync(process.execPath, [
      builtFile("cli.cjs"),
      "render",
      at("a.mjs"),
      "-o",
      "-",
    ]);
    expect([status, String(stderr), lastPixel(stdout)]).toEqual([0, "hello\n", [0, 0, 0, 255]]);
  });

  it("leaves only whole files after Ctrl-C", async () => {
    const rows = Array.from({ length: 100_000 }, (_, id) => `{"id":${id}}\n`).join("");
    const at = temporaryFolder({ "a.mjs": ACTING_SCENE, "rows.jsonl": rows });
    const args = ["render", "a.mjs", "--data", "rows.jsonl", "-o", "out/{id}.png"];
    const child = spawn(process.execPath, [builtFile("cli.cjs"), ...args], { cwd: at(), stdio: "ignore" });
    onTestFinished(() => void child.kill("SIGKILL"));
    await vi.waitFor(() => expect(readdirSync(at("out")).length).toBeGreaterThan(5), 60_000);
    child.kill("SIGINT");
    expect((await once(child, "exit"))[0]).toBe(130);
    for (const name of readdirSync(at("out"))) {
      expect([name, lastPixel(at(`out/${name}`))]).toEqual([expect.stringMatching(/^\d+\.png$/), [255, 0, 0, 255]]);
    }
  });
});
