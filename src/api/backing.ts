import { type ColorFormat, DEFAULT_FORMAT } from "../color/format.ts";
import { checkSize, type Pixels } from "../color/pixels.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { Backend } from "../list/backend.ts";
import type { Clip } from "../list/clip.ts";
import type { Drawing, Picture } from "../list/picture.ts";
import { Placed } from "../list/placed.ts";
import type { Marks } from "../sheet/marks.ts";
import type { RasterSheet } from "../sheet/raster-sheet.ts";
import type { Sheet } from "../sheet/sheet.ts";
import type { VectorSheet } from "../sheet/vector-sheet.ts";
import { once } from "../support/once.ts";
import { domError } from "./webidl.ts";

/** The slot in which a canvas keeps its Backing. */
export const BACKING = Symbol("backing");

/** Canvases that are drawn on each other in turn double their work each time. Past these, one is taken as pixels. */
export const MAX_DRAWING_WORK = 2 ** 23;
export const MAX_DRAWING_DEPTH = 8;

/** The largest whole number that readers of PDF and SVG, which work in single precision, tell from the next. */
const MAX_VECTOR_SIDE = 2 ** 24;

const rasterSheets = once(() => require("../sheet/raster-sheet.ts") as typeof import("../sheet/raster-sheet.ts"));
const limits = once(() => require("../render/limits.ts") as typeof import("../render/limits.ts"));
const vectorSheets = once(() => require("../sheet/vector-sheet.ts") as typeof import("../sheet/vector-sheet.ts"));
const densities = once(() => require("../sheet/density.ts") as typeof import("../sheet/density.ts"));

interface Made {
  readonly sheet: Sheet;
  backend: Backend;
}

/** The size and content of a canvas, or of one page. Nothing is made until the first use, so creating and resizing are cheap. */
export class Backing {
  width: number;
  height: number;
  format = DEFAULT_FORMAT;
  readonly isVector: boolean;
  /** Pixels for each unit of the size. */
  private density = 1;
  private made: Made | null = null;
  /** What is made waits here while its next change is watched for, so that drawing pays for no further test. */
  private watched: { readonly made: Made; readonly onChange: () => void } | null = null;

  constructor(width: number, height: number, isVector = false) {
    this.width = width;
    this.height = height;
    this.isVector = isVector;
    this.checkSize(width, height);
  }

  /** Takes commands in the canvas's own units. */
  get backend(): Backend {
    return (this.made ?? this.makeSheet()).backend;
  }

  /** False for a page that is a fraction smaller than its sheet, and so has to be drawn again for its pixels. */
  get isWhole(): boolean {
    return true;
  }

  get layerDepth(): number {
    return this.made?.sheet.layerDepth ?? 0;
  }

  /** While a layer is open the content is unfinished, and it is an error for `action` to read or replace it. */
  checkFinished(action: string): void {
    if (this.layerDepth > 0) throw domError("InvalidStateError", `Cannot ${action} while the canvas has an open layer`);
  }

  /** The pixels, for `action` to read. */
  raster(action: string): RasterSheet {
    const sheet = this.finishedSheet(action);
    if (this.isVector) checkSize("As pixels, a canvas", this.width, this.height, this.format.isFloat);
    return sheet.raster();
  }

  /** What a vector canvas shows, without the commands that are hidden. */
  drawing(action: string): Drawing {
    return (this.finishedSheet(action) as VectorSheet).drawing();
  }

  /** Null on a canvas of pixels. */
  get marks(): Marks | null {
    return this.isVector ? ((this.made ?? this.makeSheet()).sheet as VectorSheet).marks : null;
  }

  /** Returns what a vector canvas shows, and goes on with a blank sheet, in which open links continue. */
  turnPage(width: number, height: number): Drawing {
    const sheet = this.finishedSheet("add a page") as VectorSheet;
    const nextMarks = sheet.marks.turnPage();
    const drawing = sheet.drawing();
    this.resize(width, height);
    (this.makeSheet().sheet as VectorSheet).marks = nextMarks;
    return drawing;
  }

