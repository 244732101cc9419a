// Fills each line in turn, as a browser does with `white-space: pre-wrap` and `overflow-wrap: break-word`.
import { once } from "../../support/once.ts";
import { ELLIPSIS, type Paragraph, type Span } from "./paragraph.ts";

const opportunities = once(() => require("./opportunities.ts") as typeof import("./opportunities.ts"));

/** Chromium lets a line be one of its layout units too wide. */
const SLACK = 1 / 64;

/** The last index from `first` to `last` that passes, or the one before `first`. The search spreads out from `guess`. */
function lastPassing(first: number, last: number, guess: number, passes: (index: number) => boolean): number {
  let [good, bad] = [first - 1, last + 1];
  for (let at = guess, step = 1; bad - good > 1; step *= 2) {
    if (passes(at)) [good, at] = [at, at + step];
    else [bad, at] = [at, at - step];
    if (at <= good || at >= bad) at = (good + bad) >> 1;
  }
  return good;
}

export function fits(paragraph: Paragraph, span: Span, width: number): boolean {
  const excess = span.end > span.start ? paragraph.widthOnPage(span) - width - SLACK : 0;
  return excess <= 0 || excess <= paragraph.blankAtEnd(span);
}

/** The last of `ends`, from `first` on, at which a line from `start` fits. */
function lastFitting(paragraph: Paragraph, width: number, start: number, ends: number[], first: number): number {
  // Adding up words that are already shaped gives a close guess, so that few whole lines need shaping.
  let guess = first;
  for (let used = 0, from = start; guess < ends.length - 1; from = ends[guess++]) {
    used += paragraph.layOut({ start: from, end: ends[guess], suffix: "" }).width;
    if (used > width) break;
  }
  return lastPassing(first, ends.length - 1, guess, (i) => fits(paragraph, paragraph.span(start, ends[i]), width));
}

/** At least one line. They are worked out only as they are asked for. */
export function* wrap(paragraph: Paragraph, width: number): Generator<Span> {
  const { text, font } = paragraph;
  const whole = paragraph.span(0, text.length);
  if (paragraph.layOut(whole).width <= width) {
    yield whole;
    return;
  }
  const ends = opportunities().findOpportunities(text, font.language);
  for (let start = 0, first = 0; first < ends.length; ) {
    const last = lastFitting(paragraph, width, start, ends, first);
    const rest = last < first ? yield* breakWord(paragraph, width, start, ends[first]) : start;
    if (rest > start && fits(paragraph, paragraph.span(rest, ends[first]), width)) start = rest;
    else {
      const next = ends[Math.max(last, first)];
      yield paragraph.span(rest, next);
      [start, first] = [next, Math.max(last, first) + 1];
    }
  }
}

/** Cuts lines off a word that is wider than any line, and returns where its last part starts. */
function* breakWord(paragraph: Paragraph, width: number, from: number, to: number): Generator<Span, number> {
  const ends = opportunities().findGraphemeEnds(paragraph.text, from, paragraph.withoutHangingSpaces(from, to));
  for (let start = from, first = 0; ; ) {
    const last = Math.max(lastFitting(paragraph, width, start, ends, first), first);
    if (last === ends.length - 1) return start;
    yield paragraph.span(start, ends[last]);
    [start, first] = [ends[last], last + 1];
  }
}

/** The line with an ellipsis, less as many characters as it takes to make room for that. */
export function truncate(paragraph: Paragraph, { start, end }: Span, width: number): Span {
  const ends = [start, ...opportunities().findGraphemeEnds(paragraph.text, start, end)];
  const upTo = (i: number): Span => ({ start, end: paragraph.withoutHangingSpaces(start, ends[i]), suffix: ELLIPSIS });
  const last = ends.length - 1;
  return upTo(lastPassing(1, last, last, (i) => paragraph.layOut(upTo(i)).width <= width));
}
