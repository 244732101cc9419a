import { defineInterface, toDictionary } from "../webidl.ts";
import { DOMPoint, type DOMPointInit } from "./dom-point.ts";
import { DOMRect, type DOMRectInit, toBox } from "./dom-rect.ts";

export interface DOMQuadInit {
  p1?: DOMPointInit;
  p2?: DOMPointInit;
  p3?: DOMPointInit;
  p4?: DOMPointInit;
}

const CORNERS = Symbol("corners");

export class DOMQuad {
  /** @internal */
  readonly [CORNERS]: readonly DOMPoint[];

  constructor(p1: DOMPointInit = {}, p2: DOMPointInit = {}, p3: DOMPointInit = {}, p4: DOMPointInit = {}) {
    this[CORNERS] = [p1, p2, p3, p4].map((corner) => DOMPoint.fromPoint(corner));
  }

  static fromRect(other: DOMRectInit = {}): DOMQuad {
    const [x, y, width, height] = toBox(other);
    return new DOMQuad({ x, y }, { x: x + width, y }, { x: x + width, y: y + height }, { x, y: y + height });
  }

  static fromQuad(other: DOMQuadInit = {}): DOMQuad {
    const { p1, p2, p3, p4 } = toDictionary(other, "A quadrilateral");
    return new DOMQuad(p1, p2, p3, p4);
  }

  get p1(): DOMPoint {
    return this[CORNERS][0];
  }

  get p2(): DOMPoint {
    return this[CORNERS][1];
  }

  get p3(): DOMPoint {
    return this[CORNERS][2];
  }

  get p4(): DOMPoint {
    return this[CORNERS][3];
  }

  getBounds(): DOMRect {
    const xs = this[CORNERS].map(({ x }) => x);
    const ys = this[CORNERS].map(({ y }) => y);
    const left = Math.min(...xs);
    const top = Math.min(...ys);
    return new DOMRect(left, top, Math.max(...xs) - left, Math.max(...ys) - top);
  }

  toJSON(): Required<DOMQuadInit> {
    const [p1, p2, p3, p4] = this[CORNERS].map((corner) => corner.toJSON());
    return { p1, p2, p3, p4 };
  }
}

defineInterface(DOMQuad, "DOMQuad");
