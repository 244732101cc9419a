// The benchmarks, on the built package. Every figure is a ratio within one run; see --help.
import { spawnSync } from "node:child_process";
import { parseArgs } from "node:util";
import { parseNumber } from "../../src/cli/command.ts";
import { isInstalled, RIVALS } from "./libraries.ts";
import { describeMachine } from "./report.ts";
import type { Options, Suite } from "./suite.ts";

const SUITES: Record<string, [summary: string, load: () => Promise<Suite>]> = {
  jobs: ["whole jobs, against the fastest rival at each", async () => (await import("./suites/jobs.ts")).jobs],
  "first-picture": [
    "the same jobs, each in a new process",
    async () => (await import("./suites/jobs.ts")).firstPicture,
  ],
  photos: ["photographs in and out", async () => (await import("./suites/jobs.ts")).photos],
  server: ["an HTTP server under a mixed load", async () => (await import("./suites/server.ts")).server],
  "main-thread": [
    "the caller's share of an awaited picture",
    async () => (await import("./suites/main-thread.ts")).mainThread,
  ],
  scenes: ["fourteen drawing and PNG scenes", async () => (await import("./suites/speed.ts")).scenes],
  "real-work": ["artwork, a photo, many small canvases", async () => (await import("./suites/speed.ts")).realWork],
  pdf: ["charts and a 100-page report, to PDF", async () => (await import("./suites/pdf.ts")).pdf],
  svg: ["SVG files to PNG", async () => (await import("./suites/svg.ts")).svg],
  gamma: ["the cost of the gamma-correct pipeline", async () => (await import("./suites/gamma.ts")).gamma],
  scaling: ["whether cost follows the work", async () => (await import("./suites/scaling.ts")).scaling],
  memory: ["the peak with many canvases", async () => (await import("./suites/memory.ts")).memory],
  soak: ["whether memory levels off over 20,000 images", async () => (await import("./suites/soak.ts")).soak],
  extremes: ["time and memory for extreme input", async () => (await import("./suites/extremes.ts")).extremes],
  "start-up": ["from a new process to a PNG", async () => (await import("./suites/start-up.ts")).startUp],
  batch: ["the render command on two workers and one", async () => (await import("./suites/batch.ts")).batch],
  coverage: ["edge pixels against their true area", async () => (await import("./suites/coverage.ts")).coverage],
  profile: ["(only if named) scenes on this library alone", async () => (await import("./suites/profile.ts")).profile],
};

const HELP = `Usage: npm run bench -- [suite...] [options]      (after npm run build)

Suites:
${Object.entries(SUITES)
  .map(([name, [summary]]) => `  ${name.padEnd(21)}${summary}`)
  .join("\n")}

Options:
  --only <regex>       Only the cases whose name matches
  --seed <n>           Other random shapes (default: 1)
  --rounds <n>         Timed rounds for each case, or the server's seconds (default: each suite's own)
  --rivals <a,b>       Some of ${RIVALS.join(", ")}
  --peers <folder>     Where node-canvas is installed, if anywhere (default: $BENCH_PEERS)
  --baseline <folder>  Another build of this package, for start-up to compare with
  --cards <n>          Rows in the batch suite (default: 2000)
  --gamma-correct      Profile that pipeline

For the kernel's function names in a profile, build with KERNEL_NAMES=1.
The exit code is 1 if a picture of ours is wrong, or a case of ours fails or misses its bound.`;

const { values, positionals, tokens } = parseArgs({
  allowPositionals: true,
  tokens: true,
  options: {
    only: { type: "string", default: "" },
    seed: { type: "string", default: "1" },
    rounds: { type: "string" },
    rivals: { type: "string" },
    peers: { type: "string" },
    baseline: { type: "string" },
    cards: { type: "string", default: "2000" },
    "gamma-correct": { type: "boolean", default: false },
    help: { type: "boolean", short: "h" },
  },
});

function readOptions(): Options {
  const count = (option: string, text: string): number =>
    parseNumber(option, text, "a whole number above 0", (value) => Number.isInteger(value) && value > 0);
  const peers = values.peers ?? process.env.BENCH_PEERS;
  const wanted = values.rivals?.split(",").filter(Boolean) ?? RIVALS;
  const unknown = wanted.find((name) => !RIVALS.includes(name)) ?? positionals.find((name) => !(name in SUITES));
  if (unknown) throw new Error(`"${unknown}" is neither a suite nor a rival: see --help`);
  const missingRivals = wanted.filter((name) => !isInstalled(name, peers));
  return {
    only: new RegExp(values.only),
    seed: parseNumber("seed", values.seed, "a whole number", Number.isInteger),
    rounds: values.rounds === undefined ? undefined : count("rounds", values.rounds),
    rivals: wanted.filter((name) => !missingRivals.includes(name)),
    missingRivals,
    peers,
    baseline: values.baseline,
    cards: count("cards", values.cards),
    gammaCorrect: values["gamma-correct"],
  };
}

/** Each suite gets a process, so that none inherits another's heap, or the polyfills that pdf.js installs. */
function runApart(suite: string): boolean {
  const flags = tokens.flatMap((token) =>
    token.kind === "option" ? [`--${token.name}${token.value === undefined ? "" : `=${token.value}`}`] : [],
  );
  const env = { ...process.env, BENCH_IS_PART: "1" };
  const args = [...process.execArgv, process.argv[1], suite, ...flags];
  return spawnSync(process.execPath, args, { stdio: "inherit", env }).status === 0;
}

async function runSuites(options: Options): Promise<boolean> {
  if (!process.env.BENCH_IS_PART) console.log(describeMachine(options));
  const names = positionals.length > 0 ? positionals : Object.keys(SUITES).filter((name) => name !== "profile");
  if (names.length > 1) return names.map(runApart).every(Boolean);
  const suite = await SUITES[names[0]][1]();
  return suite(options);
}

if (values.help) console.log(HELP);
else process.exitCode = (await runSuites(readOptions())) ? 0 : 1;
