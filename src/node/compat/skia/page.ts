import { Backing } from "../../../api/backing.ts";
import type { Matrix } from "../../../geometry/matrix.ts";
import type { Backend } from "../../../list/backend.ts";
import { spreadsInk } from "../../../list/effects.ts";
import type { Drawing } from "../../../list/picture.ts";
import type { Paint, Style } from "../../../list/style.ts";
import { Relay } from "./effects/relay.ts";

export type Size = readonly [width: number, height: number];

/**
 * Lengthens the rectangles that reach a page's true edge to the edge of its sheet, where nothing shows. The sheet can then
 * tell that they hide all that is under them, and a frame loop's memory stays flat.
 */
class Overrun extends Relay {
  constructor(
    next: Backend,
    private readonly size: Size,
  ) {
    super(next);
  }

  override rectangle(x: number, y: number, width: number, height: number, paint: Paint, style: Style): void {
    const [across, down] = spreadsInk(style) ? [width, height] : this.#lengthened(x, y, width, height, style.transform);
    super.rectangle(x, y, across, down, paint, style);
  }

  override clear(x: number, y: number, width: number, height: number, style: Style): void {
    super.clear(x, y, ...this.#lengthened(x, y, width, height, style.transform), style);
  }

  #lengthened(x: number, y: number, width: number, height: number, { a, b, c, d, e, f }: Matrix): Size {
    if (b !== 0 || c !== 0) return [width, height];
    const along = (start: number, length: number, scale: number, shift: number, side: number): number =>
      length > 0 && scale > 0 && (start + length) * scale + shift >= side ? length + 1 / scale : length;
    return [along(x, width, a, e, this.size[0]), along(y, height, d, f, this.size[1])];
  }
}

/** A page whose size need not be whole. Its sheet is rounded up, and what is made of it has the true size. */
export class Page extends Backing {
  size: Size;

  constructor(size: Size) {
    super(Math.ceil(size[0]), Math.ceil(size[1]), true);
    this.size = size;
  }

  override get isWhole(): boolean {
    return this.size[0] === this.width && this.size[1] === this.height;
  }

  override get backend(): Backend {
    return this.isWhole ? super.backend : new Overrun(super.backend, this.size);
  }

  override drawing(action: string): Drawing {
    const drawing = super.drawing(action);
    return this.isWhole ? drawing : { ...drawing, width: this.size[0], height: this.size[1] };
  }

  override resize(width: number, height: number): void {
    this.checkSize(Math.ceil(width), Math.ceil(height));
    super.resize(Math.ceil(width), Math.ceil(height));
    this.size = [width, height];
  }
}
