import { availableParallelism } from "node:os";
import { parseColor } from "../css/color.ts";
import { renderBatch } from "./batch.ts";
import { renderPdfBatch } from "./batch-pdf.ts";
import { EXIT, messageOf, parseArguments, parseNumber, parsePrecision, type Terminal, UsageError } from "./command.ts";
import { chooseFormat, FORMAT_NAMES, hasQuality } from "./formats.ts";
import { writeSingleFile } from "./output/single-file.ts";
import { PathTemplate } from "./output/template.ts";
import { RenderPool } from "./pool.ts";
import type { RenderSettings } from "./render-image.ts";
import { readDataOptions } from "./rows/data-options.ts";
import { readSizeFlags } from "./size-flags.ts";

const DEFAULT_TIMEOUT_SECONDS = 30;
/** Node's timers overflow past 2^31 ms. */
const MAX_TIMEOUT_SECONDS = 2_000_000;
const MAX_WORKERS = 256;

export const help = `Usage: exact-canvas render <scene> -o <file> [options]
       exact-canvas render <scene> --data <rows> -o 'out/{id}.png' [options]

Draws a scene to an image, or to one image for each row of data. With --data and a .pdf
whose path has no field, the rows are the pages of that one file.

Options:
  -o, --output <path>     The image, or - for standard output. With --data, {field} stands
                          for a value of the row, {a.b} for a nested one, {#} for its number
  -d, --data <file>       CSV, TSV, JSON Lines or a JSON array, or - for standard input
      --encoding <name>   The data's code page, such as windows-1252 (default: UTF-8 or UTF-16)
      --delimiter <char>  What separates cells, or "tab" (default: from the content)
      --header-line <n>   The line with the column names (default: from the content)
      --format <name>     One of ${FORMAT_NAMES} (default: from the extension)
      --quality <1-100>   For JPEG, WebP and AVIF; in a PDF, stores pixels as JPEG
      --colors <2-256>    For PNG and GIF: the most colours, in a palette
      --no-dither         With --colors, gives each pixel of a PNG the nearest; --dither mixes a GIF's
      --effort <0-10>     More gives a smaller image, and takes longer (default: 3)
      --matte <colour>    A background under the drawing; without one, a JPEG's is black
      --scale <factor>    Pixels for each unit of the scene (default: 1); in PDF and SVG, for
                          the parts that have to be rasterized (default: 2)
      --gamma-correct     Blend and resample in linear light
      --precision <name>  default, or reference: coverage within 1 level of the true area
      --font <file>       Register a font under its own name, or as in --font Brand=file.ttf;
                          can be repeated
      --no-system-fonts   Use only built-in and given fonts: the same pixels on every machine
  -j, --workers <count>   Threads for --data (default: one for each core)
      --timeout <seconds> The most time for one image; 0 for no limit (default: ${DEFAULT_TIMEOUT_SECONDS})
  -q, --quiet             Print errors only

Exit codes: 0 all done, 1 some rows failed, 2 error, 130 interrupted.
`;

const OPTIONS = {
  output: { type: "string", short: "o" },
  data: { type: "string", short: "d" },
  encoding: { type: "string" },
  delimiter: { type: "string" },
  "header-line": { type: "string" },
  format: { type: "string" },
  quality: { type: "string" },
  colors: { type: "string" },
  dither: { type: "boolean" },
  "no-dither": { type: "boolean" },
  effort: { type: "string" },
  matte: { type: "string" },
  scale: { type: "string" },
  "gamma-correct": { type: "boolean", default: false },
  precision: { type: "string" },
  font: { type: "string", multiple: true },
  "no-system-fonts": { type: "boolean", default: false },
  workers: { type: "string", short: "j" },
  timeout: { type: "string", default: String(DEFAULT_TIMEOUT_SECONDS) },
  quiet: { type: "boolean", short: "q", default: false },
} as const;