  /** Calls `onChange` once, before the content next changes. No layer may be open. */
  watch(onChange: () => void): void {
    this.watched = { made: this.made ?? this.watched?.made ?? this.makeSheet(), onChange };
    this.made = null;
  }

  /** Fills `into` from the rectangle at (x, y). What lies outside the canvas is left as it is. */
  read(raster: RasterSheet, into: Pixels, x: number, y: number): void {
    if (this.density === 1) raster.read(into, x, y);
    else densities().readAtDensity(raster, this.density, into, x, y);
  }

  /** The canvas as an image, to be used on `target`. On itself, it is always pixels. */
  picture(target?: Backing): Picture {
    const action = "use a canvas as an image";
    this.checkNotEmpty();
    if (!this.isVector || target === this) return this.raster(action).bitmap();
    return (this.finishedSheet(action) as VectorSheet).picture(MAX_DRAWING_WORK, MAX_DRAWING_DEPTH);
  }

  /** Gives the pixels away, and goes on with blank ones. */
  takeBitmap(action: string): Picture {
    const raster = this.raster(action);
    this.checkNotEmpty();
    const bitmap = raster.bitmap();
    this.made = null;
    return bitmap;
  }

  checkSize(width: number, height: number, format = this.format): void {
    if (!this.isVector) checkSize("A canvas", this.toPixels(width), this.toPixels(height), format.isFloat);
    else if (!(width <= MAX_VECTOR_SIDE && height <= MAX_VECTOR_SIDE))
      throw new RangeError(
        `A vector canvas of ${width}×${height} is past the limit of ${MAX_VECTOR_SIDE} units a side`,
      );
  }

  checkClip({ path, toDevice }: Clip): void {
    const { density } = this;
    const view = { left: 0, top: 0, right: this.toPixels(this.width), bottom: this.toPixels(this.height) };
    limits().checkClip(
      path,
      density === 1 ? toDevice : Matrix.IDENTITY.scale(density, density).multiply(toDevice),
      view,
    );
  }

  setFormat(format: ColorFormat): void {
    this.checkSize(this.width, this.height, format);
    this.format = format;
    this.made = null;
  }

  /** Gives a blank canvas more or fewer pixels. Its context goes on working in the canvas's own units. */
  setDensity(density: number): void {
    this.density = density;
    this.made = null;
    this.checkSize(this.width, this.height);
  }

  /** What `draw` draws lands where `placement` puts it, within `clip`. */
  place(placement: Matrix, clip: Clip | null, draw: () => void): void {
    const made = this.made ?? this.makeSheet();
    const { backend } = made;
    made.backend = new Placed(backend, placement, clip);
    try {
      draw();
    } finally {
      made.backend = backend;
    }
  }

  /** Leaves the canvas blank, at the new size. */
  resize(width: number, height: number): void {
    this.clear();
    this.width = width;
    this.height = height;
  }

  /** Also drops open layers. */
  clear(): void {
    if (this.watched) this.makeSheet();
    this.made?.sheet.reset();
    this.made = null;
  }

  private toPixels(side: number): number {
    return this.density === 1 ? side : densities().sideAt(side, this.density);
  }

  private finishedSheet(action: string): Sheet {
    this.checkFinished(action);
    return (this.made ?? this.watched?.made ?? this.makeSheet()).sheet;
  }

  private checkNotEmpty(): void {
    if (this.width === 0 || this.height === 0) {
      throw domError("InvalidStateError", `A canvas of ${this.width}×${this.height} cannot be used as an image`);
    }
  }

  private makeSheet(): Made {
    const { density, watched } = this;
    if (watched) {
      this.watched = null;
      this.made = watched.made;
      watched.onChange();
      return watched.made;
    }
    this.checkSize(this.width, this.height);
    const Kind = this.isVector ? vectorSheets().VectorSheet : rasterSheets().RasterSheet;
    const sheet = new Kind(this.toPixels(this.width), this.toPixels(this.height), this.format);
    this.made = { sheet, backend: density === 1 ? sheet : new Placed(sheet, Matrix.IDENTITY.scale(density, density)) };
    return this.made;
  }
}
