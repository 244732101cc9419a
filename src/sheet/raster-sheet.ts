import type { ColorFormat } from "../color/format.ts";
import type { Pixels } from "../color/pixels.ts";
import type { Frame } from "../frame/frame.ts";
import { makeFile, makeFileLater, readFrame, startPlaying } from "../frame/make.ts";
import type { Playing } from "../frame/on-workers.ts";
import type { File, FileRequest } from "../frame/product.ts";
import * as thresholds from "../frame/thresholds.ts";
import type { Bounds } from "../geometry/bounds.ts";
import type { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import { type Backend, placeImage, type Rectangle } from "../list/backend.ts";
import { coversSheet, hidesAll } from "../list/cover.ts";
import { areaRead } from "../list/extent.ts";
import type { GlyphRun } from "../list/glyphs.ts";
import { DrawingList } from "../list/list.ts";
import type { Drawing, Picture } from "../list/picture.ts";
import { copyOfStyle, type FillRule, type Paint, type Pen, PLAIN_STYLE, type Style } from "../list/style.ts";
import { pixelBytesOf } from "../render/format.ts";
import { layerOf } from "../render/layer.ts";
import { checkLongPath, layersMayBeRefused, pathMayBeRefused, runMayBeRefused } from "../render/limits.ts";
import { Rasterizer } from "../render/rasterizer.ts";
import { Snapshot } from "../render/snapshot.ts";
import { Surface } from "../render/surface.ts";
import { once } from "../support/once.ts";
import type { Sheet } from "./sheet.ts";

const drawingLimits = once(() => require("./drawing-limits.ts") as typeof import("./drawing-limits.ts"));

/**
 * What has become of a sheet's commands.
 *
 *     direct        Never changes. Each command is drawn at its call.
 *     collecting ── a file or a whole copy is asked for ──→ exported
 *          ↑    └── the list is full, and workers help ───→ handedOver
 *          └─────── the pixels are brought up to date, or the sheet is wiped ── from either
 */
type State =
  | { readonly name: "direct" }
  /** Commands wait, and none of them has been played. */
  | { readonly name: "collecting" }
  /** They have been played in windows that were then let go, since most canvases are exported once and dropped. */
  | { readonly name: "exported" }
  /** Workers are playing those in `list`, while later ones wait. */
  | { readonly name: "handedOver"; readonly list: DrawingList; readonly playing: Playing };

const DIRECT: State = { name: "direct" };
const COLLECTING: State = { name: "collecting" };
const EXPORTED: State = { name: "exported" };

/**
 * An ordinary canvas's sheet. Commands wait in a short list until the pixels are needed, except those that could
 * fail: they are drawn at once, so that the error comes from their own call.
 */
export class RasterSheet implements Sheet {
  readonly width: number;
  readonly height: number;
  readonly format: ColorFormat;
  layerDepth = 0;
  readonly #pixelBytes: number;
  #state: State;
  #waiting = new DrawingList();
  /** Owns the pixels. Null while there are none. */
  #drawn: { readonly surface: Surface; readonly rasterizer: Rasterizer } | null = null;
  /** The picture that looks at those pixels, and must be told before they change. */
  #snapshot: Snapshot | null = null;

  constructor(width: number, height: number, format: ColorFormat) {
    const bytes = width * height * pixelBytesOf(format);
    this.width = width;
    this.height = height;
    this.format = format;
    this.#pixelBytes = bytes;
    // At the reference precision, only drawing a shape tells whether it is refused.
    const defers = bytes >= thresholds.LEAST_DEFERRED_BYTES && bytes <= thresholds.MOST_DEFERRED_BYTES;
    this.#state = defers && !format.isReference ? COLLECTING : DIRECT;
  }

  get state(): State["name"] {
    return this.#state.name;
  }

  fill(path: PathData, toDevice: Matrix, rule: FillRule, paint: Paint, style: Style): void {
    const mayFail = this.#pathMayFail(path, toDevice, null, style) || this.#paintMayFail(paint, style);
    this.#backend(mayFail).fill(path, toDevice, rule, paint, style);
  }

  stroke(path: PathData, toDevice: Matrix, pen: Pen, paint: Paint, style: Style): void {
    const mayFail = this.#pathMayFail(path, toDevice, pen, style) || this.#paintMayFail(paint, style);
    this.#backend(mayFail).stroke(path, toDevice, pen, paint, style);
  }

  rectangle(x: number, y: number, width: number, height: number, paint: Paint, style: Style): void {
    const isCovered = this.layerDepth === 0 && coversSheet(x, y, width, height, style, this);
    if (isCovered && paint.kind !== "pattern" && hidesAll(paint, style)) this.reset();
    this.#backend(this.#paintMayFail(paint, style)).rectangle(x, y, width, height, paint, style);
  }

  clear(x: number, y: number, width: number, height: number, style: Style): void {
    if (this.layerDepth === 0 && coversSheet(x, y, width, height, style, this)) this.reset();
    else this.#backend(false).clear(x, y, width, height, style);
  }

  image(picture: Picture, source: Rectangle, destination: Rectangle, style: Style): void {
    // Drawn on itself, the sheet reads its own snapshot after it has begun to change.
    const own = picture === this.#snapshot ? this.#snapshot : null;
    own?.keep(this, areaRead(source, destination, style.transform));
    try {
      const mayFail =
        picture.kind === "drawing" && this.#drawingMayFail(picture, placeImage(source, destination, style.transform));
      this.#backend(mayFail).image(picture, source, destination, style);
    } finally {
      own?.release(this);
    }
    if (this.#waiting.holdings.pictureBytes > thresholds.MOST_WAITING_PICTURE_BYTES) this.#playWaiting();
  }

  glyphs(run: GlyphRun, pen: Pen | null, paint: Paint, style: Style): void {
    const mayFail = runMayBeRefused(run, pen, style.transform) || this.#paintMayFail(paint, style);
    this.#backend(mayFail).glyphs(run, pen, paint, style);
  }

  /** Keeping the pixels would cost as much as writing them. */
  pixels(pixels: Pixels, area: Rectangle, toDevice: Matrix): void {
    const placed = copyOfStyle(PLAIN_STYLE, toDevice);
    if (coversSheet(area.x, area.y, area.width, area.height, placed, this) && this.#waiting.count > 0) this.reset();
    this.#backend(true).pixels(pixels, area, toDevice);
  }

  beginLayer(style: Style, extent?: Bounds): void {
    this.#backend(layersMayBeRefused(this.layerDepth + 1, this)).beginLayer(style, extent);
    this.layerDepth++;
  }

  endLayer(): void {
    this.layerDepth--;
    this.#backend(false).endLayer();
  }

  raster(): RasterSheet {
    return this;
  }

  reset(): void {
    if (this.#state.name === "handedOver") {
      this.#state.playing.cancel();
      this.#state.list.empty();
    }
    if (this.#state !== DIRECT) this.#state = COLLECTING;
    this.#waiting.empty();
    this.layerDepth = 0;
    this.#drawn?.rasterizer.release();
    if (this.#snapshot) this.#snapshot.inherit();
    else this.#drawn?.surface.clear();
    this.#drawn = this.#snapshot = null;
  }

  /** The finished pixels, for reading. */
  surface(): Surface {
    this.#playWaiting();
    return this.#drawn?.surface ?? this.#startDrawing().surface;
  }

  /** The pixels as they are now. */
  bitmap(): Snapshot {
    const surface = this.surface();
    this.#snapshot ??= new Snapshot(surface);
    return this.#snapshot;
  }

  /** Fills `into` from the rectangle at (x, y). */
  read(into: Pixels, x: number, y: number): void {
    const isWhole = x <= 0 && y <= 0 && x + into.width >= this.width && y + into.height >= this.height;
    const isExport = isWhole && this.#state === COLLECTING && !this.#drawn && this.#waiting.count > 0;
    if (isExport) readFrame(this.#export(), into, x, y);
    else this.surface().read(into, x, y);
  }

  encode(request: FileRequest): File {
    if (this.#state === EXPORTED) this.#playWaiting();
    return makeFile(this.#export(), request);
  }

  /** The same bytes as `encode`, of the sheet as it is at the call. */
  encodeLater(request: FileRequest): Promise<File> {
    const isRepeat = this.#state === EXPORTED;
    const file = makeFileLater(this.#export(), request);
    // Each further file would play the same commands again, so now the pixels are made too.
    if (isRepeat) this.#sendOff("awaited");
    return file;
  }

  #export(): Frame {
    if (this.#isInLayer) this.#playWaiting();
    else this.#takeBack();
    if (this.#waiting.count > 0) this.#state = EXPORTED;
    return this.#frame();
  }

  #frame(): Frame {
    const { width, height, format } = this;
    return { width, height, format, base: this.#drawn?.surface ?? null, commands: this.#waiting.peek() };
  }

  /** Whether the waiting commands start inside a layer, or leave one open. */
  get #isInLayer(): boolean {
    return (this.#drawn?.rasterizer.target.depth ?? 0) > 0 || this.#waiting.hasOpenLayer;
  }

  #pathMayFail(path: PathData, toDevice: Matrix, pen: Pen | null, { transform }: Style): boolean {
    if (!pathMayBeRefused(path, toDevice, pen, transform)) return false;
    checkLongPath(path, toDevice, pen, transform, { left: 0, top: 0, right: this.width, bottom: this.height });
    return true;
  }

  #paintMayFail(paint: Paint, { transform }: Style): boolean {
    if (paint.kind !== "pattern" || paint.picture.kind !== "drawing") return false;
    return this.#drawingMayFail(paint.picture, transform.multiply(paint.transform));
  }

  #drawingMayFail(drawing: Drawing, toDevice: Matrix): boolean {
    return this.#state === DIRECT || drawingLimits().drawingMayBeRefused(drawing, toDevice, this);
  }

  #backend(mustDraw: boolean): Backend {
    if (mustDraw || this.#state === DIRECT) {
      this.#playWaiting();
      return this.#rasterizer();
    }
    if (this.#isFull) this.#sendOff();
    return this.#waiting;
  }

  get #isFull(): boolean {
    const { ownBytes, holdings } = this.#waiting;
    if (holdings.pictureBytes > thresholds.MOST_WAITING_PICTURE_BYTES) return true;
    if (ownBytes < thresholds.SHORT_LIST_BYTES) return false;
    if (this.#drawn && this.#pixelBytes > thresholds.MOST_HANDED_BYTES) return true;
    return ownBytes >= Math.min(this.#pixelBytes, thresholds.MOST_WAITING_BYTES);
  }

  #rasterizer(): Rasterizer {
    this.#snapshot?.detach();
    this.#snapshot = null;
    return (this.#drawn ?? this.#startDrawing()).rasterizer;
  }

  #startDrawing() {
    const surface = new Surface(this.width, this.height, this.format);
    this.#drawn = { surface, rasterizer: new Rasterizer(layerOf(surface)) };
    return this.#drawn;
  }

  #playWaiting(): void {
    if (this.#state === DIRECT) return;
    this.#sendOff();
    this.#takeBack();
  }

  /** Hands the waiting commands to workers, or else plays them. */
  #sendOff(caller: "blocking" | "awaited" = "blocking"): void {
    this.#takeBack();
    const list = this.#waiting;
    if (list.count === 0) return;
    const playing = this.#isInLayer ? null : startPlaying(this.#frame(), caller);
    this.#state = playing ? { name: "handedOver", list, playing } : COLLECTING;
    if (playing) this.#waiting = new DrawingList();
    else this.#play(list);
  }

  #takeBack(): void {
    if (this.#state.name !== "handedOver") return;
    const { list, playing } = this.#state;
    this.#state = COLLECTING;
    try {
      playing.finish(this.#rasterizer().target.surface);
    } catch {
      // The surface is as it was, and playing the commands here loses only those that fail.
      this.#play(list);
    }
    list.empty();
  }

  #play(list: DrawingList): void {
    try {
      this.#rasterizer().play(list.peek());
    } finally {
      list.empty();
    }
  }
}
