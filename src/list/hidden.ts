// Finds the commands that are wholly cleared or painted over. Dropping them changes no pixel.
import { Bounds } from "../geometry/bounds.ts";
import { uprightRectangleOf } from "../geometry/path.ts";
import { type Backend, placeImage } from "./backend.ts";
import { type Commands, endOf, readExtent } from "./commands.ts";
import { coverOf, hidesAll, isOpaquePicture, keepsOpacity, replacesAll, wholePixelsOf } from "./cover.ts";
import { Player } from "./play.ts";
import { PLAIN_STYLE, type Style } from "./style.ts";

/** The sheet is divided into this many cells each way, each with its own list of the covers that touch it. */
const CELLS = 32;
const MOST_COVERS_PER_CELL = 16;
/** An image that covers a smaller share of the sheet is not searched for transparent pixels. */
const LEAST_IMAGE_SHARE = 1 / 64;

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
function coverFinder(covers: Covers, sheet: Bounds): Backend {
  const ignore = (): void => {};
  /** Whatever the figure is, "copy" leaves nothing else within the clip. */
  const addCopied = ({ operator, clip, transform }: Style): void => {
    if (operator === "copy" && transform.isInvertible) covers.add(clip ? wholePixelsOf(clip.core) : sheet);
  };
  return {
    fill(path, toDevice, _rule, paint, style) {
      const edges = style.transform.isInvertible && uprightRectangleOf(path);
      if (edges && hidesAll(paint, style))
        covers.add(coverOf(edges.left, edges.top, edges.right - edges.left, edges.bottom - edges.top, toDevice, style));
      if (path.length > 0) addCopied(style);
    },
    rectangle(x, y, width, height, paint, style) {
      if (hidesAll(paint, style)) covers.add(coverOf(x, y, width, height, style.transform, style));
      addCopied(style);
    },
    image(picture, source, destination, style) {
      const toDevice = placeImage(source, destination, style.transform);
      const [x, y] = [Math.max(source.x, 0), Math.max(source.y, 0)];
      const width = Math.min(source.x + source.width, picture.width) - x;
      const height = Math.min(source.y + source.height, picture.height) - y;
      if (!(width > 0 && height > 0 && toDevice.isInvertible) || (picture.kind === "drawing" && picture.effect)) return;
      addCopied(style);
      const cover = coverOf(x, y, width, height, toDevice, style)?.intersection(sheet);
      if (!cover || cover.isEmpty || areaOf(cover) < LEAST_IMAGE_SHARE * areaOf(sheet)) return;
      if (replacesAll(style) || (keepsOpacity(style) && isOpaquePicture(picture))) covers.add(cover);
    },
    clear: (x, y, width, height, style) => covers.add(coverOf(x, y, width, height, style.transform, style)),
    pixels: (_, { x, y, width, height }, toDevice) => covers.add(coverOf(x, y, width, height, toDevice, PLAIN_STYLE)),
    stroke: ignore,
    glyphs: ignore,
    beginLayer: addCopied,
    endLayer: ignore,
  };
}

/** The indices of the commands that show on a sheet of this size, in order. No layer may be open. */
export function visibleCommands(commands: Commands, width: number, height: number): number[] {
  const sheet = Bounds.between(0, 0, width, height);
  const covers = new Covers(sheet);
  const finder = coverFinder(covers, sheet);
  const player = new Player(commands);
  const extent = new Bounds();
  const outermost: number[] = [];
  for (let index = 0; index < commands.count; index = endOf(commands, index) + 1) outermost.push(index);
  const visible: number[] = [];
  // A layer stays or goes as a whole.
  for (const first of outermost.reverse()) {
    if (covers.hides(readExtent(commands, first, extent))) continue;
    player.play(first, finder);
    for (let index = endOf(commands, first); index >= first; index--) visible.push(index);
  }
  return visible.reverse();
}
