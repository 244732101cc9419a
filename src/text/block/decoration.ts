// The shapes of `textDecoration`, in a line's own space: from the left end of its baseline, with y down.
import type { DecorationLine, DecorationStyle, TextDecoration } from "../../css/text-decoration.ts";
import { Path } from "../../geometry/path.ts";
import type { Font } from "../layout/font.ts";

/** In ems, for a font that does not say. */
const USUAL = { underline: 0.1, strikeout: -0.3, thickness: 0.05 };
/** The pattern of a very thin line grows coarser, so that it has no more repeats than this. */
const MAX_REPEATS = 2 ** 14;

type Painter = (path: Path, length: number, top: number, thickness: number) => void;

/** The starts of marks `size` long, with about `gap` between them, from one end of a line to the other. */
function spread(length: number, size: number, gap: number): number[] {
  const gaps = Math.min(Math.max(Math.round((length - size) / (size + gap)), 0), MAX_REPEATS);
  return Array.from({ length: gaps + 1 }, (_, i) => i && (i * (length - size)) / gaps);
}

function addDot(path: Path, left: number, top: number, size: number): void {
  const [right, bottom, x, y] = [left + size, top + size, left + size / 2, top + size / 2];
  path.moveTo(x, top);
  path.conicTo(right, top, right, y, Math.SQRT1_2);
  path.conicTo(right, bottom, x, bottom, Math.SQRT1_2);
  path.conicTo(left, bottom, left, y, Math.SQRT1_2);
  path.conicTo(left, top, x, top, Math.SQRT1_2);
  path.close();
}

/** Arches of parabolas, up and down in turn. */
function addWave(path: Path, length: number, top: number, thickness: number): void {
  const arches = Math.min(Math.ceil(length / (4 * thickness)), MAX_REPEATS);
  const step = length / arches;
  const pull = (i: number): number => (i % 2 === 0 ? 2 : -2) * thickness;
  const bottom = top + thickness;
  path.moveTo(0, top);
  for (let i = 0; i < arches; i++) path.quadraticTo((i + 0.5) * step, top + pull(i), (i + 1) * step, top);
  path.lineTo(length, bottom);
  for (let i = arches - 1; i >= 0; i--) path.quadraticTo((i + 0.5) * step, bottom + pull(i), i * step, bottom);
  path.close();
}

const addBar: Painter = (path, length, top, thickness) => path.rect(0, top, length, thickness);

/** Each style's painter, and where it paints, in thicknesses away from the glyphs. */
const STYLES: Record<DecorationStyle, [Painter, number[]]> = {
  solid: [addBar, [0]],
  double: [addBar, [0, 2]],
  wavy: [addWave, [1]],
  dotted: [
    (path, length, top, thickness) => {
      for (const left of spread(length, thickness, thickness)) addDot(path, left, top, thickness);
    },
    [0],
  ],
  dashed: [
    (path, length, top, thickness) => {
      const size = Math.min(3 * thickness, length);
      for (const left of spread(length, size, 2 * thickness)) path.rect(left, top, size, thickness);
    },
    [0],
  ],
};

/** A decoration in one font. `pixel` is the size of a device pixel, to which straight edges are snapped, or else 0. */
export class Decorator {
  readonly #decoration: TextDecoration;
  readonly #thickness: number;
  readonly #tops: Record<DecorationLine, number>;

  /** `tops` puts the lines elsewhere than the font does. */
  constructor(font: Font, decoration: TextDecoration, pixel: number, tops?: Record<DecorationLine, number>) {
    const { typeface, size } = font.scale(font.faces.primary, font.size);
    const read = (tag: string, offset: number): number =>
      (typeface.tables.optional(tag, (table) => table.at(offset).int16()) ?? 0) / typeface.unitsPerEm;
    const snap = (length: number): number => (pixel > 0 ? Math.round(length / pixel) * pixel : length);
    const own = size * (Math.max(read("post", 10), 0) || USUAL.thickness);
    const thickness = Math.max(snap(decoration.thickness(font.size) ?? own), pixel);
    const strikeout = size * (-read("OS/2", 28) || USUAL.strikeout);
    this.#decoration = decoration;
    this.#thickness = thickness;
    this.#tops = tops ?? {
      // Some fonts put it so high that it would touch the letters.
      underline: Math.max(snap(size * Math.max(-read("post", 8), USUAL.underline)), pixel),
      overline: snap(-font.metrics.ascent) - thickness,
      "line-through": snap(strikeout + (own - thickness) / 2),
    };
  }

  /** The lines that go under the glyphs, or the one that goes over them. */
  pathOf(length: number, isOver: boolean): Path {
    const path = new Path();
    const thickness = this.#thickness;
    const [paint, steps] = STYLES[this.#decoration.style];
    const middle = (steps[0] + steps[steps.length - 1]) / 2;
    for (const line of length > 0 && thickness > 0 ? this.#decoration.lines : []) {
      if ((line === "line-through") !== isOver) continue;
      for (const step of steps) {
        const shift = isOver ? step - middle : line === "overline" ? -step : step;
        paint(path, length, this.#tops[line] + shift * thickness, thickness);
      }
    }
    return path;
  }
}
