import { Operator, Storage } from "../kernel/abi.ts";
import { type Box, heightOf, intersect, widthOf } from "./box.ts";
import type { Shape } from "./shape.ts";
import { Block, currentKernel } from "./working-set.ts";

/** The coverage of each pixel in a box: a clip or a shadow. As a shape, it stays where it is. */
export class Mask implements Shape {
  readonly box: Box;
  readonly block: Block;

  constructor(box: Box, isCache = false) {
    this.box = box;
    this.block = new Block(2 * widthOf(box) * heightOf(box), isCache);
  }

  prepare(view: Box): Box | null {
    return intersect(view, this.box);
  }

  paint(_box: Box, { left, top, right, bottom }: Box): void {
    const { box } = this;
    currentKernel().exports.paintMask(this.block.use(), box.left, box.top, widthOf(box), left, top, right, bottom);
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
