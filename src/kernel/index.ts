// The kernel's exports, in the order that a draw uses them. render/kernel-exports.ts has their types.
// biome-ignore-all assist/source/organizeImports: the order is the data flow

export { reserveInput } from "./scratch";

export { setView } from "./outline/view";
export { setPathTransform } from "./outline/path";
export { setPrecision } from "./outline/chords";
export { cropPath, indexPath } from "./outline/crop-path";
export { setPen } from "./outline/pen";
export { reserveDashes } from "./outline/dash";
export { outlineFill, outlineStroke } from "./outline/outline";
export { outlineDenseLines } from "./outline/polyline";
export { outlineBounds } from "./outline/polygon";
export { containsOrigin } from "./outline/contains";

export { setClipMask, setTarget } from "./paint/target";
export { setPaintSpace } from "./paint/run";
export { setConic, setLinear, setPeriod, setRadial } from "./paint/gradient-position";
export { setTexture } from "./paint/texture";
export { useColor } from "./paint/shader";
export {
  paintBlack,
  paintDenseStroke,
  paintMask,
  paintOutline,
  paintRectangle,
  paintUnbounded,
  setRectangle,
  useGradient,
  useTexture,
} from "./draw";
export { addGlyph, emptyGlyphStore, glyphStoreBytes, paintGlyphs, placeGlyphs, setStrike } from "./glyphs/masks";
export { beginPlainRun, plainBoxes } from "./plain";
export { setPlainPicture } from "./plain-image";
export { reserveRuns } from "./plain-text";

export { blur } from "./effects/blur";
export { applyColorMatrix, extractAlpha } from "./effects/recolor";
export { applySoftMask } from "./effects/soft-mask";
export { shrinkPixels } from "./pixels/shrink";
export { convertPixels, gamutMatrix } from "./pixels/convert";

/** Where static data ends and JavaScript's heap may begin. */
export const heapStart: usize = __heap_base;
