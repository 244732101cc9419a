import type { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import { Operator, Storage } from "../kernel/abi.ts";
import { type Box, boxWithin, heightOf, ONE_PIXEL, widthOf } from "./box.ts";
import { FilledPath } from "./outlined-path.ts";
import type { Shape } from "./shape.ts";
import { Block, currentKernel, withKernel } from "./working-set.ts";

/** What `fromPath` keeps of a path. */
const AROUND_ORIGIN: Box = { left: -4096, top: -4096, right: 4096, bottom: 4096 };

/** The coverage of each pixel in a box: a glyph, a clip or a shadow. */
export class Mask {
  readonly box: Box;
  readonly block: Block;

  constructor(box: Box, isCache = false) {
    this.box = box;
    this.block = new Block(2 * widthOf(box) * heightOf(box), isCache);
  }

  /** The nonzero fill of a small path. */
  static fromPath(path: PathData, toDevice: Matrix): Mask {
    return withKernel(() => {
      const shape = new FilledPath(path, toDevice, "nonzero", true);
      const box = shape.prepare(AROUND_ORIGIN, 0, 0);
      const mask = new Mask(box ?? ONE_PIXEL);
      if (box) {
        mask.useAsTarget();
        shape.paint(box, box);
      }
      return mask;
    });
  }

  get byteLength(): number {
    return this.block.byteLength;
  }

  useAsTarget(): void {
    const { box } = this;
    const { exports } = currentKernel();
    exports.setTarget(this.block.use(), Storage.Coverage, box.left, box.top, widthOf(box), 0, Operator.SourceOver);
  }

  useAsClip(): void {
    currentKernel().exports.setClipMask(this.block.use(), this.box.left, this.box.top, widthOf(this.box));
  }
}

/** Masks at whole-pixel positions, given as x and y for each. */
export class PlacedMasks implements Shape {
  readonly #masks: readonly Mask[];
  readonly #positions: ArrayLike<number>;
  readonly #count: number;
  #dx = 0;
  #dy = 0;

  constructor(masks: readonly Mask[], positions: ArrayLike<number>, count: number) {
    this.#masks = masks;
    this.#positions = positions;
    this.#count = count;
  }

  prepare(view: Box, dx: number, dy: number): Box | null {
    this.#dx = Math.round(dx);
    this.#dy = Math.round(dy);
    let left = Infinity;
    let top = Infinity;
    let right = -Infinity;
    let bottom = -Infinity;
    for (let i = 0; i < this.#count; i++) {
      const { box } = this.#masks[i];
      const x = this.#positions[2 * i];
      const y = this.#positions[2 * i + 1];
      if (x + box.left < left) left = x + box.left;
      if (y + box.top < top) top = y + box.top;
      if (x + box.right > right) right = x + box.right;
      if (y + box.bottom > bottom) bottom = y + box.bottom;
    }
    return boxWithin(view, left + this.#dx, top + this.#dy, right + this.#dx, bottom + this.#dy);
  }

  paint(_box: Box, view: Box): void {
    const { exports } = currentKernel();
    for (let i = 0; i < this.#count; i++) {
      const { box, block } = this.#masks[i];
      const x = this.#positions[2 * i] + this.#dx + box.left;
      const y = this.#positions[2 * i + 1] + this.#dy + box.top;
      const left = Math.max(x, view.left);
      const top = Math.max(y, view.top);
      const right = Math.min(x + widthOf(box), view.right);
      const bottom = Math.min(y + heightOf(box), view.bottom);
      if (left < right && top < bottom) exports.paintMask(block.use(), x, y, widthOf(box), left, top, right, bottom);
    }
  }
}
