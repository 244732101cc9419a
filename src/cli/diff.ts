import { Console } from "node:console";
import { join } from "node:path";
import { Writable } from "node:stream";
import { checkAgainstPicture, checkAgainstRenderer, type Finding } from "../diff/check/check.ts";
import type { Subject } from "../diff/check/subject.ts";
import { ChromiumDriver } from "../diff/driver/chromium-driver.ts";
import { FirefoxDriver } from "../diff/driver/firefox-driver.ts";
import { type Driver, Reference } from "../diff/driver/reference.ts";
import { RendererDriver } from "../diff/driver/renderer-driver.ts";
import { EXIT, messageOf, parseArguments, parseNumber, parsePrecision, type Terminal, UsageError } from "./command.ts";
import { findInputs, type Input, type Listed, listSuite, openInput, readAs } from "./diff-inputs.ts";
import { picturesAt } from "./diff-pictures.ts";
import { Results } from "./diff-results.ts";
import { setUpFonts } from "./fonts.ts";
import { builtFile } from "./installation.ts";
import { writeSingleFile } from "./output/single-file.ts";

const DEFAULT_TIMEOUT_SECONDS = 60;
const MAX_TIMEOUT_SECONDS = 3600;

export const help = `Usage: exact-canvas diff <scene, recording or folder>... [options]

Draws each scene here and in another renderer, and says whether the pictures agree once
antialiasing is allowed for. Where they differ, names the call at which they part.

What to draw:
      --suite              The package's own conformance scenes, beside any that are named
      --only <text>        Only the scenes whose names contain this; can be repeated

What to compare with (default: Chromium):
      --browser <name>     chromium or firefox
      --renderer <module>  canvas, @napi-rs/canvas, skia-canvas, or a package or file that
                           exports createCanvas(width, height)
      --against <picture>  This picture, or a folder with a NAME.png for each scene
      --record <folder>    Nothing: write each scene's calls as NAME.json, for a renderer
                           in another language to draw

Options:
      --report <file>      Write an HTML report, worst scene first
      --out <folder>       Save the pictures, heat map and recording of each scene that differs
      --json               Print the results as JSON
      --tolerance <levels> Levels of 255 by which any pixel may differ (default: 2)
      --gamma-correct      Compare in linear light; implies --experimental
      --precision <name>   default, or reference: our coverage within 1 level of the true area
      --experimental       Turn on Chromium's experimental features, such as beginLayer
      --replay             Have the other renderer replay a scene's calls, and not run the scene
      --data <file>        A JSON file to give each scene as its data
      --font <file>        Register a font under its own name, or as in --font Brand=file.ttf;
                           can be repeated
      --timeout <seconds>  The most time for one drawing (default: ${DEFAULT_TIMEOUT_SECONDS})

Chromium is driven by Playwright: npm install --save-dev playwright-core
Set CHROMIUM or FIREFOX to the browser's path if it is not found.

Exit codes: 0 all agree, 1 some differ, 2 error, 130 interrupted.
`;

