import type { Canvas } from "../../api/canvas.ts";
import type { ImageSmoothingQuality } from "../../api/context/compositing.ts";
import { CORE, type ContextCore } from "../../api/context/core.ts";
import { setTextStyle } from "../../api/context/text-styles.ts";
import { CanvasTransform } from "../../api/context/transform.ts";
import { DOCUMENT } from "../../api/document.ts";
import { checkIsVector } from "../../api/export/write.ts";
import type { DOMMatrix } from "../../api/geometry/dom-matrix.ts";
import type { DOMMatrix2DInit } from "../../api/geometry/matrix-init.ts";
import { matchEnum, shadow } from "../../api/webidl.ts";
import { once } from "../../support/once.ts";
import type { PixelFormat } from "./context.ts";
import {
  ANTIALIAS_MODES,
  type AntialiasMode,
  changeExtensions,
  type ExtensionState,
  extensionsOf,
  FILTER_QUALITIES,
  type FilterQuality,
} from "./extension-state.ts";

const tags = once(() => require("./tags.ts") as typeof import("./tags.ts"));

const TEXT_DRAWING_MODES = ["path", "glyph"] as const;

/** The counterparts of Cairo's filters. The other two take the nearest pixel. */
const SMOOTHING: Partial<Record<FilterQuality, ImageSmoothingQuality>> = {
  bilinear: "low",
  good: "medium",
  best: "high",
};

/** What node-canvas adds to the context. */
export abstract class NodeCanvasContext extends CanvasTransform {
  /** "none" gives shapes, clips and text hard edges: a pixel is in or out, by its centre. */
  get antialias(): AntialiasMode {
    return extensionsOf(this[CORE]).antialias;
  }

  set antialias(value: AntialiasMode) {
    const antialias = matchEnum(value, ANTIALIAS_MODES);
    if (!antialias) return;
    changeExtensions(this[CORE], { antialias });
    this[CORE].state.antialias = antialias !== "none";
  }

  /** Setting it chooses how images and patterns are resampled. */
  get patternQuality(): FilterQuality {
    return extensionsOf(this[CORE]).patternQuality;
  }

  set patternQuality(value: FilterQuality) {
    setFilter(this[CORE], "patternQuality", value);
  }

  /** Has the effect of `patternQuality`. */
  get quality(): FilterQuality {
    return extensionsOf(this[CORE]).quality;
  }

  set quality(value: FilterQuality) {
    setFilter(this[CORE], "quality", value);
  }

  /** Smoothing is on only if this and the filter both ask for it. */
  get imageSmoothingEnabled(): boolean {
    return extensionsOf(this[CORE]).imageSmoothingEnabled;
  }

  set imageSmoothingEnabled(value: boolean) {
    const core = this[CORE];
    const imageSmoothingEnabled = Boolean(value);
    if (imageSmoothingEnabled !== extensionsOf(core).imageSmoothingEnabled)
      changeSmoothing(core, { imageSmoothingEnabled });
  }

  /**
   * Setting "path" draws outlines exactly where they fall, and a PDF then has only those. Otherwise text is placed as a
   * browser places it, and stays text in a PDF.
   */
  get textDrawingMode(): "path" | "glyph" {
    return extensionsOf(this[CORE]).textDrawingMode;
  }

  set textDrawingMode(value: "path" | "glyph") {
    const textDrawingMode = matchEnum(value, TEXT_DRAWING_MODES);
    if (!textDrawingMode) return;
    changeExtensions(this[CORE], { textDrawingMode });
    setTextStyle(this[CORE], "drawsPaths", textDrawingMode === "path");
  }

  /** As `getContext` was given it, or else "RGB24" on an opaque canvas. */
  get pixelFormat(): PixelFormat {
    return this[CORE].attributes.alpha ? "RGBA32" : "RGB24";
  }

  /** Does not change the pixels' format. */
  set pixelFormat(value: PixelFormat) {
    shadow(this, "pixelFormat", value);
  }

  get currentTransform(): DOMMatrix {
    return this.getTransform();
  }

  set currentTransform(value: DOMMatrix2DInit) {
    this.setTransform(value);
  }

  /**
   * Ends a page of a PDF and begins a blank one. The drawing state stays. A side that is left out is the canvas's own,
   * and until the next page the canvas has this one's size.
   */
  addPage(width?: number, height?: number): void {
    const { backing, canvas } = this[CORE];
    const [across, down] = [width, height].map((side) =>
      +(side as number) >= 1 ? Math.trunc(side as number) : undefined,
    );
    checkIsVector(backing, "application/pdf");
    (canvas as Canvas)[DOCUMENT].turnPage(across, down);
  }

  /** Cairo's tags "Link" and "cairo.dest" make links and their destinations. They do nothing on a canvas of pixels. */
  beginTag(name: string, attributes: string = ""): void {
    const [tag, text] = [`${name}`, `${attributes}`];
    const { marks } = this[CORE].backing;
    if (marks) tags().beginTag(marks, tag, text);
  }

  endTag(name: string): void {
    const tag = `${name}`;
    const { marks } = this[CORE].backing;
    if (marks) tags().endTag(marks, tag);
  }
}

function setFilter(core: ContextCore, attribute: "patternQuality" | "quality", value: unknown): void {
  const filter = matchEnum(value, FILTER_QUALITIES);
  if (!filter) return;
  const smoothing = SMOOTHING[filter];
  changeSmoothing(core, { [attribute]: filter, takesNearest: !smoothing });
  if (smoothing) core.state.imageSmoothingQuality = smoothing;
}

function changeSmoothing(core: ContextCore, changes: Partial<ExtensionState>): void {
  const { imageSmoothingEnabled, takesNearest } = changeExtensions(core, changes);
  core.state.imageSmoothingEnabled = imageSmoothingEnabled && !takesNearest;
}
