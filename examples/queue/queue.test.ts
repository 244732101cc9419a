import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { PNG } from "pngjs";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { temporaryFolder } from "../../src/cli/testing/run.ts";

const IMAGES = 40;
const PATIENCE = { timeout: 90_000, interval: 50 };

/** Paints its id as a colour. Under HOLD_AT, a worker stops inside its job of that number, to be killed there. */
const SCENE = `
  export const width = 32, height = 32;
  let jobs = 0;
  export default async function (ctx, { id }) {
    if (++jobs === Number(process.env.HOLD_AT)) await new Promise(() => console.log("Holding " + id + "."));
    await new Promise((done) => setTimeout(done, 30));
    ctx.fillStyle = "rgb(" + id + " 0 0)";
    ctx.fill(new Path2D("M0 0H32V32H0Z"));
  }`;

/** Starts a process that ends with the test at the latest. */
function start(command, args, env = {}) {
  const child = spawn(command, args, { env: { ...process.env, ...env } });
  const running = { child, output: "", exit: once(child, "close").then(([code]) => code) };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (running.output += chunk));
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await running.exit;
  });
  return running;
}

const printed = (running, text) =>
  Promise.race([
    vi.waitFor(() => expect(running.output).toContain(text), PATIENCE),
    running.exit.then(() => expect(running.output).toContain(text)),
  ]);

async function startRedis(folder) {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const redis = start("redis-server", ["--bind", "127.0.0.1", "--port", `${port}`, "--dir", folder, "--save", ""]);
  await printed(redis, "Ready to accept connections");
  return `redis://127.0.0.1:${port}`;
}

const runExample = (name, args, env) => start(process.execPath, [`examples/queue/${name}.mjs`, ...args], env);

/** .ci/run installs Redis and insists on it. Elsewhere, a machine without it can still run the other tests. */
const lacksRedis = !process.env.REQUIRE_REDIS && spawnSync("redis-server", ["--version"]).status !== 0;

describe.skipIf(lacksRedis)("the queue example, on redis-server", () => {
  it("renders every image although one of two workers is killed in the middle of a job", async () => {
    const ids = Array.from({ length: IMAGES }, (_, id) => id);
    const at = temporaryFolder({ "scene.mjs": SCENE, "rows.jsonl": ids.map((id) => `{"id":${id}}\n`).join("") });
    const env = { REDIS_URL: await startRedis(at()), LOCK_MS: "2000" };
    expect(await runExample("enqueue", [at("rows.jsonl")], env).exit).toBe(0);

    // The second starts once the first holds a job, so that it cannot empty the queue alone.
    const doomed = runExample("worker", [at("scene.mjs"), at("out")], { ...env, HOLD_AT: "5" });
    await printed(doomed, "Holding");
    const survivor = runExample("worker", [at("scene.mjs"), at("out")], env);
    await printed(survivor, "Wrote");
    const held = `${/Holding (\d+)\./.exec(doomed.output)[1]}.png`;
    expect(readdirSync(at("out"))).not.toContain(held);
    doomed.child.kill("SIGKILL");

    await printed(survivor, `Wrote ${held}`);
    const names = ids.map((id) => `${id}.png`);
    await vi.waitFor(() => expect(readdirSync(at("out")).sort()).toEqual(names.toSorted()), PATIENCE);
    const colours = names.map((name) => [...PNG.sync.read(readFileSync(at(`out/${name}`))).data.subarray(-4)]);
    expect(colours).toEqual(ids.map((id) => [id, 0, 0, 255]));

    survivor.child.kill("SIGTERM");
    expect(await survivor.exit).toBe(0);
  });

  it("runs a CommonJS scene with context options and the fonts global", async () => {
    const scene = `fonts.add(new FontFace("B", "local(Arial)"));
      module.exports = { width: 1, height: 1, contextOptions: { alpha: false }, default() {} };`;
    const at = temporaryFolder({ "scene.cjs": scene, "rows.jsonl": '{"id":"a"}' });
    const env = { REDIS_URL: await startRedis(at()) };
    expect(await runExample("enqueue", [at("rows.jsonl")], env).exit).toBe(0);
    await printed(runExample("worker", [at("scene.cjs"), at("out")], env), "Wrote a.png");
    expect([...PNG.sync.read(readFileSync(at("out/a.png"))).data]).toEqual([0, 0, 0, 255]);
  });

  it("reads CSV, ends a scene that hangs, and leaves on SIGTERM though the scene has a timer", async () => {
    const scene = `setInterval(() => {}, 1000);
      export const width = 1, height = 1;
      export default (ctx, { id }) => { while (id === "hangs"); };`;
    const at = temporaryFolder({ "scene.mjs": scene, "rows.csv": "Title\nn;id\na;hangs\nb;1234567890123456789" });
    const env = { REDIS_URL: await startRedis(at()), TIMEOUT_SECONDS: "1" };
    expect(await runExample("enqueue", [at("rows.csv")], env).exit).toBe(0);
    const worker = runExample("worker", [at("scene.mjs"), at("out")], env);
    await printed(worker, "hangs.png failed: Drawing did not end within 1 s");
    await printed(worker, "Wrote 1234567890123456789.png");
    worker.child.kill("SIGTERM");
    expect(await worker.exit).toBe(0);
  });

  it("queues the good rows and reports the others by line", async () => {
    const at = temporaryFolder({ "rows.jsonl": '\ufeff{"id":"a"}\r\n\r\n{"id":"../a"}\n{"id":"A"}\n{oops\n{"id":7}' });
    const enqueue = runExample("enqueue", [at("rows.jsonl")], { REDIS_URL: await startRedis(at()) });
    expect(await enqueue.exit).toBe(1);
    expect(enqueue.output.match(/line \d+(?=:)/g)).toEqual(["line 3", "line 4", "line 5"]);
    expect(enqueue.output).toContain("Queued 2 images");
  });
});
