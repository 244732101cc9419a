// The further type names that can be imported from @napi-rs/canvas.
import type { DOMMatrix } from "../../api/geometry/dom-matrix.ts";
import type { CanvasRenderingContext2D } from "./context.ts";
import type { GlobalFonts } from "./fonts-global.ts";

type Members<Names extends keyof CanvasRenderingContext2D> = Pick<CanvasRenderingContext2D, Names>;

export type CanvasCompositing = Members<"globalAlpha" | "globalCompositeOperation">;
export type CanvasDrawPath = Members<"beginPath" | "clip" | "fill" | "isPointInPath" | "isPointInStroke" | "stroke">;
export type CanvasFillStrokeStyles = Members<
  "fillStyle" | "strokeStyle" | `create${"Conic" | "Linear" | "Radial"}Gradient`
>;
export type CanvasFilters = Members<"filter">;
export type CanvasImageData = Members<`${"create" | "get" | "put"}ImageData`>;
export type CanvasImageSmoothing = Members<"imageSmoothingEnabled" | "imageSmoothingQuality">;
export type CanvasPath = Members<
  | "arc"
  | "closePath"
  | "ellipse"
  | "rect"
  | "roundRect"
  | `${"arc" | "bezierCurve" | "line" | "move" | "quadraticCurve"}To`
>;
export type CanvasPathDrawingStyles = Members<
  `line${"Cap" | "DashOffset" | "Join" | "Width"}` | "miterLimit" | `${"get" | "set"}LineDash`
>;
export type CanvasPDFAnnotations = Members<`annotate${"LinkUrl" | "NamedDestination" | "LinkToDestination"}`>;
export type CanvasRect = Members<`${"clear" | "fill" | "stroke"}Rect`>;
export type CanvasSettings = Members<"getContextAttributes">;
export type CanvasShadowStyles = Members<`shadow${"Blur" | "Color" | "OffsetX" | "OffsetY"}`>;
export type CanvasState = Members<"isContextLost" | "reset" | "restore" | "save">;
export type CanvasText = Members<`${"fill" | "measure" | "stroke"}Text`>;
export type CanvasTextDrawingStyles = Members<
  | "direction"
  | "lang"
  | `font${"" | "Kerning" | "Stretch" | "VariantCaps"}`
  | `${"letter" | "word"}Spacing`
  | `text${"Align" | "Baseline" | "Rendering"}`
>;
export type CanvasTransform = Members<
  "resetTransform" | "rotate" | "scale" | "setTransform" | "transform" | "translate"
>;

export type CanvasPixelFormat = "float16" | "unorm8";
export type PredefinedColorSpace = "display-p3" | "srgb";
export type ImageDataFloat16Array = typeof globalThis extends { Float16Array: { prototype: infer Instance } }
  ? Instance
  : never;
export type ImageDataArray = Uint8ClampedArray | ImageDataFloat16Array | Float32Array;
export type IGlobalFonts = typeof GlobalFonts;

export type OmitMatrixMethod = {
  [Name in keyof DOMMatrix]: DOMMatrix[Name] extends (...values: never) => unknown ? never : Name;
};
export type OmitNeverOfMatrix = OmitMatrixMethod[keyof OmitMatrixMethod];

export interface CanvasToneMapping {
  mode?: "extended" | "standard";
}

export interface LottieAnimationOptions {
  resourcePath?: string;
}

export type LottieRenderRect = Record<"x" | "y" | "width" | "height", number>;
