// Writes what SMIL's animations leave behind into the attributes of their targets, by SVG Animations 2.
import { Path } from "../../geometry/path.ts";
import { addSvgPath } from "../../geometry/svg-path.ts";
import { type Budget, checkLimit } from "../limits.ts";
import { measured } from "../resolve/shapes.ts";
import { PRESENTATION_ATTRIBUTES } from "../style/properties.ts";
import { idOfUrl, toNumber, toNumbers } from "../style/values.ts";
import type { Element, SvgDocument } from "../xml/document.ts";
import { between, combined } from "./values.ts";

interface Interval {
  readonly begin: number;
  /** Infinite if it goes on for ever. */
  readonly end: number;
}

const SECONDS: Record<string, number> = { h: 3600, min: 60, s: 1, ms: 0.001 };
const SYNCED = /^(.+)\.(begin|end)\s*([+-].*)?$/;

const listOf = (text = ""): string[] => text.split(";").flatMap((part) => part.trim() || []);

/** NaN if it is no clock value. */
function secondsOf(text = ""): number {
  const [, sign, clock, unit = "s"] = /^([+-]?)\s*([\d:.]+)(h|min|s|ms)?$/.exec(text.trim()) ?? [];
  const amount = clock?.split(":").reduce((total, part) => 60 * total + Number(part), 0) ?? Number.NaN;
  return (sign === "-" ? -amount : amount) * SECONDS[unit];
}

const durationOf = ({ attributes }: Element): number =>
  secondsOf(attributes.dur) > 0 ? secondsOf(attributes.dur) : Infinity;

/** The last interval in which each animation runs. Undefined if it waits for an event or is over before the start, and endless in a cycle. */
function timeline({ byId }: SvgDocument): (animation: Element) => Interval | undefined {
  const known = new Map<Element, Interval | undefined>();
  const timesOf = (text: string | undefined, depth: number): number[] =>
    listOf(text).flatMap((part) => {
      const [, id, edge, offset = "0"] = SYNCED.exec(part) ?? [];
      const base = byId.get(id);
      const time = base
        ? (intervalOf(base, depth + 1)?.[edge as keyof Interval] ?? Number.NaN) + secondsOf(offset)
        : secondsOf(part);
      return Number.isNaN(time) ? [] : time;
    });
  const intervalOf = (animation: Element, depth: number): Interval | undefined => {
    if (known.has(animation)) return known.get(animation);
    checkLimit("nesting", depth);
    known.set(animation, { begin: Infinity, end: Infinity });
    const { begin: begins = "0", end: ends, repeatCount, repeatDur } = animation.attributes;
    const begin = timesOf(begins, depth).reduce((a, b) => Math.max(a, b), -Infinity);
    const count = toNumber(repeatCount) ?? (repeatCount || repeatDur ? Infinity : 1);
    const length = Math.min(durationOf(animation) * count, secondsOf(repeatDur) || Infinity);
    const end = timesOf(ends, depth).reduce(
      (first, time) => (time >= begin ? Math.min(first, time) : first),
      begin + length,
    );
    return known.set(animation, begin === -Infinity || end <= 0 ? undefined : { begin, end }).get(animation);
  };
  return (animation) => intervalOf(animation, 0);
}

const sumOf = (a: string, b: string, times = 1): string => combined(a, b, (x, y) => x + times * y) ?? b;

/** `share` of the way through one round, after `rounds` whole ones. */
function valueAt({ tag, attributes }: Element, base: string, share: number, rounds: number): string | undefined {
  const { from, to, by, calcMode } = attributes;
  if (tag === "set") return to;
  const start = from ?? (to === undefined ? combined(by ?? "", by ?? "", () => 0) : base);
  const last = to ?? (by && sumOf(start ?? "", by));
  const values =
    attributes.values === undefined ? (last === undefined ? [] : [start ?? last, last]) : listOf(attributes.values);
  if (values.length === 0) return undefined;
  const steps = values.length - +(calcMode !== "discrete");
  const keyTimes = listOf(attributes.keyTimes);
  const times = values.map((_, i) => toNumber(keyTimes[i]) ?? i / (steps || 1));
  const at = Math.max(
    times.findLastIndex((time) => time <= share),
    0,
  );
  const blends = calcMode !== "discrete" && at + 1 < values.length;
  const value = blends
    ? between(values[at], values[at + 1], (share - times[at]) / (times[at + 1] - times[at]))
    : values[at];
  return attributes.accumulate === "sum" && rounds > 0 ? sumOf(value, values[values.length - 1], rounds) : value;
}

