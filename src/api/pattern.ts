import { Matrix } from "../geometry/matrix.ts";
import type { Picture } from "../list/picture.ts";
import type { PatternPaint } from "../list/style.ts";
import { INK } from "./context/ink.ts";
import { type DOMMatrix2DInit, toMatrix } from "./geometry/matrix-init.ts";
import { defineInterface, domError, type INTERNAL, matchEnum, quote, requireInternal } from "./webidl.ts";

const REPETITIONS = ["repeat", "repeat-x", "repeat-y", "no-repeat"] as const;

type Repetition = (typeof REPETITIONS)[number];

export function toRepetition(text: string): Repetition {
  const repetition = matchEnum(text || "repeat", REPETITIONS);
  if (repetition) return repetition;
  throw domError("SyntaxError", `The repetition must be one of ${REPETITIONS.join(", ")}, but is ${quote(text)}`);
}

export class CanvasPattern {
  /** @internal */
  readonly [INK]: { paint: PatternPaint; readonly style: CanvasPattern };

  /** @internal */
  constructor(key: typeof INTERNAL, picture: Picture, repetition: Repetition) {
    requireInternal(key);
    if (picture.kind === "bitmap") picture.keep(this, null);
    const paint: PatternPaint = {
      kind: "pattern",
      picture,
      repeatX: repetition === "repeat" || repetition === "repeat-x",
      repeatY: repetition === "repeat" || repetition === "repeat-y",
      transform: Matrix.IDENTITY,
    };
    this[INK] = { paint, style: this };
  }

  setTransform(transform: DOMMatrix2DInit = {}): void {
    const matrix = toMatrix(transform);
    const ink = this[INK];
    if (matrix.isFinite) ink.paint = { ...ink.paint, transform: matrix };
  }
}

defineInterface(CanvasPattern, "CanvasPattern");
