import type { LineMeasurements } from "../text/block/block.ts";
import type { Measurements } from "../text/layout/metrics.ts";
import { defineInterface, type INTERNAL, requireInternal, requireSlot } from "./webidl.ts";

const MEASUREMENTS = Symbol("measurements");
const LINES = Symbol("lines");

/** Positions are from the point that the text is drawn at, with y down. */
export interface TextMetricsLine {
  /** The line is `text.slice(startIndex, endIndex)`. That leaves out the spaces or the line feed that it breaks at. */
  readonly startIndex: number;
  readonly endIndex: number;
  /** The box of its ink. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Where its `textBaseline` is, which for the first line is 0. */
  readonly baseline: number;
  /** Where the font's ascent and descent reach to. */
  readonly ascent: number;
  readonly descent: number;
  readonly hangingBaseline: number;
  readonly alphabeticBaseline: number;
  readonly ideographicBaseline: number;
}

const listed = new WeakMap<object, TextMetricsLine[]>();

function toLine({ measurements: own, baseline, startIndex, endIndex }: LineMeasurements): TextMetricsLine {
  return {
    startIndex,
    endIndex,
    x: 0 - own.actualBoundingBoxLeft,
    y: 0 - own.actualBoundingBoxAscent,
    width: own.actualBoundingBoxLeft + own.actualBoundingBoxRight,
    height: own.actualBoundingBoxAscent + own.actualBoundingBoxDescent,
    baseline,
    ascent: baseline - own.fontBoundingBoxAscent,
    descent: baseline + own.fontBoundingBoxDescent,
    hangingBaseline: baseline - own.hangingBaseline,
    alphabeticBaseline: baseline - own.alphabeticBaseline,
    ideographicBaseline: baseline - own.ideographicBaseline,
  };
}

/** What `measureText` found, in pixels from the point that `textAlign` and `textBaseline` choose. */
export class TextMetrics {
  /** @internal */
  declare readonly [MEASUREMENTS]: Measurements;

  /** @internal The lines, or the length of a text that is not wrapped. */
  declare readonly [LINES]: readonly LineMeasurements[] | number;

  /** @internal */
  constructor(key: typeof INTERNAL, measurements: Measurements, lines: readonly LineMeasurements[] | number) {
    requireInternal(key);
    this[MEASUREMENTS] = measurements;
    this[LINES] = lines;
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

  /** Not in the standard. Without `textWrap` there is one line. An empty text has none. */
  get lines(): TextMetricsLine[] {
    let lines = listed.get(this);
    if (!lines) {
      const own = requireSlot(this[LINES]);
      const only = { measurements: this[MEASUREMENTS], baseline: 0, startIndex: 0, endIndex: own as number };
      lines = (typeof own === "object" ? own : own > 0 ? [only] : []).map(toLine);
      listed.set(this, lines);
    }
    return lines;
  }
}

defineInterface(TextMetrics, "TextMetrics");
// Programs copy the numbers with for…in.
Object.defineProperty(TextMetrics.prototype, "lines", { enumerable: false });
