// Boolean operations on filled paths: what goes to the module of kernel/boolean, and what comes back.
import { orient2d } from "robust-predicates";
import { Rule } from "../../kernel/abi.ts";
import { compileAsset } from "../../platform/assets.ts";
import { once } from "../../support/once.ts";
import { Bounds } from "../bounds.ts";
import { Path, type PathData, walkPath } from "../path.ts";
import { checkReach } from "./contours.ts";
import { toleranceFor } from "./curve.ts";
import { outlines } from "./outlines.ts";

export interface Operand {
  readonly path: Path;
  readonly rule: Rule;
}

/** Whether a place is in the result, given whether each path has it inside. Never where neither has. */
export type Region = (first: boolean, second: boolean) => boolean;

/** What src/kernel/boolean/index.ts exports. */
interface Exports {
  readonly memory: WebAssembly.Memory;
  begin(length: number): number;
  combine(paths: number, ...lengthsAndRegion: number[]): void;
  resultData(): number;
  resultPlacements(): number;
}

/** WebAssembly memory never shrinks, so an instance that has grown past this is let go after use. */
const MOST_KEPT_BYTES = 32 * 2 ** 20;
const PLACEMENT_LENGTH = 5;

const compiled = once(() => compileAsset("boolean"));
let idle: Exports | undefined;

function refuse(): never {
  throw new RangeError("The paths have too many curves or crossings for a boolean operation");
}

const lengthOf = (parts: readonly PathData[]): number => parts.reduce((sum, { length }) => sum + length, 0);

/** Returns where each part ends. */
function concatenate(parts: readonly PathData[], into: Float64Array): number[] {
  let end = 0;
  return parts.map(({ data, length }) => {
    into.set(data.length === length ? data : data.subarray(0, length), end);
    end += length;
    return end;
  });
}

/** The contours of the result. They lie in the module's memory, and hold until its next use. */
function runModule(first: PathData[], second: PathData[], ...region: number[]): PathData[] {
  // An instance that fails is not used again.
  const module =
    idle ??
    (new WebAssembly.Instance(compiled(), { host: { refuse, orient: orient2d } }).exports as unknown as Exports);
  idle = undefined;
  const [firstLength, secondLength] = [lengthOf(first), lengthOf(second)];
  const input = module.begin(firstLength + secondLength);
  concatenate([...first, ...second], new Float64Array(module.memory.buffer, input));
  module.combine(input, firstLength, secondLength, ...region);
  const { buffer } = module.memory;
  const [data, placements] = [module.resultData(), module.resultPlacements()].map((list) => {
    const [address, count] = new Uint32Array(buffer, list, 2);
    return new Float64Array(buffer, address, count);
  });
  if (buffer.byteLength <= MOST_KEPT_BYTES) idle = module;
  const contours: PathData[] = [];
  for (let at = 0, start = 0; at < placements.length; at += PLACEMENT_LENGTH) {
    const end = placements[at];
    const hull = new Bounds().set(placements[at + 1], placements[at + 2], placements[at + 3], placements[at + 4]);
    contours.push({ data: data.subarray(start, end), length: end - start, hull });
    start = end;
  }
  return contours;
}

/** With room for the edges that count as one. */
function areApart(a: Bounds, b: Bounds): boolean {
  const gap = Math.max(a.left - b.right, b.left - a.right, a.top - b.bottom, b.top - a.bottom);
  return gap > 8 * toleranceFor(a.right - a.left + a.bottom - a.top + b.right - b.left + b.bottom - b.top);
}

/**
 * If `path` is an earlier result, its contours that lie clear of the other path are still borders between its inside and
 * its outside, and need no work. So a chain of operations works only where each shape lands.
 */
function sortContours(path: Path, other: Path): { near: PathData[]; clear: PathData[] } {
  checkReach(path);
  const placements = outlines.get(path);
  if (other.isEmpty || placements?.at(-1)?.end !== path.length) return { near: [path], clear: [] };
  const [near, clear]: PathData[][] = [[], []];
  let start = 0;
  for (const { hull, end } of placements) {
    (areApart(hull, other.hull) ? clear : near).push({
      data: path.data.subarray(start, end),
      length: end - start,
      hull,
    });
    start = end;
  }
  return { near, clear };
}

function joinContours(contours: PathData[]): Path {
  const path = new Path();
  const last = contours.at(-1);
  if (!last) return path;
  path.data = new Float64Array(lengthOf(contours));
  const ends = concatenate(contours, path.data);
  for (const { hull } of contours) {
    path.hull.addPoint(hull.left, hull.top);
    path.hull.addPoint(hull.right, hull.bottom);
  }
  // The last goes in segment by segment, so that the path knows where it stands.
  path.hasCurves = true;
  path.length = path.data.length - last.length;
  walkPath(last, path);
  outlines.set(
    path,
    contours.map(({ hull }, i) => ({ hull, end: ends[i] })),
  );
  return path;
}

/** The outline of a region of one or two paths. It fills the same by either rule. */
export function combine(isInside: Region, first: Operand, second?: Operand): Path {
  const { path, rule } = second ?? { path: new Path(), rule: Rule.NonZero };
  const [own, other] = [sortContours(first.path, path), sortContours(path, first.path)];
  const [keepsFirst, keepsSecond] = [isInside(true, false), isInside(false, true)];
  const cases = 2 * Number(keepsFirst) + 4 * Number(keepsSecond) + 8 * Number(isInside(true, true));
  const made = runModule(own.near, other.near, first.rule, rule, cases);
  return joinContours([...(keepsFirst ? own.clear : []), ...(keepsSecond ? other.clear : []), ...made]);
}
