import { makeShapes, type Shape, SIZE } from "../coverage/shapes.ts";
import { trueArea } from "../coverage/true-area.ts";
import { type Library, openContenders } from "../libraries.ts";
import { seededRandom } from "../random.ts";
import { printTable } from "../report.ts";
import { type Suite, selected } from "../suite.ts";

/** Neighbouring seeds would otherwise start with nearly the same numbers. */
const SEED_SPREAD = 7919;

function worstError(library: Library, shape: Shape, truth: Float64Array): number {
  const ctx = library.createContext(SIZE, SIZE);
  shape.draw(ctx);
  const { data } = ctx.getImageData(0, 0, SIZE, SIZE);
  return truth.reduce((worst, area, i) => Math.max(worst, Math.abs(data[i * 4 + 3] - area)), 0);
}

export const coverage: Suite = async (options) => {
  const libraries = await openContenders(options);
  const rows: string[][] = [];
  for (const [kind, shapes] of Object.entries(makeShapes(seededRandom(options.seed * SEED_SPREAD)))) {
    const errors = selected(shapes, options).map(([name, shape]) => {
      const truth = trueArea(shape, SIZE);
      const row = libraries.map((library) => worstError(library, shape, truth));
      rows.push([name, ...row.map((error) => error.toFixed(1))]);
      return row;
    });
    const worst = libraries.map((_, i) => Math.max(...errors.map((row) => row[i])).toFixed(1));
    if (errors.length > 1) rows.push([`**all ${kind} shapes**`, ...worst]);
  }
  const notes = ["The worst pixel's distance from its true covered area, of 255. Rounding to 8 bits accounts for 0.5."];
  printTable("Coverage", ["Shape", ...libraries.map(({ name }) => name)], rows, notes);
  return true;
};
