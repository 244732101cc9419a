import type { Backing } from "../../../api/backing.ts";
import { PATH } from "../../../api/canvas-path.ts";
import { CORE } from "../../../api/context/core.ts";
import type { CanvasFillRule } from "../../../api/context/draw-path.ts";
import type { CanvasStyle } from "../../../api/context/paint-styles.ts";
import type { ContextAttributes } from "../../../api/context/settings.ts";
import { toMatte } from "../../../api/export/translate.ts";
import { isImageData, type ImageData as StandardImageData } from "../../../api/image-data.ts";
import { type CanvasImageSource, PICTURE } from "../../../api/image-source.ts";
import { OffscreenCanvas } from "../../../api/offscreen-canvas.ts";
import { checkDensity } from "../../../api/options.ts";
import { isPath2D, newPathFrom, type Path2D as StandardPath2D, toPath } from "../../../api/path2d.ts";
import {
  defineInterface,
  type INTERNAL,
  matchEnum,
  requireArguments,
  requireInternal,
  toDictionary,
} from "../../../api/webidl.ts";
import { Matrix } from "../../../geometry/matrix.ts";
import { Projection } from "../../../geometry/projection.ts";
import type { Picture } from "../../../list/picture.ts";
import { bitmapOf, CanvasRenderingContext2D as NodeContext } from "../context.ts";
import { adopt } from "./adopt.ts";
import type { Canvas } from "./canvas.ts";
import { SkiaText } from "./context-text.ts";
import { effects, SkiaCore } from "./core.ts";
import {
  addConic,
  type ConicArguments,
  type DOMMatrix,
  type MatrixArguments,
  type MatrixLike,
  projectionBetween,
  type QuadOrRect,
  toDomMatrix,
  toProjection,
} from "./geometry.ts";
import { type ImageData, inColorType, type PixelSettings, toColorType } from "./image-data.ts";
import { checkLoaded, type Image } from "./images.ts";
import type { RenderOptions } from "./options.ts";
import type { Page } from "./page.ts";
import { adoptGradient, type Gradient, Pattern } from "./paints.ts";
import { Path2D, wrapped } from "./path2d.ts";
import { changeState, DASH_FITS, type DashFit, stateOf } from "./state.ts";
import { CanvasTexture, type CreateTextureOptions, type Offset } from "./texture.ts";

/** A context stands for its page. */
type Drawable = CanvasImageSource | Image | CanvasRenderingContext2D | StandardImageData;
type Area = [x: number, y: number, width: number, height: number];
type Placement = [x: number, y: number] | Area | [...source: Area, ...destination: Area];

type HitTest<Rest extends unknown[]> =
  [x: number, y: number, ...Rest] | [path: StandardPath2D, x: number, y: number, ...Rest];

type Replaced =
  | keyof SkiaText
  | `create${"Linear" | "Radial" | "Conic"}Gradient`
  | `${"create" | "get"}ImageData`
  | `draw${"Image" | "Canvas"}`
  | `${"set" | "get" | "current"}Transform`
  | `${"fill" | "stroke"}Style`
  | "transform"
  | "canvas"
  | "addPage"
  | "createPattern"
  | "getContextAttributes";

function inherited(context: object, name: keyof NodeContext & string, values: unknown[]): object {
  return Reflect.apply(Reflect.get(NodeContext.prototype, name) as () => object, context, values);
}

/** A hit test's point is on the device, where the standard code knows nothing of perspective. */
function hitTest(
  context: CanvasRenderingContext2D,
  name: "isPointInPath" | "isPointInStroke",
  values: unknown[],
): boolean {
  const inverse = stateOf(context[CORE]).projection?.invert();
  const at = Number(isPath2D(values[0]));
  if (inverse && values.length >= at + 2) {
    const point = { x: Number(values[at]), y: Number(values[at + 1]) };
    if (!(inverse.depthAt(point.x, point.y) > 0)) return false;
    const { x, y } = inverse.map(point);
    values.splice(at, 2, x, y);
  }
  return Boolean(inherited(context, name, values));
}

export interface CanvasRenderingContext2D extends Omit<NodeContext, Replaced>, SkiaText {}

/** The context of one page, with skia-canvas's members. */
export class CanvasRenderingContext2D {
  static {
    defineInterface(CanvasRenderingContext2D, "CanvasRenderingContext2D", [NodeContext, SkiaText]);
  }

  declare readonly canvas: Canvas;
  declare fillStyle: CanvasStyle | CanvasTexture;
  declare strokeStyle: CanvasStyle | CanvasTexture;

  /** @internal */
  readonly [CORE]: SkiaCore;

  /** @internal */
  constructor(key: typeof INTERNAL, canvas: Canvas, page: Page, attributes: ContextAttributes) {
    requireInternal(key);
    this[CORE] = new SkiaCore(canvas, page, attributes);
    this[PATH] = this[CORE].path;
  }

  /** With the size of the page. */
  getContextAttributes(): ContextAttributes & { width: number; height: number } {
    const { attributes, backing } = this[CORE];
    return { ...attributes, width: backing.size[0], height: backing.size[1] };
  }

  /** Like `setTransform`, it takes a matrix with perspective. */
  transform(...values: MatrixArguments): void {
    requireArguments("transform", values.length, 1);
    const core = this[CORE];
    const projection = toProjection("transform", values);
    if (!projection.isFinite) return;
    const { affine } = projection;
    if (affine) core.setTransform(core.state.transform.multiply(affine));
    else core.wholeTransform = core.wholeTransform.multiply(projection);
  }

