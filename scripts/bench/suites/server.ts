import { fork } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as rest } from "node:timers/promises";
import { OURS } from "../libraries.ts";
import { bundleProgram, scratchFolder } from "../measure.ts";
import { figure, megabytes, printTable } from "../report.ts";
import { makePhoto } from "../scenes/photo.ts";
import type { Assignment, Question } from "../server/program.ts";
import type { Suite } from "../suite.ts";

const ROUTES = ["card", "thumbnail", "card", "svg", "card", "thumbnail", "pdf"];
const RIVALS = ["skia-canvas", "@napi-rs/canvas"];
const CLIENTS = 8;
const WARM_UP_SECONDS = 4;
const IDLE_SECONDS = 5;
/** No file of these is smaller. */
const LEAST_FILE_BYTES = 2000;
/** How much worse than the better rival the delay and the memory may be. */
const MOST_GROWTH = 2;

interface Result {
  readonly rate: number;
  readonly delay: number;
  readonly memory: number;
}

/** Each client asks again as soon as it has its answer. Resolves to the answers a second. */
async function load(port: number, seconds: number, firstSeed: number): Promise<number> {
  const start = performance.now();
  let count = 0;
  const client = async (): Promise<void> => {
    while (performance.now() - start < 1000 * seconds) {
      const path = `${ROUTES[count % ROUTES.length]}/${firstSeed + count++}`;
      const { byteLength } = await (await fetch(`http://127.0.0.1:${port}/${path}`)).arrayBuffer();
      if (byteLength < LEAST_FILE_BYTES) throw new Error(`${path} has only ${byteLength} bytes`);
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  return (1000 * count) / (performance.now() - start);
}

async function measure(program: string, assignment: Assignment, seconds: number, seed: number): Promise<Result> {
  const child = fork(program, [JSON.stringify(assignment)], { execArgv: [] });
  const answer = async (): Promise<number> => (await once(child, "message"))[0];
  const ask = (question: Question): Promise<number> => {
    child.send(question);
    return answer();
  };
  try {
    const port = await answer();
    await load(port, WARM_UP_SECONDS, 2e6 * seed);
    await ask("start");
    const rate = await load(port, seconds, 2e6 * seed + 1e6);
    const delay = await ask("delay");
    await rest(1000 * IDLE_SECONDS);
    return { rate, delay, memory: await ask("memory") };
  } finally {
    child.kill();
  }
}

export const server: Suite = async ({ only, rivals, peers, seed, rounds: seconds = 10 }) => {
  if (!only.test("a mixed load")) return true;
  const program = bundleProgram("scripts/bench/server/program.ts");
  const photo = join(scratchFolder(), "photo.jpg");
  writeFileSync(photo, makePhoto(3000, 2000));
  const libraries = [OURS, ...RIVALS.filter((name) => rivals.includes(name))];
  const results: Result[] = [];
  for (const library of libraries) results.push(await measure(program, { library, peers, photo }, seconds, seed));
  const [ours, ...others] = results;
  const misses = [
    others.some(({ rate }) => rate > ours.rate) && "A rival answers more requests.",
    others.some(({ delay }) => ours.delay > MOST_GROWTH * delay) && `Our delay is over ${MOST_GROWTH}× a rival's.`,
    others.some(({ memory }) => ours.memory > MOST_GROWTH * memory) && `Our memory is over ${MOST_GROWTH}× a rival's.`,
  ].filter((miss) => miss !== false);
  printTable(
    "A server under a mixed load",
    ["Library", "Requests a second", "Event loop delay, 99th percentile", `Memory ${IDLE_SECONDS} s later`],
    results.map(({ rate, delay, memory }, i) => [libraries[i], figure(rate), `${figure(delay)} ms`, megabytes(memory)]),
    [`${CLIENTS} clients for ${seconds} s, on ${ROUTES.join(", ")} in turn.`, ...misses],
  );
  return misses.length === 0;
};
