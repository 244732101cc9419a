// The Unicode Bidirectional Algorithm (UAX #9).
import createBidi from "bidi-js";

export interface Run {
  readonly text: string;
  readonly level: number;
}

const bidi = createBidi();

/** bidi-js classifies UTF-16 units, so each astral character is swapped for two of its class. */
const STAND_INS: Record<string, string> = {
  R: "\u05d0",
  AL: "\u0627",
  EN: "0",
  AN: "\u0660",
  ET: "$",
  ON: "!",
  NSM: "\u0300",
  BN: "\u200b",
};

/** The level of each UTF-16 unit of a paragraph. Odd levels read from right to left. */
export function resolveLevels(text: string, isRightToLeft: boolean): Uint8Array {
  const classes = text.replace(/[\u{10000}-\u{10ffff}]/gu, (character) =>
    (STAND_INS[bidi.getBidiCharTypeName(character)] ?? "a").repeat(2),
  );
  return bidi.getEmbeddingLevels(classes, isRightToLeft ? "rtl" : "ltr").levels;
}

/** The runs of one direction in a line, from left to right. */
export function visualRuns(text: string, levels: ArrayLike<number>): Run[] {
  const runs: Run[] = [];
  for (let start = 0, end = 1; end <= text.length; end++) {
    if (levels[end] === levels[start]) continue;
    runs.push({ text: text.slice(start, end), level: levels[start] });
    start = end;
  }
  return reorder(runs);
}

/** From reading order to left to right, in place. */
export function reorder<Piece extends Pick<Run, "level">>(runs: Piece[]): Piece[] {
  const highest = runs.reduce((most, { level }) => Math.max(most, level), 0);
  for (let level = highest; level > 0; level--) reverseFrom(runs, level);
  return runs;
}

/** Rule L2: reverses each stretch of runs at `level` or above. */
function reverseFrom(runs: Pick<Run, "level">[], level: number): void {
  for (let start = 0, end = 0; end <= runs.length; end++) {
    if (end < runs.length && runs[end].level >= level) continue;
    for (let i = start, j = end - 1; i < j; i++, j--) [runs[i], runs[j]] = [runs[j], runs[i]];
    start = end + 1;
  }
}
