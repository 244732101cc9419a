import { availableParallelism, cpus, totalmem } from "node:os";
import { OURS, versionOf } from "./libraries.ts";
import type { Options } from "./suite.ts";

/** Three significant digits, and no exponent. */
export const figure = (value: number): string => value.toFixed(value >= 100 ? 0 : value >= 10 ? 1 : 2);

export const ratio = (value: number): string => `${figure(value)}×`;

export const megabytes = (bytes: number): string => `${figure(bytes / 2 ** 20)} MB`;

export function describeMachine({ rivals, missingRivals, peers, seed }: Options): string {
  const processor = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores`;
  const system = `${Math.round(totalmem() / 2 ** 30)} GB, ${process.platform} ${process.arch}, Node ${process.version}`;
  const libraries = [OURS, ...rivals].map((name) => `${name} ${versionOf(name, peers)}`).join(", ");
  const skipped = missingRivals.map((name) => ` ${name} is not installed, and is skipped: see --peers.`).join("");
  return `${processor}, ${system}. ${libraries}. Seed ${seed}.${skipped}`;
}

/** Prints a Markdown table, its first column to the left and the figures to the right. Prints nothing if it is empty. */
export function printTable(title: string, header: string[], rows: string[][], notes: string[] = []): void {
  if (rows.length === 0) return;
  const widths = header.map((_, i) => Math.max(3, ...[header, ...rows].map((row) => (row[i] ?? "").length)));
  const line = (cells: string[]): string =>
    `| ${widths.map((width, i) => (i === 0 ? cells[i].padEnd(width) : (cells[i] ?? "").padStart(width))).join(" | ")} |`;
  const rule = widths.map((width, i) => (i === 0 ? "-".repeat(width) : `${"-".repeat(width - 1)}:`));
  console.log(`\n### ${title}\n\n${[header, rule, ...rows].map(line).join("\n")}`);
  if (notes.length > 0) console.log(`\n${notes.map((note) => `- ${note}`).join("\n")}`);
}
