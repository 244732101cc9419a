import { platform } from "../../platform/index.ts";
import { paintHeatMap } from "../heat-map.ts";
import { toPngBase64 } from "../png.ts";
import type { Entry, Report } from "./entry.ts";
import { linesOf, type Outcome, verdictOf } from "./outcome.ts";

const ORDER = ["differs", "error", "agrees"];

/** Compresses the pictures, so that the outcome can be let go. */
export function toEntry(outcome: Outcome): Entry {
  const head = { name: outcome.name, verdict: verdictOf(outcome), lines: linesOf(outcome) };
  if ("error" in outcome) return { ...head, score: 0 };
  const { actual, expected, comparison } = outcome;
  const { width, height, worst, score } = comparison;
  if (actual.data.length === 0 || expected.data.length === 0) return { ...head, score };
  const [ours, theirs, heat] = [actual, expected, paintHeatMap(actual, expected, comparison)].map(toPngBase64);
  const focus = worst ?? { x: width >> 1, y: height >> 1 };
  return { ...head, score, pictures: { width, height, actual: ours, expected: theirs, heat, focus } };
}

const assetText = (name: string): string => new TextDecoder().decode(platform.asset(name));

/** One page that needs no other file. Names and messages reach it only as JSON, and its script sets them as text. */
export function renderReport({ reference, entries }: Report): string {
  const worstFirst = entries.toSorted(
    (a, b) => ORDER.indexOf(a.verdict) - ORDER.indexOf(b.verdict) || b.score - a.score,
  );
  const json = JSON.stringify({ reference, entries: worstFirst }).replaceAll("<", "\\u003c");
  const scripts = `<script type="application/json" id="report">${json}</script>\n<script>${assetText("diff-report")}</script>`;
  return assetText("diff-report-page").replace("<!-- scripts -->", () => scripts);
}
