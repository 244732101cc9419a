import { Matrix } from "../geometry/matrix.ts";
import type { PatternPaint } from "../render/style.ts";
import type { Surface } from "../render/surface.ts";
import { INK } from "./context/ink.ts";
import { type DOMMatrix2DInit, toMatrix } from "./geometry/matrix-init.ts";
import type { SourcePicture } from "./image-source.ts";
import { defineInterface, domError, type INTERNAL, matchEnum, quote, requireInternal } from "./webidl.ts";

const REPETITIONS = ["repeat", "repeat-x", "repeat-y", "no-repeat"] as const;

type Repetition = (typeof REPETITIONS)[number];

export function toRepetition(text: string): Repetition {
  const repetition = matchEnum(text || "repeat", REPETITIONS);
  if (repetition) return repetition;
  throw domError("SyntaxError", `The repetition must be one of ${REPETITIONS.join(", ")}, but is ${quote(text)}`);
}

export class CanvasPattern {
  /**
   * `toNatural` maps the surface's pixels to the image's natural size.
   * @internal
   */
  readonly [INK]: { paint: PatternPaint; readonly style: CanvasPattern; readonly toNatural: Matrix };

  /** @internal */
  constructor(key: typeof INTERNAL, picture: SourcePicture, surface: Surface, repetition: Repetition) {
    requireInternal(key);
    const toNatural = Matrix.IDENTITY.scale(picture.width / surface.width, picture.height / surface.height);
    const paint: PatternPaint = {
      kind: "pattern",
      image: picture.isLive ? surface.clone() : surface,
      repeatX: repetition === "repeat" || repetition === "repeat-x",
      repeatY: repetition === "repeat" || repetition === "repeat-y",
      transform: toNatural,
    };
    this[INK] = { paint, style: this, toNatural };
  }

  setTransform(transform: DOMMatrix2DInit = {}): void {
    const matrix = toMatrix(transform);
    const ink = this[INK];
    if (matrix.isFinite) ink.paint = { ...ink.paint, transform: matrix.multiply(ink.toNatural) };
  }
}

defineInterface(CanvasPattern, "CanvasPattern");
