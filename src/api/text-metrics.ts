import type { Measurements } from "../text/layout/metrics.ts";
import { defineInterface, type INTERNAL, requireInternal } from "./webidl.ts";

const MEASUREMENTS = Symbol("measurements");

/** What `measureText` found, in pixels from the point that `textAlign` and `textBaseline` choose. */
export class TextMetrics {
  /** @internal */
  declare readonly [MEASUREMENTS]: Measurements;

  /** @internal */
  constructor(key: typeof INTERNAL, measurements: Measurements) {
    requireInternal(key);
    this[MEASUREMENTS] = measurements;
  }

  get width(): number {
    return this[MEASUREMENTS].width;
  }

  get actualBoundingBoxLeft(): number {
    return this[MEASUREMENTS].actualBoundingBoxLeft;
  }

  get actualBoundingBoxRight(): number {
    return this[MEASUREMENTS].actualBoundingBoxRight;
  }

  get actualBoundingBoxAscent(): number {
    return this[MEASUREMENTS].actualBoundingBoxAscent;
  }

  get actualBoundingBoxDescent(): number {
    return this[MEASUREMENTS].actualBoundingBoxDescent;
  }

  get fontBoundingBoxAscent(): number {
    return this[MEASUREMENTS].fontBoundingBoxAscent;
  }

  get fontBoundingBoxDescent(): number {
    return this[MEASUREMENTS].fontBoundingBoxDescent;
  }

  get emHeightAscent(): number {
    return this[MEASUREMENTS].emHeightAscent;
  }

  get emHeightDescent(): number {
    return this[MEASUREMENTS].emHeightDescent;
  }

  get hangingBaseline(): number {
    return this[MEASUREMENTS].hangingBaseline;
  }

  get alphabeticBaseline(): number {
    return this[MEASUREMENTS].alphabeticBaseline;
  }

  get ideographicBaseline(): number {
    return this[MEASUREMENTS].ideographicBaseline;
  }
}

defineInterface(TextMetrics, "TextMetrics");
