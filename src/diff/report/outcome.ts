import type { Finding } from "../check/check.ts";

/** What a scene exports to be allowed more than the default. */
export interface Tolerance {
  readonly levels: number;
  readonly reason: string;
}

/** What became of one scene or recording. */
export type Outcome = { readonly name: string } & (
  | { readonly error: string }
  | (Finding & { readonly tolerance?: Tolerance | undefined })
);

export type Verdict = "agrees" | "differs" | "error";

export function verdictOf(outcome: Outcome): Verdict {
  if ("error" in outcome) return "error";
  return outcome.comparison.agrees ? "agrees" : "differs";
}

/** The outcome in lines of plain text, the most important first. */
export function linesOf(outcome: Outcome): string[] {
  if ("error" in outcome) return outcome.error.split("\n");
  const { comparison, parting, divergence, note, tolerance } = outcome;
  const lines = [comparison.summary];
  if (parting) {
    const opening = parting.inferred ? "The pictures most likely part" : "The pictures first part";
    lines.push(`${opening} at call ${parting.index}: ${parting.call}${parting.place ? ` at ${parting.place}` : ""}`);
    lines.push(...parting.after.map(({ index, call }) => `  after call ${index}: ${call}`));
  }
  if (divergence) {
    const [here, there] = [divergence.here ?? "nothing more", divergence.there ?? "nothing more"];
    lines.push(`The scene itself calls ${here} here, but ${there} in ${divergence.renderer}`);
  }
  if (note) lines.push(note);
  if (tolerance) lines.push(`Allowed ${tolerance.levels} levels: ${tolerance.reason}`);
  return lines;
}

/** The outcome for machines. */
export function toJson(outcome: Outcome): object {
  const head = { name: outcome.name, verdict: verdictOf(outcome) };
  if ("error" in outcome) return { ...head, error: outcome.error };
  const { comparison, parting = null, note, tolerance } = outcome;
  const { agrees: _, excess: __, ...figures } = comparison;
  const { here, there, renderer } = outcome.divergence ?? {};
  const divergence = renderer ? { here, there, ...(renderer === "Chromium" && { chromium: there }) } : null;
  return { ...head, ...figures, parting, divergence, note, tolerance };
}
