import "./node/platform.ts";

export {
  CanvasGradient,
  CanvasPattern,
  configureFonts,
  configureImages,
  DOMPoint,
  DOMRect,
  TextMetrics,
  type TextMetricsLine,
} from "./api/index.ts";
export { Canvas, type CanvasOptions, type EngineDetails, loadCanvas } from "./node/compat/skia/canvas.ts";
export { CanvasRenderingContext2D } from "./node/compat/skia/context.ts";
export type { FontInstance, TextMetricsRun } from "./node/compat/skia/font-details.ts";
export { type Font, type FontFamily, FontLibrary } from "./node/compat/skia/fonts.ts";
export { DOMMatrix } from "./node/compat/skia/geometry.ts";
export { type ColorType, ImageData, loadImageData } from "./node/compat/skia/image-data.ts";
export { Image, loadImage } from "./node/compat/skia/images.ts";
export { App, Window } from "./node/compat/skia/lacking.ts";
export type { ExportFormat, ExportOptions, RenderOptions, SaveOptions } from "./node/compat/skia/options.ts";
export type { ColorInterpolationMethod, HueInterpolationMethod } from "./node/compat/skia/paints.ts";
export { Path2D, type Path2DBounds, type Path2DEdge } from "./node/compat/skia/path2d.ts";
export { CanvasTexture, type CreateTextureOptions } from "./node/compat/skia/texture.ts";
