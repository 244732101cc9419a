import { type Kind, MARGIN, makeShapes, type Shape, SIZE } from "../coverage/shapes.ts";
import { trueArea } from "../coverage/true-area.ts";
import { type Library, OURS, openContenders, openLibrary } from "../libraries.ts";
import { seededRandom } from "../random.ts";
import { printTable } from "../report.ts";
import { type Suite, selected } from "../suite.ts";

/** Neighbouring seeds would otherwise start with nearly the same numbers. */
const SEED_SPREAD = 7919;

/** The worst error that each precision promises, of 255. */
const BOUNDS: Record<Kind, [standard: number, reference: number]> = {
  simple: [4, 1],
  "self-overlapping": [4, 1],
  dense: [8, 1],
};

function worstError(library: Library, shape: Shape, margin: number, truth: Float64Array): number {
  const ctx = library.createContext(SIZE + 2 * margin, SIZE + 2 * margin);
  ctx.translate(margin, margin);
  shape.draw(ctx);
  const { data } = ctx.getImageData(margin, margin, SIZE, SIZE);
  library.release?.(ctx);
  return truth.reduce((worst, area, i) => Math.max(worst, Math.abs(data[i * 4 + 3] - area)), 0);
}

export const coverage: Suite = async (options) => {
  const [ours, ...rivals] = await openContenders(options);
  const libraries = [ours, await openLibrary(OURS, undefined, { precision: "reference" }), ...rivals];
  const names = [OURS, "reference precision", ...options.rivals];
  const shapes = makeShapes(seededRandom(options.seed * SEED_SPREAD));
  const rows: string[][] = [];
  const misses: string[] = [];
  for (const kind of Object.keys(shapes) as Kind[]) {
    const errors = selected(shapes[kind], options).map(([name, shape]) => {
      const truth = trueArea(shape, SIZE);
      const row = libraries.map((library) => worstError(library, shape, kind === "dense" ? MARGIN : 0, truth));
      rows.push([name, ...row.map((error) => error.toFixed(1))]);
      for (const [i, bound] of BOUNDS[kind].entries()) {
        if (!(row[i] <= bound)) misses.push(`${name}: ${names[i]} is off by more than ${bound}.`);
      }
      return row;
    });
    const worst = libraries.map((_, i) => Math.max(...errors.map((row) => row[i])).toFixed(1));
    if (errors.length > 1) rows.push([`**all ${kind} shapes**`, ...worst]);
  }
  const bounds = Object.entries(BOUNDS).map(([kind, pair]) => `${pair.join(" and ")} on ${kind} shapes`);
  printTable("Coverage", ["Shape", ...names], rows, [
    "The worst pixel's distance from its true covered area, of 255. Rounding to 8 bits accounts for 0.5.",
    ...(misses.length > 0 ? misses : [`Both precisions are within their bounds: ${bounds.join(", ")}.`]),
  ]);
  return misses.length === 0;
};
