import { once } from "../../../src/support/once.ts";
import { bundleProgram, median, medianRatio, runInTurn, runNode } from "../measure.ts";
import { CHART_TITLE, ordersChart } from "../pdf/orders-chart.ts";
import { A4, HEADING, lineChart, reportPage } from "../pdf/pages.ts";
import { type Document, openWriters, type Writer } from "../pdf/writers.ts";
import { type Random, seededRandom } from "../random.ts";
import { figure, megabytes, printTable, ratio } from "../report.ts";
import { makePhoto } from "../scenes/photo.ts";
import { type Suite, selected } from "../suite.ts";

interface Case {
  readonly width: number;
  readonly height: number;
  readonly pages: number;
  /** What the last page must give back. */
  readonly text: string;
  readonly rounds: number;
  /** Does what is not timed. */
  prepare(writer: Writer): Promise<(document: Document, random: Random) => unknown>;
}

const REPORT_PAGES = 100;
const PAGE_COUNTS = [250, 500, 1000, 2000];
const logo = once(() => makePhoto(400, 300));

const CASES: Record<string, Case> = {
  "Chart.js": {
    width: 1200,
    height: 630,
    pages: 1,
    text: CHART_TITLE,
    rounds: 31,
    prepare: async () => (document, random) => ordersChart(document.nextPage(), random),
  },
  "line chart, 4,000 points": {
    width: 1200,
    height: 630,
    pages: 1,
    text: "Week 11",
    rounds: 31,
    prepare: async () => (document, random) => lineChart(document.nextPage(), random, 50, 20, 1100, 570, 1000),
  },
  "report, 100 pages": {
    ...A4,
    pages: REPORT_PAGES,
    text: `${HEADING}, part ${REPORT_PAGES}`,
    rounds: 5,
    async prepare(writer) {
      const image = await writer.decode(logo());
      return (document, random) => {
        for (let page = 1; page <= REPORT_PAGES; page++) reportPage(document.nextPage(), random, page, image);
      };
    },
  },
};

async function isSound(file: Uint8Array, { pages, text }: Case): Promise<boolean> {
  const { getDocument } = await import("pdfjs-dist/legacy/build/pdf.mjs");
  const document = await getDocument({ data: new Uint8Array(file), verbosity: 0 }).promise;
  const { items } = await (await document.getPage(document.numPages)).getTextContent();
  return (
    document.numPages === pages &&
    items
      .map((item) => ("str" in item ? item.str : ""))
      .join("")
      .includes(text)
  );
}

function printMemory(): void {
  const program = bundleProgram("scripts/bench/pdf/long-document.ts");
  const held: number[] = JSON.parse(runNode(["--expose-gc", program, ...PAGE_COUNTS.map(String)]).stdout);
  printTable(
    "Memory held while a PDF streams",
    ["Pages", ...PAGE_COUNTS.map(String)],
    [["Held", ...held.map(megabytes)]],
  );
}

export const pdf: Suite = async (options) => {
  const writers = openWriters(options);
  const results = [];
  for (const [name, job] of selected(CASES, options)) {
    const files: Uint8Array[] = [];
    const draws = await Promise.all(writers.map(job.prepare));
    const trials = writers.map((writer, i) => (round: number) => {
      const start = performance.now();
      const document = writer.begin(job.width, job.height);
      draws[i](document, seededRandom(options.seed * 1000 + round));
      files[i] = document.finish();
      return performance.now() - start;
    });
    results.push({ name, job, files, times: await runInTurn(trials, options.rounds ?? job.rounds) });
  }
  // pdf.js replaces built-ins with slower polyfills, so it loads after all the timing.
  const notes: string[] = [];
  let isOursSound = true;
  for (const { name, job, files } of results) {
    for (const [i, file] of files.entries()) {
      if (await isSound(file, job)) continue;
      notes.push(`${name}: the file from ${writers[i].name} lacks its pages or its text.`);
      isOursSound &&= i > 0;
    }
  }
  const rows = results.map(({ name, files, times }) => [
    name,
    ...times.map(
      (own, i) =>
        `${i === 0 ? `${figure(median(own))} ms` : ratio(medianRatio(own, times[0]))}, ${figure(files[i].length / 1000)} kB`,
    ),
  ]);
  printTable(
    "To PDF: our time, how many times as long each rival takes, and the files' sizes",
    ["Job", ...writers.map(({ name }) => name)],
    rows,
    notes,
  );
  if (options.only.test("memory")) printMemory();
  return isOursSound;
};
