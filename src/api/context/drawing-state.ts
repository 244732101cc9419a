import { type CssColor, unpackColor } from "../../css/css-color.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Clip } from "../../list/clip.ts";
import type { Filter, OperatorName, Pen, Style } from "../../list/style.ts";
import { DEFAULT_TEXT_STYLE } from "../../text/style.ts";
import { BLACK_INK, type Ink } from "./ink.ts";

const NO_SHADOW = unpackColor(0);
const NONE: readonly never[] = [];

/** Everything that `save` saves. It goes to the back end as it is, and each field's value is immutable. */
export class DrawingState implements Style, Pen {
  transform = Matrix.IDENTITY;
  clip: Clip | null = null;
  fill: Ink = BLACK_INK;
  stroke: Ink = BLACK_INK;
  lineWidth = 1;
  lineCap: Pen["lineCap"] = "butt";
  lineJoin: Pen["lineJoin"] = "miter";
  miterLimit = 10;
  lineDash: readonly number[] = NONE;
  lineDashOffset = 0;
  globalAlpha = 1;
  operator: OperatorName = "source-over";
  shadowColor: CssColor = NO_SHADOW;
  shadowBlur = 0;
  shadowOffsetX = 0;
  shadowOffsetY = 0;
  filters: readonly Filter[] = NONE;
  filterText = "none";
  imageSmoothingEnabled = true;
  imageSmoothingQuality: Style["imageSmoothingQuality"] = "low";
  antialias = true;
  text = DEFAULT_TEXT_STYLE;
  /** Attributes beyond the standard, kept here by whoever adds them to the context. */
  extensions: object | null = null;
  /** Whether `beginLayer` pushed this state, and not `save`. */
  isLayer = false;

  copyFrom(other: DrawingState): void {
    this.transform = other.transform;
    this.fill = other.fill;
    this.stroke = other.stroke;
    this.lineWidth = other.lineWidth;
    this.lineCap = other.lineCap;
    this.lineJoin = other.lineJoin;
    this.miterLimit = other.miterLimit;
    this.lineDash = other.lineDash;
    this.lineDashOffset = other.lineDashOffset;
    this.imageSmoothingEnabled = other.imageSmoothingEnabled;
    this.imageSmoothingQuality = other.imageSmoothingQuality;
    this.antialias = other.antialias;
    this.text = other.text;
    this.extensions = other.extensions;
    this.copyEffectsFrom(other);
  }

  /** The part that applies to a layer as a whole, and so starts afresh inside it. */
  copyEffectsFrom(other: DrawingState): void {
    this.clip = other.clip;
    this.globalAlpha = other.globalAlpha;
    this.operator = other.operator;
    this.shadowColor = other.shadowColor;
    this.shadowBlur = other.shadowBlur;
    this.shadowOffsetX = other.shadowOffsetX;
    this.shadowOffsetY = other.shadowOffsetY;
    this.filters = other.filters;
    this.filterText = other.filterText;
  }
}

export const INITIAL_STATE = new DrawingState();
