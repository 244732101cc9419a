import "./node/platform.ts";

export {
  CanvasGradient,
  CanvasPattern,
  configureFonts,
  configureImages,
  DOMMatrix,
  DOMPoint,
  DOMRect,
  TextMetrics,
  type TextMetricsLine,
} from "./api/index.ts";
export { Canvas, type CanvasOptions, loadCanvas } from "./node/compat/skia/canvas.ts";
export { CanvasRenderingContext2D } from "./node/compat/skia/context.ts";
export { type Font, type FontFamily, FontLibrary } from "./node/compat/skia/fonts.ts";
export { Image, ImageData, loadImage, loadImageData } from "./node/compat/skia/images.ts";
export { App, CanvasTexture, Window } from "./node/compat/skia/lacking.ts";
export type { ExportFormat, ExportOptions, RenderOptions, SaveOptions } from "./node/compat/skia/options.ts";
export { Path2D, type Path2DBounds, type Path2DEdge } from "./node/compat/skia/path2d.ts";
