// Finds the commands that are wholly cleared or painted over. Dropping them changes no pixel.
import { Bounds } from "../geometry/bounds.ts";
import type { Matrix } from "../geometry/matrix.ts";
import { uprightRectangleOf } from "../geometry/path.ts";
import type { Backend } from "./backend.ts";
import { extentOfRectangle } from "./extent.ts";
import { Command, type Commands, Field } from "./layout.ts";
import { Player } from "./play.ts";
import { type Paint, PLAIN_STYLE, type Style } from "./style.ts";

/** The sheet is divided into this many cells each way, each with its own list of the covers that touch it. */
const CELLS = 32;
const MOST_COVERS_PER_CELL = 16;

/** Whether a figure with this paint leaves nothing of what was under it. */
export function hidesAll(paint: Paint, { operator, globalAlpha, filters }: Style): boolean {
  if (operator === "clear" || operator === "copy") return true;
  return (
    paint.kind === "solid" &&
    paint.color.alpha === 1 &&
    operator === "source-over" &&
    globalAlpha === 1 &&
    filters.length === 0
  );
}

/** The whole pixels that a rectangle covers, through the clip. Null if it is not upright. */
function coverOf(
  x: number,
  y: number,
  width: number,
  height: number,
  toDevice: Matrix,
  { clip }: Style,
): Bounds | null {
  if (!toDevice.keepsAxes || !toDevice.isInvertible) return null;
  const extent = extentOfRectangle(x, y, width, height, toDevice);
  if (!Number.isFinite(extent.right - extent.left)) return null;
  const { left, top, right, bottom } = clip ? extent.intersection(clip.core) : extent;
  return new Bounds().set(Math.ceil(left), Math.ceil(top), Math.floor(right), Math.floor(bottom));
}

export function coversSheet(
  x: number,
  y: number,
  width: number,
  height: number,
  style: Style,
  sheet: { readonly width: number; readonly height: number },
): boolean {
  const { a, b, c, d } = style.transform;
  if (!(2 * Math.abs(width * height * (a * d - b * c)) >= sheet.width * sheet.height)) return false;
  const cover = coverOf(x, y, width, height, style.transform, style);
  return !!cover && cover.left <= 0 && cover.top <= 0 && cover.right >= sheet.width && cover.bottom >= sheet.height;
}

const areaOf = ({ left, top, right, bottom }: Bounds): number => (right - left) * (bottom - top);

class Covers {
  readonly #cells: Bounds[][] = [];
  readonly #sheet: Bounds;

  constructor(sheet: Bounds) {
    this.#sheet = sheet;
  }

  add(given: Bounds | null): void {
    const cover = given?.intersection(this.#sheet);
    if (!cover || cover.isEmpty) return;
    for (let row = this.#rowOf(cover.top); row <= this.#rowOf(cover.bottom - 1); row++) {
      for (let column = this.#columnOf(cover.left); column <= this.#columnOf(cover.right - 1); column++) {
        this.#cells[row * CELLS + column] ??= [];
        const covers = this.#cells[row * CELLS + column];
        if (covers.push(cover) > MOST_COVERS_PER_CELL) covers.sort((a, b) => areaOf(b) - areaOf(a)).pop();
      }
    }
  }

  hides(extent: Bounds): boolean {
    const { left, top, right, bottom, isEmpty } = extent.intersection(this.#sheet);
    if (isEmpty) return true;
    const covers = this.#cells[this.#rowOf(top) * CELLS + this.#columnOf(left)] ?? [];
    return covers.some(
      (cover) => cover.left <= left && cover.top <= top && cover.right >= right && cover.bottom >= bottom,
    );
  }

  #columnOf(x: number): number {
    return Math.floor((x * CELLS) / this.#sheet.right);
  }

  #rowOf(y: number): number {
    return Math.floor((y * CELLS) / this.#sheet.bottom);
  }
}

/** Adds the cover of each command that it is given. */
function coverFinder(covers: Covers): Backend {
  const ignore = (): void => {};
  return {
    fill(path, toDevice, _rule, paint, style) {
      const edges = style.transform.isInvertible && hidesAll(paint, style) && uprightRectangleOf(path);
      if (edges)
        covers.add(coverOf(edges.left, edges.top, edges.right - edges.left, edges.bottom - edges.top, toDevice, style));
    },
    rectangle(x, y, width, height, paint, style) {
      if (hidesAll(paint, style)) covers.add(coverOf(x, y, width, height, style.transform, style));
    },
    clear: (x, y, width, height, style) => covers.add(coverOf(x, y, width, height, style.transform, style)),
    pixels: (_, { x, y, width, height }, toDevice) => covers.add(coverOf(x, y, width, height, toDevice, PLAIN_STYLE)),
    stroke: ignore,
    image: ignore,
    glyphs: ignore,
    beginLayer: ignore,
    endLayer: ignore,
  };
}

/** The indices of the commands that show on a sheet of this size, in order. No layer may be open. */
export function visibleCommands(commands: Commands, width: number, height: number): number[] {
  const { count, headers } = commands;
  const covers = new Covers(Bounds.between(0, 0, width, height));
  const finder = coverFinder(covers);
  const player = new Player(commands);
  const extent = new Bounds();
  const visible: number[] = [];
  let depth = 0;
  let shows = false;
  for (let index = count - 1; index >= 0; index--) {
    const at = index * Field.Count;
    // A layer stays or goes as a whole, by the extent of its end.
    if (depth === 0) {
      extent.set(
        headers[at + Field.Left],
        headers[at + Field.Top],
        headers[at + Field.Right],
        headers[at + Field.Bottom],
      );
      shows = !covers.hides(extent);
      if (shows) player.play(index, finder);
    }
    if (shows) visible.push(index);
    depth += +(headers[at] === Command.EndLayer) - +(headers[at] === Command.BeginLayer);
  }
  return visible.reverse();
}