/** As a transform. */
function motionAt(animation: Element, share: number, { byId }: SvgDocument, budget: Budget): string {
  const { path: own, rotate = "", keyPoints } = animation.attributes;
  const mpath = animation.children.find(({ tag }) => tag === "mpath");
  const data = byId.get(idOfUrl(mpath?.attributes.href))?.attributes.d ?? own;
  if (data === undefined)
    return `translate(${toNumbers(valueAt(animation, "0 0", share, 0) ?? "0")}) rotate(${toNumber(rotate) ?? 0})`;
  budget.spend("pathNumbers", 8 * data.length);
  const path = new Path();
  addSvgPath(path, data);
  const course = measured(path);
  const distance = course.length * ((share === 1 ? toNumber(listOf(keyPoints).at(-1)) : undefined) ?? share);
  const { x = 0, y = 0 } = course.positionAt(distance) ?? {};
  const heading = ((course.tangentAt(distance) ?? 0) * 180) / Math.PI + (rotate === "auto-reverse" ? 180 : 0);
  return `translate(${x} ${y}) rotate(${rotate.startsWith("auto") ? heading : (toNumber(rotate) ?? 0)})`;
}

export function settleAnimations(document: SvgDocument, budget: Budget): void {
  const intervalOf = timeline(document);
  const resting = document.animations.flatMap((animation) => {
    const interval = intervalOf(animation);
    const isStill = animation.tag === "set" || durationOf(animation) === Infinity;
    const rests =
      interval &&
      interval.begin < Infinity &&
      (interval.end < Infinity ? animation.attributes.fill === "freeze" : isStill);
    return rests ? { animation, ...interval } : [];
  });
  const motions = new Map<Record<string, string | undefined>, string>();
  for (const { animation, begin, end } of resting.sort((a, b) => a.begin - b.begin)) {
    const { tag, attributes: own } = animation;
    const target = own.href === undefined ? animation.parent : document.byId.get(idOfUrl(own.href));
    if (!target) continue;
    const attributes = target.attributes as Record<string, string | undefined>;
    const name = own.attributeName?.replace(/^xlink:/, "") ?? "";
    // A sum of times is not exact, and must still count as whole rounds.
    const done = Math.fround((end - begin) / durationOf(animation)) || 0;
    const rounds = Math.max(Math.ceil(done) - 1, 0);
    if (tag === "animateMotion") {
      motions.set(attributes, motionAt(animation, done - rounds, document, budget));
      continue;
    }
    const base = attributes[name] ?? "";
    budget.spend("styleSteps", 64 + base.length + (attributes.style?.length ?? 0));
    const value = valueAt(animation, base, done - rounds, rounds);
    if (!name || !value) continue;
    const adds = tag !== "set" && (own.additive === "sum" || (own.from ?? own.to ?? own.values) === undefined);
    if (tag === "animateTransform") attributes[name] = `${adds ? base : ""} ${own.type ?? "translate"}(${value})`;
    else attributes[name] = adds ? sumOf(base, value) : value;
    // It overrides the style sheets too.
    if (PRESENTATION_ATTRIBUTES.has(name) && !value.includes(";"))
      attributes.style = `${attributes.style ?? ""};${name}:${attributes[name]}`;
  }
  for (const [attributes, motion] of motions) attributes.transform = `${motion} ${attributes.transform ?? ""}`;
}
