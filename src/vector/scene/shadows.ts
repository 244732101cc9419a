// The blurred shadows of a file, so that figures which differ only in where they lie are blurred once.
import type { Bounds } from "../../geometry/bounds.ts";
import type { Matrix } from "../../geometry/matrix.ts";
import { walkPath } from "../../geometry/path.ts";
import { placeImage } from "../../list/backend.ts";
import type { Filter, Paint } from "../../list/style.ts";
import { BoundedCache } from "../../support/bounded-cache.ts";
import { STEPS_PER_UNIT } from "../outline.ts";
import type { Node } from "./nodes.ts";
import { isPlain, placeExactly, type Step } from "./steps.ts";

const MOST_BYTES = 2 ** 26;
const ENTRY_BYTES = 1024;
/** A path with more numbers is seldom drawn twice, and its description would be long. */
const LONGEST_PATH = 4096;
const MOST_LAYER_STEPS = 256;

const rounded = (length: number): number => Math.round(length * STEPS_PER_UNIT);

/** Only the alpha casts a shadow, unless a filter makes alpha of colour. */
function describePaint(paint: Paint, filters: readonly Filter[]): unknown {
  if (paint.kind === "solid") return filters.length > 0 ? paint.color : paint.color.alpha;
  const coversAll =
    paint.kind === "conic" || (paint.kind === "linear" && (paint.x0 !== paint.x1 || paint.y0 !== paint.y1));
  if (!coversAll || filters.length > 0 || paint.transform || paint.stops.length === 0) return undefined;
  const { alpha } = paint.stops[0].color;
  return paint.stops.every(({ color }) => color.alpha === alpha) ? alpha : undefined;
}

export class Shadows {
  readonly #made = new BoundedCache<string, Node | null>(
    MOST_BYTES,
    (key, node) => ENTRY_BYTES + key.length + (node?.kind === "image" ? node.bitmap.byteLength : 0),
  );
  readonly #numbers = new WeakMap<object, number>();
  #count = 0;

  /**
   * The shadow that `make` gives for the step, measured from the corner of its ink. `area` is the part that is wanted,
   * and `traits` is all else that it depends on.
   */
  of(step: Step, filters: readonly Filter[], area: Bounds, traits: unknown, make: () => Node | null): Node | null {
    const figure = this.#describe(step, filters, step.ink);
    if (!figure) return make();
    const { left, top, right, bottom } = area;
    const key = JSON.stringify([figure, filters, [left, top, right, bottom], traits]);
    let node = this.#made.get(key);
    if (node === undefined) {
      node = make();
      this.#made.set(key, node);
    }
    return node;
  }

  /** Null if it is not worth describing. Places are measured from the corner of `ink`. */
  #describe(step: Step, filters: readonly Filter[], ink: Bounds): unknown[] | null {
    const { figure, style } = step;
    if (figure.kind !== "layer") {
      const { transform, antialias, imageSmoothingEnabled, imageSmoothingQuality } = style;
      const shape = this.#describeFigure(step, filters, ink);
      const { a, b, c, d } = transform;
      return shape && [shape, a, b, c, d, antialias, imageSmoothingEnabled, imageSmoothingQuality];
    }
    if (figure.steps.length > MOST_LAYER_STEPS || !figure.steps.every(isPlain)) return null;
    const parts = figure.steps.map((inner) => this.#describe(inner, filters, ink)?.concat(inner.style.globalAlpha));
    return parts.includes(undefined) ? null : parts;
  }

  #describeFigure({ figure, style }: Step, filters: readonly Filter[], ink: Bounds): unknown[] | null {
    const point = (to: Matrix, x: number, y: number): number[] => [
      rounded(to.mapX(x, y) - ink.left),
      rounded(to.mapY(x, y) - ink.top),
    ];
    if (figure.kind === "image") {
      const to = placeImage(figure.source, figure.destination, style.transform);
      return [this.#numberOf(figure.picture), figure.source, to.a, to.b, to.c, to.d, point(to, 0, 0)];
    }
    if (figure.kind !== "path" && figure.kind !== "glyphs") return null;
    const paint = describePaint(figure.paint, filters);
    if (paint === undefined) return null;
    if (figure.kind === "glyphs") {
      const { run, pen } = figure;
      const words = run.words.map((word) => this.#numberOf(word));
      return [paint, pen, run.squeeze, words, point(placeExactly(run, style.transform), 0, 0)];
    }
    const { path, toDevice: to, rule, pen } = figure;
    if (path.length > LONGEST_PATH) return null;
    const parts: unknown[] = [paint, pen, rule];
    walkPath(path, {
      moveTo: (x, y) => void parts.push("M", point(to, x, y)),
      lineTo: (x, y) => void parts.push(point(to, x, y)),
      conicTo: (x1, y1, x, y, weight) => void parts.push("Q", point(to, x1, y1), point(to, x, y), weight.toFixed(6)),
      cubicTo: (x1, y1, x2, y2, x, y) => void parts.push("C", point(to, x1, y1), point(to, x2, y2), point(to, x, y)),
      close: () => void parts.push("Z"),
    });
    return parts;
  }

  #numberOf(thing: object): number {
    const number = this.#numbers.get(thing) ?? this.#count++;
    this.#numbers.set(thing, number);
    return number;
  }
}
