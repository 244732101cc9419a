import { defineInterface, toDictionary, toOptionalNumber } from "../webidl.ts";
import { defineNumbers, KIND, NUMBERS, numbersOf } from "./numbers.ts";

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
  /** @internal */
  readonly [KIND]: object = DOMRectReadOnly;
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
    const [, y, , height] = numbersOf(this, DOMRectReadOnly);
    return Math.min(y, y + height);
  }

  get right(): number {
    const [x, , width] = numbersOf(this, DOMRectReadOnly);
    return Math.max(x, x + width);
  }

  get bottom(): number {
    const [, y, , height] = numbersOf(this, DOMRectReadOnly);
    return Math.max(y, y + height);
  }

  get left(): number {
    const [x, , width] = numbersOf(this, DOMRectReadOnly);
    return Math.min(x, x + width);
  }

  toJSON(): Record<keyof DOMRectInit | "top" | "right" | "bottom" | "left", number> {
    const [x, y, width, height] = numbersOf(this, DOMRectReadOnly);
    const [top, bottom] = [Math.min(y, y + height), Math.max(y, y + height)];
    return { x, y, width, height, top, right: Math.max(x, x + width), bottom, left: Math.min(x, x + width) };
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

defineNumbers(DOMRectReadOnly, DOMRect, { x: 0, y: 1, width: 2, height: 3 });
defineInterface(DOMRectReadOnly, "DOMRectReadOnly");
defineInterface(DOMRect, "DOMRect");
