import type { ColorFormat } from "../color/format.ts";
import type { Pixels } from "../color/pixels.ts";
import { Bounds } from "../geometry/bounds.ts";
import type { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import { placeImage, type Rectangle } from "../list/backend.ts";
import { coversSheet, hidesAll } from "../list/cover.ts";
import { drawingOf } from "../list/drawing.ts";
import { extentOfRectangle } from "../list/extent.ts";
import type { GlyphRun } from "../list/glyphs.ts";
import { visibleCommands } from "../list/hidden.ts";
import { DrawingList } from "../list/list.ts";
import { placeMark } from "../list/marks.ts";
import type { Drawing, Picture } from "../list/picture.ts";
import { Player } from "../list/play.ts";
import type { FillRule, Paint, Pen, Style } from "../list/style.ts";
import { layersMayBeRefused, pathMayBeRefused, runMayBeRefused } from "../render/limits.ts";
import { Marks } from "./marks.ts";
import { RasterSheet } from "./raster-sheet.ts";
import type { Sheet } from "./sheet.ts";

/** Of the commands, with the paths, text and pictures that they hold. */
export const MAX_LIST_BYTES = 2 ** 29;
/** Hidden commands are looked for from this size on, and again whenever the list has doubled. */
const FIRST_TIDY_BYTES = 2 ** 20;
/** A larger sheet is a plan or a poster, whose pixels must not be made unless they are asked for. */
const MOST_TRIED_PIXELS = 2 ** 25;

/** A vector canvas's sheet. It keeps every command that shows, and makes pixels only when they are asked for. */
export class VectorSheet implements Sheet {
  layerDepth = 0;
  marks = new Marks();
  readonly #raster: RasterSheet;
  #list = new DrawingList();
  /** How many of the commands the raster has had. */
  #playedCount = 0;
  /** How many there were when hidden ones were last dropped. */
  #tidyCount = 0;
  #nextTidyBytes = FIRST_TIDY_BYTES;
  #drawing: Drawing | null = null;

  constructor(width: number, height: number, format: ColorFormat) {
    this.#raster = new RasterSheet(width, height, format);
  }

  /** About how much memory the commands take and keep alive. */
  get byteLength(): number {
    return this.#list.byteLength;
  }

  fill(path: PathData, toDevice: Matrix, rule: FillRule, paint: Paint, style: Style): void {
    this.#room().fill(path, toDevice, rule, paint, style);
    this.#noteInk();
    if (this.#raster.format.isReference || pathMayBeRefused(path, toDevice, null, style.transform)) this.#tryLast();
  }

  stroke(path: PathData, toDevice: Matrix, pen: Pen, paint: Paint, style: Style): void {
    this.#room().stroke(path, toDevice, pen, paint, style);
    this.#noteInk();
    if (this.#raster.format.isReference || pathMayBeRefused(path, toDevice, pen, style.transform)) this.#tryLast();
  }

  rectangle(x: number, y: number, width: number, height: number, paint: Paint, style: Style): void {
    const isCovered = this.layerDepth === 0 && coversSheet(x, y, width, height, style, this.#raster);
    if (isCovered && hidesAll(paint, style)) this.reset();
    this.#room().rectangle(x, y, width, height, paint, style);
    this.#noteInk();
  }

  clear(x: number, y: number, width: number, height: number, style: Style): void {
    if (this.layerDepth === 0 && !style.clip && style.transform.keepsAxes) {
      this.marks.dropLinksWithin(extentOfRectangle(x, y, width, height, style.transform));
    }
    if (this.layerDepth === 0 && coversSheet(x, y, width, height, style, this.#raster)) this.reset();
    else this.#room().clear(x, y, width, height, style);
  }

  image(picture: Picture, source: Rectangle, destination: Rectangle, style: Style): void {
    this.#room().image(picture, source, destination, style);
    this.#noteInk();
    if (picture.kind !== "drawing" || !picture.marks?.length || !style.transform.isFinite) return;
    const [toDevice, shown] = [placeImage(source, destination, style.transform), this.#lastExtent()];
    for (const mark of picture.marks) this.marks.add(placeMark(mark, toDevice, shown));
  }

  glyphs(run: GlyphRun, pen: Pen | null, paint: Paint, style: Style): void {
    this.#room().glyphs(run, pen, paint, style);
    this.#noteInk();
    if (this.#raster.format.isReference || runMayBeRefused(run, pen, style.transform)) this.#tryLast();
  }

  pixels(pixels: Pixels, area: Rectangle, toDevice: Matrix): void {
    this.#room().pixels(pixels, area, toDevice);
    this.#noteInk();
  }

  beginLayer(style: Style): void {
    this.#room().beginLayer(style);
    if (layersMayBeRefused(this.layerDepth + 1, this.#raster)) this.#tryLast();
    this.layerDepth++;
  }

  /** Never refused, so that a full canvas can still be read. */
  endLayer(): void {
    this.layerDepth--;
    this.#list.endLayer();
  }

  raster(): RasterSheet {
    const player = new Player(this.#list.peek());
    while (this.#playedCount < this.#list.count) player.play(this.#playedCount++, this.#raster);
    return this.#raster;
  }

  reset(): void {
    this.#list.empty();
    this.#raster.reset();
    this.layerDepth = this.#playedCount = this.#tidyCount = 0;
    this.#nextTidyBytes = FIRST_TIDY_BYTES;
    this.#drawing = null;
  }

  /** What shows now. No layer may be open. */
  drawing(): Drawing {
    const marks = this.marks.list;
    if (this.#drawing?.marks === marks) return this.#drawing;
    this.#dropHidden();
    const { width, height, format } = this.#raster;
    this.#drawing = { ...drawingOf(this.#list, width, height, format), marks };
    return this.#drawing;
  }

  /** As a drawing, or as pixels if that would take more than this to play. */
  picture(mostWork: number, mostDepth: number): Picture {
    const fits = (): boolean => this.#list.work <= mostWork && this.#list.holdings.depth < mostDepth;
    // Looking for hidden commands at every such call would be quadratic.
    if (!fits() && this.#list.count >= 2 * this.#tidyCount) this.#dropHidden();
    if (fits()) return this.drawing();
    const bitmap = this.raster().bitmap();
    bitmap.depth = this.#list.holdings.depth;
    return bitmap;
  }

  #room(): DrawingList {
    if (this.#list.byteLength >= this.#nextTidyBytes && this.layerDepth === 0) this.#dropHidden();
    if (this.#list.byteLength >= MAX_LIST_BYTES) {
      throw new RangeError(`A vector canvas is limited to ${MAX_LIST_BYTES} bytes of commands, paths and images`);
    }
    this.#drawing = null;
    return this.#list;
  }

  #lastExtent(): Bounds {
    return Bounds.between(0, 0, this.#raster.width, this.#raster.height).intersection(this.#list.lastExtent());
  }

  #noteInk(): void {
    if (this.marks.openTags.length > 0) this.marks.addInk(this.#lastExtent());
  }

  /** Only drawing a command tells whether it is within the rasterizer's limits. */
  #tryLast(): void {
    if (this.#raster.width * this.#raster.height > MOST_TRIED_PIXELS) return;
    try {
      this.raster();
    } catch (error) {
      this.#list.dropLast();
      this.#playedCount = Math.min(this.#playedCount, this.#list.count);
      throw error;
    }
  }

  #dropHidden(): void {
    const old = this.#list;
    if (old.count === this.#tidyCount) return;
    const commands = old.peek();
    const visible = visibleCommands(commands, this.#raster.width, this.#raster.height);
    if (visible.length < old.count) {
      // Half of a layer that the raster is in the middle of cannot go.
      if (this.#raster.layerDepth > 0) this.raster();
      const player = new Player(commands);
      this.#list = new DrawingList();
      for (const index of visible) player.play(index, this.#list);
      this.#playedCount = visible.filter((index) => index < this.#playedCount).length;
      old.empty();
    }
    this.#tidyCount = this.#list.count;
    const bytes = this.#list.byteLength;
    // Near the limit, the steps shrink so that hidden commands are not what fills it.
    const step = Math.min(bytes, Math.max((MAX_LIST_BYTES - bytes) / 2, MAX_LIST_BYTES / 16));
    this.#nextTidyBytes = Math.max(FIRST_TIDY_BYTES, Math.min(bytes + step, MAX_LIST_BYTES));
  }
}
