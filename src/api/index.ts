export { configureImages, type ImageSettings } from "../codecs/settings.ts";
export type { CanvasFontStretch } from "../css/font.ts";
export { configureFonts, type FontSettings, type MissingFont } from "../text/settings.ts";
export type {
  CanvasDirection,
  CanvasFontKerning,
  CanvasFontVariantCaps,
  CanvasTextAlign,
  CanvasTextBaseline,
  CanvasTextRendering,
} from "../text/style.ts";
export { ImageBitmapRenderingContext, type ImageBitmapRenderingContextSettings } from "./bitmap-renderer.ts";
export { Canvas, createCanvas } from "./canvas.ts";
export type { GlobalCompositeOperation, ImageSmoothingQuality } from "./context/compositing.ts";
export type { CanvasFillRule } from "./context/draw-path.ts";
export { CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D } from "./context/index.ts";
export type { BeginLayerOptions } from "./context/layers.ts";
export type { CanvasLineCap, CanvasLineJoin } from "./context/line-styles.ts";
export type { CanvasRenderingContext2DSettings } from "./context/settings.ts";
export type { ImageEncodeOptions } from "./encoding.ts";
export { FontFace, type FontFaceDescriptors } from "./font-face.ts";
export { FontFaceSet, fonts } from "./font-face-set.ts";
export { FontFaceSetLoadEvent, type FontFaceSetLoadEventInit } from "./font-load-event.ts";
export { DOMMatrix, DOMMatrixReadOnly, WebKitCSSMatrix } from "./geometry/dom-matrix.ts";
export { DOMPoint, type DOMPointInit, DOMPointReadOnly } from "./geometry/dom-point.ts";
export { DOMQuad, type DOMQuadInit } from "./geometry/dom-quad.ts";
export { DOMRect, type DOMRectInit, DOMRectReadOnly } from "./geometry/dom-rect.ts";
export type { DOMMatrix2DInit, DOMMatrixInit } from "./geometry/matrix-init.ts";
export { CanvasGradient } from "./gradient.ts";
export { Image, type ImageLocation, type LoadImageOptions, loadImage } from "./image.ts";
export { createImageBitmap, ImageBitmap } from "./image-bitmap.ts";
export type { ImageBitmapOptions, ImageBitmapSource } from "./image-bitmap-factory.ts";
export { ImageData, type ImageDataPixelFormat, type ImageDataSettings } from "./image-data.ts";
export {
  type ImageDecodeOptions,
  type ImageDecodeResult,
  ImageDecoder,
  type ImageDecoderInit,
} from "./image-decoder/index.ts";
export type { ImageTrack, ImageTrackList } from "./image-decoder/tracks.ts";
export type { VideoFrame } from "./image-decoder/video-frame.ts";
export type { CanvasImageSource } from "./image-source.ts";
export { OffscreenCanvas } from "./offscreen-canvas.ts";
export { Path2D } from "./path2d.ts";
export { CanvasPattern } from "./pattern.ts";
export { TextMetrics, type TextMetricsLine } from "./text-metrics.ts";