const OPTIONS = {
  suite: { type: "boolean", default: false },
  only: { type: "string", multiple: true },
  browser: { type: "string" },
  renderer: { type: "string" },
  record: { type: "string" },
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

function readOptions(args: string[]) {
  const { values, positionals } = parseArguments(args, OPTIONS);
  if (positionals.length === 0 && !values.suite) {
    throw new UsageError("Name a scene, a recording or a folder of them, or give --suite");
  }
  const [first, second] = (["browser", "renderer", "against", "record"] as const).filter((name) => name in values);
  if (second) throw new UsageError(`--${first} and --${second} cannot be given together`);
  const browser = values.browser?.toLowerCase() ?? "chromium";
  if (browser !== "chromium" && browser !== "firefox") {
    throw new UsageError(`--browser must be chromium or firefox, not "${values.browser}"`);
  }
  if (browser === "firefox" && values["gamma-correct"]) {
    throw new UsageError("Firefox has no linear-light canvas for --gamma-correct");
  }
  const isLevels = (value: number): boolean => value >= 0 && value <= 255;
  const isSeconds = (value: number): boolean => value > 0 && value <= MAX_TIMEOUT_SECONDS;
  return {
    ...values,
    browser,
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
  };
}

type Options = ReturnType<typeof readOptions>;

async function listInputs({ paths, suite, only }: Options): Promise<Listed[]> {
  const all = [...(suite ? await listSuite() : []), ...(await findInputs(paths))];
  const inputs = all.filter(({ name }) => only?.some((text) => name.includes(text)) ?? true);
  if (inputs.length === 0) throw new UsageError(`No scene's name contains ${only?.join(" or ")}`);
  return inputs;
}

/** What the scenes are held against. */
interface Opposite {
  readonly name: string;
  /** Throws if every scene would fail alike. */
  prepare?(subject: Subject): Promise<unknown>;
  check(subject: Subject, listed: Listed, tolerance: number | undefined): Promise<Finding>;
  close?(): Promise<unknown>;
}

/** The first is for most scenes, and the last for those in linear light. */
function driversFor({ renderer, browser, font = [], experimental }: Options): Driver[] {
  if (renderer !== undefined) return [new RendererDriver(renderer, builtFile("diff-renderer.cjs"), font)];
  if (browser === "firefox") return [new FirefoxDriver()];
  const flagged = new ChromiumDriver({ experimental: true });
  return experimental ? [flagged] : [new ChromiumDriver({}), flagged];
}

function chooseOpposite(options: Options, inputs: readonly Listed[]): Opposite {
  if (options.against !== undefined) {
    const pictureOf = picturesAt(options.against, inputs);
    return {
      name: options.against,
      check: async (subject, listed, tolerance) => checkAgainstPicture(subject, pictureOf(listed), tolerance),
    };
  }
  const references = driversFor(options).map((driver) => new Reference(driver, options.timeout));
  const referenceFor = ({ contextOptions }: Subject): Reference =>
    references[contextOptions.gammaCorrect ? references.length - 1 : 0];
  return {
    name: references[0].driver.name,
    prepare: (subject) => referenceFor(subject).driver.start(),
    check: (subject, _, tolerance) => checkAgainstRenderer(subject, referenceFor(subject), tolerance),
    close: () => Promise.all(references.map(({ driver }) => driver.close())),
  };
}

async function compareAll(options: Options, inputs: readonly Listed[], terminal: Terminal): Promise<number> {
  const { signal } = terminal;
  const opposite = chooseOpposite(options, inputs);
  const results = new Results({ ...options, reference: opposite.name }, terminal);
  const close = (): unknown => opposite.close?.();
  signal.addEventListener("abort", close);
  try {
    for (const listed of inputs) {
      signal.throwIfAborted();
      const { name } = listed;
      let input: Input;
      try {
        input = await openInput(listed, options);
      } catch (error) {
        await results.add({ name, error: messageOf(error) });
        continue;
      }
      const { subject, tolerance } = input;
      signal.throwIfAborted();
      await opposite.prepare?.(subject);
      const checking = opposite.check(subject, listed, options.tolerance ?? tolerance?.levels);
      const outcome = await checking.catch((error) => ({ error: messageOf(error) }));
      signal.throwIfAborted();
      await results.add({ name, ...outcome, tolerance }, subject);
    }
  } finally {
    signal.removeEventListener("abort", close);
    await close();
  }
  const { differs, error } = await results.finish();
  if (error > 0) return EXIT.error;
  return differs > 0 ? EXIT.failure : EXIT.success;
}

async function recordAll(options: Options, inputs: readonly Listed[], folder: string, terminal: Terminal) {
  const written = new Set<string>();
  for (const listed of inputs) {
    terminal.signal.throwIfAborted();
    try {
      if (written.has(listed.stem)) throw new Error(`Another scene is called ${listed.stem} too`);
      const { recording } = (await openInput(listed, options)).subject.recording();
      await writeSingleFile(join(folder, `${listed.stem}.json`), Buffer.from(JSON.stringify(recording)));
      written.add(listed.stem);
    } catch (error) {
      terminal.stderr.write(`${listed.name}: ${messageOf(error)}\n`);
    }
  }
  terminal.stdout.write(`Recorded ${written.size} of ${inputs.length} in ${folder}.\n`);
  return written.size < inputs.length ? EXIT.error : EXIT.success;
}

export async function run(args: string[], terminal: Terminal): Promise<number> {
  const options = readOptions(args);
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
    setUpFonts(options.font ?? [], true);
    const inputs = await listInputs(options);
    const { record } = options;
    return await (record === undefined
      ? compareAll(options, inputs, terminal)
      : recordAll(options, inputs, record, terminal));
  } finally {
    globalThis.console = console;
  }
}
