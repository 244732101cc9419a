import { defineInterface, toDictionary, toOptionalNumber } from "../webidl.ts";
import { defineNumbers, NUMBERS } from "./numbers.ts";

export interface DOMRectInit {
  x?: number;
  y?: number;
  width?: number;
  height?: number;
}

type Box = [x: number, y: number, width: number, height: number];

export function toBox(value: DOMRectInit | undefined): Box {
  const init = toDictionary(value, "A rectangle");
  const height = toOptionalNumber(init.height, 0);
  const width = toOptionalNumber(init.width, 0);
  return [toOptionalNumber(init.x, 0), toOptionalNumber(init.y, 0), width, height];
}

export class DOMRectReadOnly {
  /** @internal */
  readonly [NUMBERS]: Box;
  declare readonly x: number;
  declare readonly y: number;
  declare readonly width: number;
  declare readonly height: number;

  constructor(x = 0, y = 0, width = 0, height = 0) {
    this[NUMBERS] = [+x, +y, +width, +height];
  }

  static fromRect(other: DOMRectInit = {}): DOMRectReadOnly {
    return new DOMRectReadOnly(...toBox(other));
  }

  get top(): number {
    return Math.min(this.y, this.y + this.height);
  }

  get right(): number {
    return Math.max(this.x, this.x + this.width);
  }

  get bottom(): number {
    return Math.max(this.y, this.y + this.height);
  }

  get left(): number {
    return Math.min(this.x, this.x + this.width);
  }

  toJSON(): Record<keyof DOMRectInit | "top" | "right" | "bottom" | "left", number> {
    const { x, y, width, height, top, right, bottom, left } = this;
    return { x, y, width, height, top, right, bottom, left };
  }
}

export class DOMRect extends DOMRectReadOnly {
  declare x: number;
  declare y: number;
  declare width: number;
  declare height: number;

  static override fromRect(other: DOMRectInit = {}): DOMRect {
    return new DOMRect(...toBox(other));
  }
}

defineNumbers(DOMRectReadOnly, DOMRect, ["x", "y", "width", "height"]);
defineInterface(DOMRectReadOnly, "DOMRectReadOnly");
defineInterface(DOMRect, "DOMRect");
