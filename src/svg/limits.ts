// What one SVG image may ask for. References multiply a small file's work, so most limits count each use.
import { ImageFault } from "../codecs/raster.ts";
import { MAX_TEXT_LENGTH } from "../text/limits.ts";

const LIMITS = {
  nesting: [512, "levels of elements and references"],
  references: [128, "levels of references"],
  effectNesting: [64, "levels of masks, filters and patterns"],
  imageNesting: [8, "levels of SVG images inside one another"],
  entityNesting: [32, "levels of entities"],
  entityText: [2 ** 24, "characters from entities"],
  elements: [2 ** 20, "elements, counting each use"],
  figures: [2 ** 20, "figures to draw, counting each use"],
  pathNumbers: [2 ** 26, "numbers in paths, counting each use"],
  characters: [2 ** 20, "characters of text, counting each use"],
  textLength: [MAX_TEXT_LENGTH, "characters in one text"],
  layoutSteps: [2 ** 24, "steps to lay out HTML"],
  styleSteps: [2 ** 26, "steps to match and apply styles"],
  variableText: [2 ** 24, "characters from var()"],
  imagePixels: [2 ** 28, "pixels in the images inside it"],
  linkedFiles: [1024, "linked files"],
  filterSteps: [1024, "steps in one filter"],
  overdraw: [2 ** 15, "times its own area to paint, mask and filter"],
  climb: [2 ** 18, "times its own height for edges to go up and down, counting each use"],
} as const;

export type Limit = keyof typeof LIMITS;

/** Unlike damage, this is not passed over in an image inside another. */
export class PastLimit extends ImageFault {}

export function checkLimit(limit: Limit, amount: number): void {
  if (amount > LIMITS[limit][0]) throw new PastLimit(`it is past the limit of ${LIMITS[limit].join(" ")}`);
}

const PLACES = new Map(Object.keys(LIMITS).map((limit, place) => [limit, place]));
const ALLOWANCES = Float64Array.from(Object.values(LIMITS), ([most]) => most);

/** Running totals, shared by an image and the images inside it. */
export class Budget {
  readonly #left = ALLOWANCES.slice();

  spend(limit: Limit, amount: number): void {
    const place = PLACES.get(limit) as number;
    this.#left[place] -= amount;
    if (this.#left[place] < 0) checkLimit(limit, Infinity);
  }
}
