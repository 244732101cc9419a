import { type CssColor, unpackColor } from "../../css/css-color.ts";
import type { Paint, SolidPaint } from "../../list/style.ts";

/** The slot in which a gradient or a pattern keeps its Ink. */
export const INK = Symbol("ink");

/** A fill or stroke style. A gradient or a pattern can change while it is one, so ask for the paint at each draw. */
export interface Ink {
  /** Never changed once it is handed out. */
  readonly paint: Paint;
  /** What `fillStyle` and `strokeStyle` return. */
  readonly style: unknown;
}

export class ColorInk implements Ink, SolidPaint {
  declare readonly kind: "solid";
  declare readonly color: CssColor;

  constructor(color: CssColor) {
    this.kind = "solid";
    this.color = color;
  }

  get paint(): Paint {
    return this;
  }

  get style(): string {
    return this.color.toString();
  }
}

export const BLACK_INK = new ColorInk(unpackColor(0x000000ff));
