import { readFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { writeAssets } from "./assets.ts";

const FOLDER = "src/diff/page";

const bundle = (entry: string): Uint8Array =>
  buildSync({ entryPoints: [`${FOLDER}/${entry}`], bundle: true, format: "iife", write: false }).outputFiles[0]
    .contents;

/** What the diff command runs in a browser: the pages in which it draws, and the report. */
export function writeDiffPages(): void {
  writeAssets({
    "diff-page": bundle("draw.ts"),
    "diff-frames": bundle("frames.ts"),
    "diff-report": bundle("report.ts"),
    "diff-report-page": readFileSync(`${FOLDER}/report.html`),
  });
}