function readOptions(args: string[]) {
  const { values, positionals } = parseArguments(args, OPTIONS);
  const { output, data, quality, matte, quiet } = values;
  if (positionals.length === 0) throw new UsageError("Name the scene to render");
  if (positionals.length > 1) throw new UsageError(`Name one scene only, not ${positionals.join(", ")}`);
  if (!output) throw new UsageError("Name the output with -o, as in -o out.png");
  if (output === "-" && data !== undefined) throw new UsageError("--data writes files, so -o cannot be -");

  const type = chooseFormat(output, values.format ?? (output === "-" ? "png" : undefined));
  if (quality !== undefined && !hasQuality(type))
    throw new UsageError("--quality is for JPEG, WebP, AVIF and PDF only");
  if (matte !== undefined && !parseColor(matte)) throw new UsageError(`--matte must be a CSS colour, not "${matte}"`);
  const inRange = (option: string, text: string, least: number, most: number): number =>
    parseNumber(option, text, `a number from ${least} to ${most}`, (value) => value >= least && value <= most);
  const settings: RenderSettings = {
    scene: positionals[0],
    type,
    quality: quality === undefined ? undefined : inRange("quality", quality, 1, 100) / 100,
    sizeOptions: readSizeFlags(type, values),
    matte,
    scale:
      values.scale === undefined
        ? undefined
        : parseNumber("scale", values.scale, "a number above 0", (value) => value > 0),
    gammaCorrect: values["gamma-correct"],
    precision: parsePrecision(values.precision),
    fonts: values.font ?? [],
    usesSystemFonts: !values["no-system-fonts"],
    logsToStderr: output === "-",
  };
  const workers = parseNumber(
    "workers",
    values.workers ?? String(Math.min(availableParallelism(), MAX_WORKERS)),
    `a whole number from 1 to ${MAX_WORKERS}`,
    (value) => Number.isInteger(value) && value >= 1 && value <= MAX_WORKERS,
  );
  const timeoutSeconds = inRange("timeout", values.timeout, 0, MAX_TIMEOUT_SECONDS);
  return { settings, output, data, dataOptions: readDataOptions(values), workers, timeoutSeconds, isQuiet: quiet };
}

/** One image is drawn in a worker too: there a scene that loops for ever can be timed out or interrupted. */
async function renderOne(pool: RenderPool, scene: string, output: string, terminal: Terminal): Promise<number> {
  await pool.prepare();
  const bytes = await pool.render(undefined, 0).catch((error) => {
    const hint = /^TypeError: .*\bundefined\b/.test(error.message) ? "\nIf it needs a row of data, give --data." : "";
    throw new Error(`The scene ${scene} failed: ${messageOf(error)}${hint}`);
  });
  if (output === "-") terminal.stdout.write(bytes);
  else await writeSingleFile(output, bytes);
  return EXIT.success;
}

export async function run(args: string[], terminal: Terminal): Promise<number> {
  const { settings, output, data, dataOptions, workers, timeoutSeconds, isQuiet } = readOptions(args);
  if (output === "-" && terminal.stdout.isTTY) throw new UsageError("-o - needs a pipe or a file, not a terminal");
  if (data === undefined && /\{[\w#.]+\}/.test(output)) throw new UsageError(`The fields in ${output} need --data`);
  const batch = data === undefined ? undefined : { data, dataOptions, template: new PathTemplate(output), isQuiet };

  const isOnePdf = settings.type === "application/pdf" && batch?.template.hasFields === false;
  const pool = new RenderPool(settings, {
    workers: batch && !isOnePdf ? workers : 1,
    timeoutSeconds,
    signal: terminal.signal,
  });
  try {
    if (isOnePdf) return await renderPdfBatch(pool, batch, terminal);
    return await (batch ? renderBatch(pool, batch, terminal) : renderOne(pool, settings.scene, output, terminal));
  } finally {
    await pool.close();
  }
}
