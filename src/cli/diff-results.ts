// Everything that `diff` prints and writes.
import { join, parse, relative, sep } from "node:path";
import type { Finding } from "../diff/check/check.ts";
import type { Subject } from "../diff/check/subject.ts";
import { paintHeatMap } from "../diff/heat-map.ts";
import { toPng } from "../diff/png.ts";
import type { Entry } from "../diff/report/entry.ts";
import { renderReport, toEntry } from "../diff/report/html.ts";
import { linesOf, type Outcome, toJson, type Verdict, verdictOf } from "../diff/report/outcome.ts";
import type { Terminal } from "./command.ts";
import { writeSingleFile } from "./output/single-file.ts";

interface Destinations {
  readonly json: boolean;
  /** What exact-canvas is compared with. */
  readonly reference: string;
  readonly report?: string | undefined;
  readonly out?: string | undefined;
}

/** File names and messages must not be able to steer the terminal. */
const printable = (line: string): string => line.replace(/\p{Cc}/gu, "\uFFFD");

export class Results {
  readonly #destinations: Destinations;
  readonly #terminal: Terminal;
  readonly #counts: Record<Verdict, number> = { agrees: 0, differs: 0, error: 0 };
  readonly #json: object[] = [];
  readonly #entries: Entry[] = [];
  readonly #savedNames = new Set<string>();

  constructor(destinations: Destinations, terminal: Terminal) {
    this.#destinations = destinations;
    this.#terminal = terminal;
  }

  async add(outcome: Outcome, subject?: Subject): Promise<void> {
    const { json, report, out } = this.#destinations;
    const verdict = verdictOf(outcome);
    this.#counts[verdict]++;
    if (report !== undefined) this.#entries.push(toEntry(outcome));
    const isToSave = out !== undefined && subject && "comparison" in outcome && verdict === "differs";
    const files = isToSave ? await this.#save(join(out, this.#fileName(outcome.name)), outcome, subject) : undefined;
    this.#json.push({ ...toJson(outcome), files });
    if (json && verdict !== "error") return;
    const details = linesOf(outcome).slice(verdict === "agrees" ? 1 : 0);
    const lines = [`${verdict.padEnd(8)} ${outcome.name}`, ...details.map((line) => `         ${line}`)];
    this.#terminal[verdict === "error" ? "stderr" : "stdout"].write(`${lines.map(printable).join("\n")}\n`);
  }

  async finish(): Promise<Record<Verdict, number>> {
    const { json, report, reference } = this.#destinations;
    const { agrees, differs, error } = this.#counts;
    if (report !== undefined)
      await writeSingleFile(report, Buffer.from(renderReport({ reference, entries: this.#entries })));
    const summary = { reference, agrees: differs + error === 0, counts: this.#counts, scenes: this.#json };
    const totals = `Against ${reference}. Differ: ${differs}. Errors: ${error}. Agree: ${agrees}.`;
    this.#terminal.stdout.write(`${json ? JSON.stringify(summary, null, 2) : totals}\n`);
    return this.#counts;
  }

  /** One flat name for each scene, wherever it lies. */
  #fileName(path: string): string {
    const { dir, name } = parse(relative(".", path));
    const wanted = [...dir.split(sep), name].filter((part) => part !== "" && part !== "..").join("-");
    let unique = wanted;
    for (let copy = 2; this.#savedNames.has(unique); copy++) unique = `${wanted}-${copy}`;
    this.#savedNames.add(unique);
    return unique;
  }

  async #save(stem: string, finding: Finding, subject: Subject): Promise<Record<string, string>> {
    const { actual, expected, comparison, parting } = finding;
    const files: Record<string, string> = {};
    const write = (kind: string, extension: string, bytes: Uint8Array): Promise<void> => {
      files[kind] = `${stem}.${kind}.${extension}`;
      return writeSingleFile(files[kind], bytes);
    };
    const pictures = { actual, expected, difference: paintHeatMap(actual, expected, comparison) };
    for (const [kind, picture] of Object.entries(pictures)) {
      if (picture.data.length > 0) await write(kind, "png", toPng(picture));
    }
    if (parting) await write("recording", "json", Buffer.from(JSON.stringify(subject.recording().recording)));
    return files;
  }
}