  setTransform(...values: MatrixArguments): void {
    const projection = toProjection("setTransform", values);
    if (projection.isFinite) this[CORE].wholeTransform = projection;
  }

  resetTransform(): void {
    this[CORE].wholeTransform = Projection.of(Matrix.IDENTITY);
  }

  getTransform(): DOMMatrix {
    return toDomMatrix(this[CORE].wholeTransform);
  }

  /** The matrix that takes the corners of `basis`, by default the page's, to those of `quad`. */
  createProjection(quad: QuadOrRect, basis?: QuadOrRect): DOMMatrix {
    return toDomMatrix(projectionBetween(basis ?? this[CORE].backing.size, quad));
  }

  clip(
    ...values: [fillRule?: CanvasFillRule | undefined] | [path: StandardPath2D, fillRule?: CanvasFillRule | undefined]
  ): void {
    inherited(this, "clip", values);
    const { state, pageBounds } = this[CORE];
    const { projection } = stateOf(this[CORE]);
    if (projection && state.clip) {
      state.clip = effects().projectClip(state.clip, state.clip.parent, projection, pageBounds.inflated(2));
    }
  }

  isPointInPath(...values: HitTest<[fillRule?: CanvasFillRule | undefined]>): boolean {
    return hitTest(this, "isPointInPath", values);
  }

  isPointInStroke(...values: HitTest<[]>): boolean {
    return hitTest(this, "isPointInStroke", values);
  }

  /** Drawn along a stroke in place of its dashes, as far apart as the first length of `setLineDash`. It is copied. */
  get lineDashMarker(): Path2D | null {
    const marker = stateOf(this[CORE]).lineDashMarker;
    return marker ? new Path2D(wrapped(marker)) : null;
  }

  set lineDashMarker(marker: StandardPath2D | null) {
    changeState(this[CORE], { lineDashMarker: marker === null ? undefined : toPath(marker) && newPathFrom(marker) });
  }

  /** Whether a marker only moves along the path, turns with it, or bends to follow it. */
  get lineDashFit(): DashFit {
    return stateOf(this[CORE]).lineDashFit ?? "turn";
  }

  set lineDashFit(value: DashFit) {
    const lineDashFit = matchEnum(value, DASH_FITS);
    if (lineDashFit) changeState(this[CORE], { lineDashFit });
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
    inherited(this, "drawImage", [isImageData(image) ? bitmapOf(image) : checkLoaded(image), ...placement]);
  }

  /** Another name for `drawImage`, which also keeps a canvas sharp. */
  drawCanvas(image: Drawable, ...placement: Placement): void {
    this.drawImage(image, ...placement);
  }

  createPattern(image: Drawable, repetition: string | null): Pattern | null {
    const pattern = inherited(this, "createPattern", [checkLoaded(image), repetition]);
    return pattern && adopt(pattern, Pattern);
  }

  createLinearGradient(...values: Parameters<NodeContext["createLinearGradient"]>): Gradient {
    return adoptGradient(inherited(this, "createLinearGradient", values));
  }

  createRadialGradient(...values: Parameters<NodeContext["createRadialGradient"]>): Gradient {
    return adoptGradient(inherited(this, "createRadialGradient", values));
  }

  createConicGradient(...values: Parameters<NodeContext["createConicGradient"]>): Gradient {
    return adoptGradient(inherited(this, "createConicGradient", values));
  }

  createImageData(
    ...values: [width: number, height: number, settings?: PixelSettings] | [like: StandardImageData]
  ): ImageData {
    if (values.length === 1) {
      return inColorType(
        inherited(this, "createImageData", values) as ImageData,
        toColorType((values[0] as ImageData).colorType),
      );
    }
    const { colorType, ...settings } = toDictionary(values[2], "The settings");
    return inColorType(
      inherited(this, "createImageData", [values[0], values[1], settings]) as ImageData,
      toColorType(colorType),
    );
  }

  /** At a `density`, the result has that many pixels for each unit. */
  getImageData(
    x: number,
    y: number,
    width: number,
    height: number,
    settings?: PixelSettings & RenderOptions,
  ): ImageData {
    const { density = 1, matte, msaa: _, colorType, ...standard } = toDictionary(settings, "The settings");
    const type = toColorType(colorType);
    checkDensity(density);
    if (!toMatte(matte) && density === 1) {
      return inColorType(inherited(this, "getImageData", [x, y, width, height, standard]) as ImageData, type);
    }
    const [across, down] = [width, height].map((side) => Math.round(Math.abs(side) * density));
    const copy = new OffscreenCanvas(across, down).getContext("2d", this[CORE].attributes);
    copy.fillStyle = matte ?? "transparent";
    copy.fillRect(0, 0, across, down);
    inherited(copy, "drawImage", [this, x, y, width, height, 0, 0, across, down]);
    return inColorType(copy.getImageData(0, 0, across, down, standard), type);
  }

  /** @internal node-canvas's pages would be missing from `canvas.pages`. */
  addPage(): never {
    throw new TypeError("In this entry, a page is added by canvas.newPage()");
  }

  createTexture(spacing: Offset, options?: CreateTextureOptions): CanvasTexture {
    return new CanvasTexture(spacing, options);
  }

  /** @internal */
  [PICTURE](target?: Backing): Picture {
    return this[CORE].backing.picture(target);
  }
}
