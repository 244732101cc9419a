// A list as its readers see it.
import type { Pixels } from "../color/pixels.ts";
import type { Bounds } from "../geometry/bounds.ts";
import type { PathData } from "../geometry/path.ts";
import type { GlyphRun, RunShape } from "./glyphs.ts";
import { Command, Field, NONE } from "./layout.ts";
import type { Picture } from "./picture.ts";
import type { GradientPaint, PatternPaint, Style } from "./style.ts";

/** What is not a few numbers. None of it ever changes, so it is held and not copied. */
export interface Resources<Run extends RunShape = GlyphRun> {
  readonly styles: readonly Style[];
  readonly paints: readonly (GradientPaint | PatternPaint)[];
  readonly dashes: readonly (readonly number[])[];
  readonly paths: readonly PathData[];
  readonly pictures: readonly Picture[];
  readonly runs: readonly Run[];
  readonly pixels: readonly Pixels[];
}

/** Only this folder looks into the headers and the numbers. */
export interface Commands<Run extends RunShape = GlyphRun> {
  readonly count: number;
  readonly headers: Int32Array;
  readonly numbers: Float64Array;
  readonly resources: Resources<Run>;
}

export const NO_COMMANDS: Commands = {
  count: 0,
  headers: new Int32Array(0),
  numbers: new Float64Array(0),
  resources: { styles: [], paints: [], dashes: [], paths: [], pictures: [], runs: [], pixels: [] },
};

/** In the order of the kernel's `Cap` and `Join`. */
export const CAPS = ["butt", "round", "square"] as const;
export const JOINS = ["miter", "round", "bevel"] as const;

/** Sets `into` to the pixels that a command may change. */
export function readExtent({ headers }: Commands<RunShape>, index: number, into: Bounds): Bounds {
  const at = index * Field.Count;
  return into.set(
    headers[at + Field.Left],
    headers[at + Field.Top],
    headers[at + Field.Right],
    headers[at + Field.Bottom],
  );
}

/** The index of the command that ends this one: its own, unless it begins a layer. */
export function endOf({ headers, numbers, count }: Commands<RunShape>, index: number): number {
  const at = index * Field.Count;
  if (headers[at + Field.Command] !== Command.BeginLayer) return index;
  const end = numbers[headers[at + Field.Operands]];
  return end === NONE ? count - 1 : end;
}
