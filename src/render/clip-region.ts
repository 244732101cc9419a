import { type Box, boxWithin, contains, intersect } from "./box.ts";
import type { Layer } from "./layer.ts";
import { Mask } from "./mask.ts";
import { type Shape, UprightRectangle } from "./shape.ts";
import { beginPass } from "./working-set.ts";

/** Masks are dropped when memory is short, except every so many in a nest, to bound the redrawing. */
const KEPT_MASK_INTERVAL = 128;

/**
 * The intersection of a shape with the clip before it. Its mask is drawn only when something is
 * painted across its soft edge, so rectangles, and clips that are never used, cost no pixels.
 */
export class ClipRegion {
  /** Nothing outside shows. Null when nothing shows in the rows that the layer holds. */
  readonly box: Box | null;
  /** Everything inside shows in full. */
  readonly core: Box | null;
  /** The innermost of the shapes so far that do not end on whole pixels. */
  readonly #stencil: Stencil | null;
  readonly #ownsStencil: boolean;

  /** `shape` must stay as it is. */
  constructor(parent: ClipRegion | undefined, shape: Shape, layer: Layer) {
    const view = parent ? parent.box : layer.view;
    const parentCore = parent ? parent.core : layer.view;
    const parentStencil = parent ? parent.#stencil : null;
    const box = view && shape.prepare(view, 0, 0);
    const core = view && wholePixelsOf(shape, view);
    const held = box && boxWithin(box, box.left, layer.box.top, box.right, layer.box.bottom);
    this.box = held && box;
    this.core = parentCore && wholePixelsOf(shape, parentCore);
    this.#stencil =
      !held || (core && contains(core, box)) ? parentStencil : new Stencil(parentStencil, shape, box, held);
    this.#ownsStencil = this.#stencil !== parentStencil;
  }

  /** Whether any of its edges lies within a pixel. */
  get isSoft(): boolean {
    return this.#stencil !== null;
  }

  get drawnStencil(): Stencil | null {
    return this.#stencil?.isDrawn ? this.#stencil : null;
  }

  /** What masks `box`, if anything does. */
  stencilFor(box: Box): Stencil | null {
    return this.core && contains(this.core, box) ? null : this.#stencil;
  }

  release(): void {
    if (this.#ownsStencil) this.#stencil?.mask.block.release();
  }
}

function wholePixelsOf(shape: Shape, view: Box): Box | null {
  if (!(shape instanceof UprightRectangle)) return null;
  return boxWithin(
    view,
    Math.ceil(shape.left),
    Math.ceil(shape.top),
    Math.floor(shape.right),
    Math.floor(shape.bottom),
  );
}

/** A clip's mask, and what it takes to draw it again. */
export class Stencil {
  readonly parent: Stencil | null;
  readonly depth: number;
  readonly mask: Mask;
  readonly #shape: Shape;
  readonly #view: Box;

  /** The mask is for the rows `held` of `view`. */
  constructor(parent: Stencil | null, shape: Shape, view: Box, held: Box) {
    this.parent = parent;
    this.depth = (parent?.depth ?? 0) + 1;
    this.mask = new Mask(held, this.isCache);
    this.#view = view;
    this.#shape = shape;
  }

  get isCache(): boolean {
    return this.depth % KEPT_MASK_INTERVAL !== 0;
  }

  get isDrawn(): boolean {
    return this.mask.block.hasContent;
  }

  /** Takes over the kernel's shape and target. */
  draw(): void {
    const missing: Stencil[] = [];
    for (let stencil: Stencil | null = this; stencil && !stencil.isDrawn; stencil = stencil.parent)
      missing.push(stencil);
    for (const stencil of missing.reverse()) {
      beginPass();
      // Used first, so that it cannot be dropped to make room.
      stencil.parent?.mask.block.use();
      stencil.mask.useAsTarget();
      stencil.parent?.mask.useAsClip();
      const box = stencil.#shape.prepare(stencil.#view, 0, 0);
      const part = box && intersect(box, stencil.mask.box);
      if (part) stencil.#shape.paint(box, part);
      // Far up a long nest, reusing the memory keeps it in the cache.
      if (stencil.depth < this.depth - KEPT_MASK_INTERVAL && stencil.parent?.isCache)
        stencil.parent.mask.block.release();
    }
  }
}
