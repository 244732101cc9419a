// What CSS animations leave behind once they are at rest, by CSS Animations 1.
import type { Budget } from "../limits.ts";
import type { Declaration } from "../style/declarations.ts";
import { longhandsOf } from "../style/longhands.ts";
import type { Shorthand } from "../style/property.ts";
import { splitOutsideBrackets, toNumber, wordsOf } from "../style/values.ts";
import { between } from "./values.ts";

export interface Keyframe {
  /** From 0 to 1. */
  readonly offset: number;
  readonly declarations: readonly Declaration[];
}

const TIME = /^([+-]?[\d.]+(?:e[+-]?\d+)?)(m?s)$/i;

/** Each longhand's initial value, and how the shorthand tells its word. The first that fits takes a word. */
const PARTS = {
  duration: ["0s", TIME],
  delay: ["0s", TIME],
  "timing-function": ["ease", /^(linear|ease(-in)?(-out)?|step-(start|end))$|\(/i],
  "iteration-count": ["1", /^([\d.]+|infinite)$/i],
  direction: ["normal", /^(normal|reverse|alternate(-reverse)?)$/i],
  "fill-mode": ["none", /^(none|forwards|backwards|both)$/i],
  "play-state": ["running", /^(running|paused)$/i],
  name: ["none", /./],
} as const;

type Part = keyof typeof PARTS;
const NAMES = Object.keys(PARTS) as Part[];

function split(text: string): string[] {
  const animations = splitOutsideBrackets(text, /,/).map((one) => {
    const given = new Map<Part | undefined, string>();
    for (const word of wordsOf(one))
      given.set(
        NAMES.find((name) => !given.has(name) && PARTS[name][1].test(word)),
        word,
      );
    return given;
  });
  return NAMES.map((name) => animations.map((given) => given.get(name) ?? PARTS[name][0]).join());
}

const SHORTHANDS = new Map<string, Shorthand>([
  ["animation", { longhands: NAMES.map((name) => `animation-${name}`), split }],
]);

function secondsOf(text: string): number {
  const [, amount = "0", unit] = TIME.exec(text) ?? [];
  return Number(amount) / (unit?.length === 2 ? 1000 : 1);
}

/** How far along its keyframes it rests. Undefined if it has no effect then, or never rests. */
function restingPoint(read: (part: Part) => string): number | undefined {
  const [duration, delay, fill] = [secondsOf(read("duration")), secondsOf(read("delay")), read("fill-mode")];
  const count = read("iteration-count") === "infinite" ? Infinity : (toNumber(read("iteration-count")) ?? 1);
  const isHeld = read("play-state") === "paused" && (delay > 0 || -delay < duration * count);
  const fills = fill === "both" || fill === (isHeld ? "backwards" : "forwards");
  if (isHeld ? delay > 0 && !fills : !fills || (count === Infinity && duration > 0)) return undefined;
  const done = isHeld ? Math.max(-delay / duration, 0) || 0 : count === Infinity ? 1 : count;
  const round = isHeld ? Math.floor(done) : Math.max(Math.ceil(done) - 1, 0);
  const direction = read("direction");
  const isReversed = direction.endsWith("reverse") !== (direction.startsWith("alternate") && round % 2 === 1);
  return isReversed ? 1 - (done - round) : done - round;
}

/** A property that the keyframes on either side do not both set has the value of the nearer one, or its own. */
function declarationsAt(keyframes: readonly Keyframe[], point: number): Declaration[] {
  const before = new Map<string, [offset: number, value: string]>();
  const after = new Map<string, [offset: number, value: string]>();
  for (const { offset, declarations } of keyframes.toSorted((a, b) => a.offset - b.offset)) {
    for (const { name, value } of declarations.filter(({ isImportant }) => !isImportant)) {
      if (offset <= point) before.set(name, [offset, value]);
      else if (offset <= (after.get(name)?.[0] ?? 1)) after.set(name, [offset, value]);
    }
  }
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((name) => {
    const [[start, from], [end, to]] = [before.get(name) ?? [0], after.get(name) ?? [1]];
    const share = point === start && from !== undefined ? 0 : point === end ? 1 : (point - start) / (end - start);
    const value = from !== undefined && to !== undefined ? between(from, to, share) : share < 0.5 ? from : to;
    return value === undefined ? [] : { name, value, isImportant: false };
  });
}

/** `declarations` are an element's, from the weakest to the strongest. */
export function declarationsAtRest(
  declarations: readonly Declaration[],
  keyframes: ReadonlyMap<string, readonly Keyframe[]>,
  variables: ReadonlyMap<string, string>,
  budget: Budget,
): Declaration[] {
  const lists = new Map<string, string[]>();
  for (const declaration of declarations) {
    const name = declaration.name.replace("-webkit-", "");
    for (const longhand of name.startsWith("animation")
      ? longhandsOf({ ...declaration, name }, SHORTHANDS, variables, budget)
      : [])
      lists.set(longhand.name, splitOutsideBrackets(longhand.value, /,/));
  }
  return (lists.get("animation-name") ?? []).flatMap((name, i) => {
    const frames = keyframes.get(name.replace(/^["']|["']$/g, "")) ?? [];
    const point = restingPoint((part) => {
      const list = lists.get(`animation-${part}`);
      return list?.[i % list.length]?.toLowerCase() ?? PARTS[part][0];
    });
    for (const frame of frames) budget.spend("styleSteps", 8 + 8 * frame.declarations.length);
    return point === undefined ? [] : declarationsAt(frames, point);
  });
}
