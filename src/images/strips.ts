// Most photographs are drawn once and dropped, long before the garbage collector notices. So a thread has one strip of
// decoded pixels at a time, whichever photograph it is of, and its memory goes straight on to the next.
import type { Reduction } from "../codecs/jpeg/kernel.ts";
import { DEFAULT_FORMAT } from "../color/format.ts";
import type { Part } from "../render/bitmap.ts";
import { type Box, contains, heightOf, widthOf } from "../render/box.ts";
import { Surface } from "../render/surface.ts";
import type { Rows } from "./source.ts";

/** Once this many times its area has been decoded at one size, a photograph keeps all of its pixels at that size. */
const KEPT_AFTER = 2;
/** However few rows a strip has, it costs as much as this many. */
const LEAST_COUNTED_ROWS = 32;

/** Owns the pixels of the thread's strip. */
let passing: Surface | undefined;
const abandoned = new FinalizationRegistry<Surface>((surface) => surface.clear());

interface Level {
  part?: Part;
  isKept: boolean;
  /** In wholes of the picture. */
  decoded: number;
}

export const wholeOf = ({ width, height }: Rows, reduction: Reduction): Box => ({
  left: 0,
  top: 0,
  right: Math.ceil(width / reduction),
  bottom: Math.ceil(height / reduction),
});

/** What one photograph has of its pixels, at each size. */
export class Strips {
  readonly #levels = new Map<Reduction, Level>();

  get keptBytes(): number {
    return [...this.#levels.values()].reduce(
      (sum, { part, isKept }) => sum + (isKept ? (part?.surface.byteLength ?? 0) : 0),
      0,
    );
  }

  kept(reduction: Reduction): Part | undefined {
    const level = this.#levels.get(reduction);
    return level?.isKept ? level.part : undefined;
  }

  /** Good until any photograph is asked again. */
  around(rows: Rows, wanted: Box, reduction: Reduction): Part {
    const level = this.#levels.get(reduction) ?? { isKept: false, decoded: 0 };
    this.#levels.set(reduction, level);
    if (level.part?.surface.hasContent && contains(level.part.box, wanted)) return level.part;
    const whole = wholeOf(rows, reduction);
    const strip = rows.stripAround(wanted, reduction);
    const share = (size: (box: Box) => number): number =>
      Math.min(Math.max(size(strip), LEAST_COUNTED_ROWS) / size(whole), 1);
    level.decoded += share(widthOf) * share(heightOf);
    const isKept = level.decoded >= KEPT_AFTER;
    const box = isKept ? whole : strip;
    const surface = new Surface(widthOf(box), heightOf(box), { ...DEFAULT_FORMAT, colorSpace: rows.colorSpace });
    if (passing) abandoned.unregister(passing);
    passing?.clear();
    passing = surface;
    rows.fill(surface, box, reduction);
    if (isKept) passing = undefined;
    else abandoned.register(this, surface, surface);
    level.part = { surface, box };
    level.isKept = isKept;
    return level.part;
  }

  free(): void {
    for (const { part } of this.#levels.values()) part?.surface.clear();
    this.#levels.clear();
  }
}
