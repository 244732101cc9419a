import type { Cap, Join, Operator, Rule, Sampling, Storage, Wrap } from "../kernel/abi.ts";

type Address = number;
type Edges = [left: number, top: number, right: number, bottom: number];
type Linear = [a: number, b: number, c: number, d: number];
type Affine = [...Linear, e: number, f: number];

/** What src/list/kernel/index.ts exports. Addresses come back signed, and booleans as 0 or 1. */
export interface KernelExports {
  readonly memory: WebAssembly.Memory;
  readonly heapStart: { value: Address };
  readonly outlineBounds: { value: Address };
  readonly gamutMatrix: { value: Address };
  reserveInput(bytes: number): Address;

  setView(...edges: Edges): void;
  setPathTransform(...transform: Affine): void;
  setPrecision(isReference: number): void;
  indexPath(path: Address, end: Address): void;
  cropPath(path: Address, end: Address, top: number, bottom: number): Address;
  setPen(width: number, cap: Cap, join: Join, miterLimit: number, ...transform: Linear): void;
  reserveDashes(count: number): Address;
  outlineFill(path: Address, end: Address): number;
  outlineStroke(path: Address, end: Address, dashPeriod: number, dashPhase: number): number;
  outlineDenseLines(path: Address, end: Address): number;
  containsOrigin(rule: Rule, slack: number): number;

  setTarget(
    pixels: Address,
    storage: Storage,
    left: number,
    top: number,
    width: number,
    isOpaque: number,
    operator: Operator,
  ): void;
  setClipMask(mask: Address, left: number, top: number, width: number): void;
  setPaintSpace(...fromDevice: Affine): void;
  setLinear(): void;
  setRadial(radius: number, distance: number, change: number): void;
  setConic(): void;
  setPeriod(length: number): void;
  setTexture(pixels: Address, width: number, height: number, pixelBytes: number, rowBytes: number): void;
  useColor(red: number, green: number, blue: number, alpha: number): void;
  useGradient(stops: Address, count: number, alpha: number): void;
  useTexture(sampling: Sampling, wrapX: Wrap, wrapY: Wrap, shrinkX: number, shrinkY: number, alpha: number): void;

  setRectangle(...edges: Edges): void;
  paintRectangle(...box: Edges): void;
  paintOutline(rule: Rule, antialias: number, top: number, bottom: number, ...part: Edges): void;
  paintDenseStroke(...box: Edges): void;
  paintMask(mask: Address, x: number, y: number, width: number, ...box: Edges): void;
  paintUnbounded(...box: Edges): void;
  paintBlack(pixels: Address, storage: Storage, bytes: number): void;

  glyphStoreBytes(): number;
  emptyGlyphStore(): void;
  addGlyph(outline: Address, bytes: number): number;
  setStrike(...strike: [...Linear, penWidth: number, join: Join, miterLimit: number]): void;
  placeGlyphs(glyphs: Address, count: number, x: number, y: number): void;
  paintGlyphs(dx: number, dy: number, ...box: Edges): void;

  readonly plainBoxes: { value: Address };
  readonly nextCommand: { value: Address };
  reserveList(bytes: number): Address;
  setPlainPicture(
    ...picture: [width: number, height: number, texels: Address, ...part: Edges, isSmoothed: number]
  ): void;
  reserveRuns(bytes: number): Address;
  beginPlainRun(): void;
  playPlain(numbers: Address, headers: Address, first: number, count: number, top: number, bottom: number): void;

  blur(pixels: Address, storage: Storage, width: number, height: number, sigma: number): void;
  applyColorMatrix(pixels: Address, storage: Storage, count: number, matrix: Address): void;
  applySoftMask(pixels: Address, mask: Address, count: number, byLuminance: number): void;
  extractAlpha(
    pixels: Address,
    storage: Storage,
    width: number,
    height: number,
    mask: Address,
    maskWidth: number,
  ): void;
  shrinkPixels(
    from: Address,
    stride: number,
    fromEncoding: number,
    columns: number,
    rows: number,
    to: Address,
    toEncoding: number,
    width: number,
    height: number,
  ): void;
  convertPixels(
    from: Address,
    fromStride: number,
    fromEncoding: number,
    to: Address,
    toStride: number,
    toEncoding: number,
    width: number,
    height: number,
    x: number,
    y: number,
  ): void;
}
