import { Console } from "node:console";
import { Writable } from "node:stream";
import { decodeImage } from "../codecs/decode.ts";
import { checkAgainstChromium, checkAgainstPicture } from "../diff/check/check.ts";
import { Reference } from "../diff/driver/reference.ts";
import type { Picture } from "../diff/picture.ts";
import { EXIT, messageOf, parseArguments, parseNumber, parsePrecision, type Terminal, UsageError } from "./command.ts";
import { findInputs, type Input, openInput, readInput } from "./diff-inputs.ts";
import { Results } from "./diff-results.ts";
import { setUpFonts } from "./fonts.ts";

const DEFAULT_TIMEOUT_SECONDS = 60;
const MAX_TIMEOUT_SECONDS = 3600;

export const help = `Usage: exact-canvas diff <scene, recording or folder>... [options]

Draws each scene here and in Chromium, and says whether the pictures agree once
antialiasing is allowed for. Where they differ, names the call at which they part.

Options:
      --against <picture>  Compare with this picture, not with Chromium
      --report <file>      Write an HTML report, worst scene first
      --out <folder>       Save the pictures, heat map and recording of each scene that differs
      --json               Print the results as JSON
      --tolerance <levels> Levels of 255 by which any pixel may differ (default: 2)
      --gamma-correct      Compare in linear light; implies --experimental
      --precision <name>   default, or reference: our coverage within 1 level of the true area
      --experimental       Turn on Chromium's experimental features, such as beginLayer
      --replay             Have Chromium replay a scene's calls, for scenes that only run in Node
      --data <file>        A JSON file to give each scene as its data
      --font <file>        Register a font under its own name, or as in --font Brand=file.ttf;
                           can be repeated
      --timeout <seconds>  The most time for one drawing (default: ${DEFAULT_TIMEOUT_SECONDS})

Chromium is driven by Playwright: npm install --save-dev playwright-core
Set CHROMIUM to the browser's path if it is not found.

Exit codes: 0 all agree, 1 some differ, 2 error, 130 interrupted.
`;

const OPTIONS = {
  against: { type: "string" },
  report: { type: "string" },
  out: { type: "string" },
  json: { type: "boolean", default: false },
  tolerance: { type: "string" },
  "gamma-correct": { type: "boolean", default: false },
  precision: { type: "string" },
  experimental: { type: "boolean", default: false },
  replay: { type: "boolean", default: false },
  data: { type: "string" },
  font: { type: "string", multiple: true },
  timeout: { type: "string", default: String(DEFAULT_TIMEOUT_SECONDS) },
} as const;

/** Reads a file that an option names, and says which file it was if that fails. */
function readAs<Content>(path: string, parse: (bytes: Buffer) => Content): Content {
  const bytes = readInput(path);
  try {
    return parse(bytes);
  } catch (cause) {
    throw new Error(`${path}: ${messageOf(cause)}`, { cause });
  }
}

function readOptions(args: string[]) {
  const { values, positionals } = parseArguments(args, OPTIONS);
  if (positionals.length === 0) throw new UsageError("Name a scene, a recording or a folder of them");
  const isLevels = (value: number): boolean => value >= 0 && value <= 255;
  const isSeconds = (value: number): boolean => value > 0 && value <= MAX_TIMEOUT_SECONDS;
  return {
    ...values,
    paths: positionals,
    gammaCorrect: values["gamma-correct"],
    precision: parsePrecision(values.precision),
    tolerance:
      values.tolerance === undefined
        ? undefined
        : parseNumber("tolerance", values.tolerance, "a number from 0 to 255", isLevels),
    timeout: parseNumber("timeout", values.timeout, `above 0 and at most ${MAX_TIMEOUT_SECONDS}`, isSeconds),
    data:
      values.data === undefined
        ? undefined
        : readAs(values.data, (bytes) => JSON.parse(new TextDecoder().decode(bytes))),
    picture: values.against === undefined ? undefined : readAs<Picture>(values.against, decodeImage),
  };
}

type Options = ReturnType<typeof readOptions>;

async function compareAll(options: Options, results: Results, signal: AbortSignal): Promise<void> {
  const { paths, picture, timeout } = options;
  setUpFonts(options.font ?? [], true);
  const inputs = await findInputs(paths);
  if (picture && inputs.length > 1)
    throw new UsageError(`--against takes one scene or recording, not ${inputs.length}`);

  const [stock, experimental] = [false, true].map((experimental) => new Reference({ experimental, timeout }));
  const closeBrowsers = (): Promise<unknown> => Promise.all([stock.close(), experimental.close()]);
  signal.addEventListener("abort", closeBrowsers);
  try {
    for (const name of inputs) {
      signal.throwIfAborted();
      let input: Input;
      try {
        input = await openInput(name, options);
      } catch (error) {
        await results.add({ name, error: messageOf(error) });
        continue;
      }
      const { subject, tolerance } = input;
      const levels = options.tolerance ?? tolerance?.levels;
      const reference = options.experimental || subject.contextOptions.gammaCorrect ? experimental : stock;
      // Without a browser, every scene would fail alike.
      if (!picture) await reference.start();
      const checking = picture
        ? checkAgainstPicture(subject, picture, levels)
        : checkAgainstChromium(subject, reference, levels);
      const outcome = await checking.catch((error) => ({ error: messageOf(error) }));
      signal.throwIfAborted();
      await results.add({ name, ...outcome, tolerance }, subject);
    }
  } finally {
    signal.removeEventListener("abort", closeBrowsers);
    await closeBrowsers();
  }
}

export async function run(args: string[], terminal: Terminal): Promise<number> {
  const options = readOptions(args);
  const results = new Results(options, terminal);
  const { console } = globalThis;
  if (options.json) {
    // What scenes log must stay out of the JSON.
    const write = (chunk: Buffer, _: unknown, done: () => void): void => {
      terminal.stderr.write(chunk);
      done();
    };
    globalThis.console = new Console(new Writable({ write }));
  }
  try {
    await compareAll(options, results, terminal.signal);
  } finally {
    globalThis.console = console;
  }
  const { differs, error } = await results.finish();
  if (error > 0) return EXIT.error;
  return differs > 0 ? EXIT.failure : EXIT.success;
}
