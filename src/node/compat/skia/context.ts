import type { Backing } from "../../../api/backing.ts";
import { PATH } from "../../../api/canvas-path.ts";
import { CORE, ContextCore } from "../../../api/context/core.ts";
import type { ContextAttributes } from "../../../api/context/settings.ts";
import { toMatte } from "../../../api/export/translate.ts";
import type { DOMMatrix } from "../../../api/geometry/dom-matrix.ts";
import { isImageData, type ImageData as StandardImageData } from "../../../api/image-data.ts";
import { type CanvasImageSource, PICTURE } from "../../../api/image-source.ts";
import { OffscreenCanvas } from "../../../api/offscreen-canvas.ts";
import { checkDensity } from "../../../api/options.ts";
import { defineInterface, type INTERNAL, requireInternal } from "../../../api/webidl.ts";
import type { Picture } from "../../../list/picture.ts";
import { bitmapOf, CanvasRenderingContext2D as NodeContext } from "../context.ts";
import { unsupported } from "../lacking.ts";
import type { Canvas } from "./canvas.ts";
import { SkiaText } from "./context-text.ts";
import { addConic, type ConicArguments, type MatrixArguments, type MatrixLike, toAffine } from "./geometry.ts";
import { adopt, checkColorType, ImageData, type PixelSettings } from "./images.ts";
import { defineFixed } from "./lacking.ts";
import type { RenderOptions } from "./options.ts";
import { Gradient, Pattern } from "./paints.ts";

/** A context stands for its page. */
type Drawable = CanvasImageSource | CanvasRenderingContext2D | StandardImageData;
type Area = [x: number, y: number, width: number, height: number];
type Placement = [x: number, y: number] | Area | [...source: Area, ...destination: Area];

type Replaced =
  | keyof SkiaText
  | `create${"Linear" | "Radial" | "Conic"}Gradient`
  | `${"create" | "get"}ImageData`
  | `draw${"Image" | "Canvas"}`
  | `${"set" | "current"}Transform`
  | "transform"
  | "canvas"
  | "addPage"
  | "createPattern"
  | "getContextAttributes";

function inherited(context: object, name: keyof NodeContext & string, values: unknown[]): object {
  return Reflect.apply(Reflect.get(NodeContext.prototype, name) as () => object, context, values);
}

export interface CanvasRenderingContext2D extends Omit<NodeContext, Replaced>, SkiaText {}

/** The context of one page, with skia-canvas's members. */
export class CanvasRenderingContext2D {
  static {
    defineInterface(CanvasRenderingContext2D, "CanvasRenderingContext2D", [NodeContext, SkiaText]);
    defineFixed(CanvasRenderingContext2D, { lineDashMarker: null, fontInstance: "auto", fontSynthesis: true });
  }

  /** These keep their defaults: another value throws. */
  declare lineDashMarker: null;
  declare fontInstance: "auto";
  declare fontSynthesis: true;
  /** These have no effect. */
  lineDashFit: "move" | "turn" | "follow" = "turn";
  fontHinting = false;
  fontSmoothing = true;
  declare readonly canvas: Canvas;

  /** @internal */
  readonly [CORE]: ContextCore;

  /** @internal */
  constructor(key: typeof INTERNAL, canvas: Canvas, page: Backing, attributes: ContextAttributes) {
    requireInternal(key);
    this[CORE] = new ContextCore(canvas, page, attributes);
    this[PATH] = this[CORE].path;
  }

  /** With the size of the page. */
  getContextAttributes(): ContextAttributes & { width: number; height: number } {
    const { attributes, backing } = this[CORE];
    return { ...attributes, width: backing.width, height: backing.height };
  }

  transform(...values: MatrixArguments): void {
    const matrix = toAffine("transform", values);
    if (matrix.isFinite) this[CORE].setTransform(this[CORE].state.transform.multiply(matrix));
  }

  setTransform(...values: MatrixArguments): void {
    const matrix = toAffine("setTransform", values);
    if (matrix.isFinite) this[CORE].setTransform(matrix);
  }

  get currentTransform(): DOMMatrix {
    return this.getTransform();
  }

  set currentTransform(matrix: MatrixLike) {
    this.setTransform(matrix);
  }

  conicCurveTo(...values: ConicArguments): void {
    addConic(this[PATH], values);
  }

  drawImage(image: Drawable, ...placement: Placement): void {
    inherited(this, "drawImage", [isImageData(image) ? bitmapOf(image) : image, ...placement]);
  }

  /** Another name for `drawImage`, which also keeps a canvas sharp. */
  drawCanvas(image: Drawable, ...placement: Placement): void {
    this.drawImage(image, ...placement);
  }

  createPattern(image: Drawable, repetition: string | null): Pattern | null {
    const pattern = inherited(this, "createPattern", [image, repetition]);
    return pattern && adopt(pattern, Pattern);
  }

  createLinearGradient(...values: Parameters<NodeContext["createLinearGradient"]>): Gradient {
    return adopt(inherited(this, "createLinearGradient", values), Gradient);
  }

  createRadialGradient(...values: Parameters<NodeContext["createRadialGradient"]>): Gradient {
    return adopt(inherited(this, "createRadialGradient", values), Gradient);
  }

  createConicGradient(...values: Parameters<NodeContext["createConicGradient"]>): Gradient {
    return adopt(inherited(this, "createConicGradient", values), Gradient);
  }

  createImageData(
    ...values: [width: number, height: number, settings?: PixelSettings] | [like: StandardImageData]
  ): ImageData {
    checkColorType(values[2]);
    return adopt(inherited(this, "createImageData", values), ImageData);
  }

  /** At a `density`, the result has that many pixels for each unit. */
  getImageData(
    x: number,
    y: number,
    width: number,
    height: number,
    settings?: PixelSettings & RenderOptions,
  ): ImageData {
    const { density = 1, matte } = checkColorType(settings) ?? {};
    checkDensity(density);
    if (!toMatte(matte) && density === 1)
      return adopt(inherited(this, "getImageData", [x, y, width, height, settings]), ImageData);
    const [across, down] = [width, height].map((side) => Math.round(Math.abs(side) * density));
    const copy = new OffscreenCanvas(across, down).getContext("2d", this[CORE].attributes);
    copy.fillStyle = matte ?? "transparent";
    copy.fillRect(0, 0, across, down);
    inherited(copy, "drawImage", [this, x, y, width, height, 0, 0, across, down]);
    return adopt(copy.getImageData(0, 0, across, down, settings), ImageData);
  }

  /** @internal node-canvas's pages would be missing from `canvas.pages`. */
  addPage(): never {
    throw new TypeError("In this entry, a page is added by canvas.newPage()");
  }

  createTexture(..._options: unknown[]): never {
    throw unsupported("A texture");
  }

  createProjection(..._corners: unknown[]): never {
    throw unsupported("Perspective");
  }

  /** @internal */
  [PICTURE](target?: Backing): Picture {
    return this[CORE].backing.picture(target);
  }
}
