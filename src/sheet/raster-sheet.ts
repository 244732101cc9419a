import type { ColorFormat } from "../color/format.ts";
import type { Pixels } from "../color/pixels.ts";
import type { Bounds } from "../geometry/bounds.ts";
import type { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import type { Backend, Rectangle } from "../list/backend.ts";
import type { GlyphRun } from "../list/glyphs.ts";
import { coversSheet, hidesAll } from "../list/hidden.ts";
import { DrawingList } from "../list/list.ts";
import type { Bitmap, Picture } from "../list/picture.ts";
import { Player } from "../list/play.ts";
import { copyOfStyle, type FillRule, type Paint, type Pen, PLAIN_STYLE, type Style } from "../list/style.ts";
import { SurfaceBitmap } from "../render/bitmap.ts";
import { pixelBytesOf } from "../render/format.ts";
import { layerOf } from "../render/layer.ts";
import { checkLongPath, layersMayBeRefused, pathMayBeRefused, runMayBeRefused } from "../render/limits.ts";
import { Rasterizer } from "../render/rasterizer.ts";
import { Surface } from "../render/surface.ts";
import { once } from "../support/once.ts";
import type { Playing } from "../threads/dispatch.ts";
import type { FileRequest, Frame } from "../threads/frame.ts";
import type { Sheet } from "./sheet.ts";

const dispatch = once(() => require("../threads/dispatch.ts") as typeof import("../threads/dispatch.ts"));

/** A smaller sheet is drawn faster than its commands are kept, and a larger one can run out of memory. */
const LEAST_BATCHED_BYTES = 2 ** 18;
const MOST_BATCHED_BYTES = 2 ** 28;
/** Waiting commands take at most this much, and at most as much as the pixels would. */
const MOST_WAITING_BYTES = 2 ** 24;
/** More pixels than this, once they exist, are not worth copying to workers, so a long list would only take memory. */
const MOST_HANDED_BYTES = 6 * 2 ** 20;
/** Fewer bytes of commands are played without asking whether workers would help. */
const LEAST_SHARED_BYTES = 2 ** 11;
/** A larger picture is drawn at once, so that its memory is free for the next. */
const MOST_WAITING_PICTURE_BYTES = 2 ** 22;
/** A larger sheet is drawn faster in windows, which stay in the cache. */
const MOST_DIRECT_BYTES = 2 ** 22;

/**
 * Waiting lets workers draw, and spares fresh memory for the pixels. A program that has no workers, and clears each canvas
 * once it is encoded, gains neither. Its last picture is taken as the pattern for the next.
 */
let isWaitingFutile = false;

/**
 * An ordinary canvas's sheet. Commands wait in a short list until the pixels are needed, except those that could
 * fail: they are drawn at once, so that the error comes from their own call.
 */
export class RasterSheet implements Sheet {
  readonly width: number;
  readonly height: number;
  readonly format: ColorFormat;
  layerDepth = 0;
  #waiting = new DrawingList();
  /** Earlier commands, which workers are playing meanwhile. */
  #handedOver: { readonly list: DrawingList; readonly playing: Playing } | null = null;
  /** Whether a file or a copy has been made straight from the waiting commands. */
  #hasStreamed = false;
  /** Whether the picture has been encoded with no worker to be had. */
  #wasEncodedAlone = false;
  readonly #mostWaitingBytes: number;
  /** Null while nothing has been played. */
  #drawn: { readonly surface: Surface; readonly rasterizer: Rasterizer } | null = null;
  /** The picture that shares the surface. */
  #shared: SurfaceBitmap | null = null;

  constructor(width: number, height: number, format: ColorFormat) {
    const bytes = width * height * pixelBytesOf(format);
    this.width = width;
    this.height = height;
    this.format = format;
    // At the reference precision, only drawing a shape tells whether it is refused.
    const waits = bytes >= LEAST_BATCHED_BYTES && bytes <= MOST_BATCHED_BYTES && !format.isReference;
    this.#mostWaitingBytes = waits ? Math.min(bytes, MOST_WAITING_BYTES) : 0;
  }

  fill(path: PathData, toDevice: Matrix, rule: FillRule, paint: Paint, style: Style): void {
    const isUrgent = this.#isUrgentPath(path, toDevice, null, style);
    this.#backend(isUrgent || isUrgentPaint(paint)).fill(path, toDevice, rule, paint, style);
  }

  stroke(path: PathData, toDevice: Matrix, pen: Pen, paint: Paint, style: Style): void {
    const isUrgent = this.#isUrgentPath(path, toDevice, pen, style);
    this.#backend(isUrgent || isUrgentPaint(paint)).stroke(path, toDevice, pen, paint, style);
  }

  rectangle(x: number, y: number, width: number, height: number, paint: Paint, style: Style): void {
    if (this.layerDepth === 0 && coversSheet(x, y, width, height, style, this) && hidesAll(paint, style)) this.reset();
    this.#backend(isUrgentPaint(paint)).rectangle(x, y, width, height, paint, style);
  }

  clear(x: number, y: number, width: number, height: number, style: Style): void {
    if (this.layerDepth === 0 && coversSheet(x, y, width, height, style, this)) this.reset();
    else this.#backend(false).clear(x, y, width, height, style);
  }

  image(picture: Picture, source: Rectangle, destination: Rectangle, style: Style): void {
    // It may share this very sheet's pixels.
    (picture as Bitmap).hold?.();
    try {
      this.#backend(isUrgentPicture(picture)).image(picture, source, destination, style);
    } finally {
      (picture as Bitmap).letGo?.();
    }
  }

  glyphs(run: GlyphRun, pen: Pen | null, paint: Paint, style: Style): void {
    const isUrgent = runMayBeRefused(run, pen, style.transform);
    this.#backend(isUrgent || isUrgentPaint(paint)).glyphs(run, pen, paint, style);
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
    isWaitingFutile ||= this.#wasEncodedAlone;
    this.#wasEncodedAlone = false;
    this.#handedOver?.playing.cancel();
    this.#handedOver?.list.empty();
    this.#handedOver = null;
    this.#waiting.empty();
    this.#hasStreamed = false;
    this.layerDepth = 0;
    this.#drawn?.rasterizer.release();
    if (!this.#shared?.inherit()) this.#drawn?.surface.clear();
    this.#drawn = this.#shared = null;
  }

  /** The finished pixels, for reading. */
  surface(): Surface {
    this.#playWaiting();
    return this.#drawn?.surface ?? this.#startDrawing().surface;
  }

  /** The pixels as they are now. They are copied only if the sheet changes while something holds the picture. */
  bitmap(): SurfaceBitmap {
    const surface = this.surface();
    this.#shared ??= new SurfaceBitmap(surface);
    return this.#shared;
  }

  /** Fills `into` from the rectangle at (x, y). Reading all of a sheet is mostly its end, just as encoding it is. */
  read(into: Pixels, x: number, y: number): void {
    const isWhole = x <= 0 && y <= 0 && x + into.width >= this.width && y + into.height >= this.height;
    const isPassing = isWhole && !this.#hasStreamed && !this.#drawn && !this.#handedOver && this.#waiting.count > 0;
    if (isPassing) dispatch().withPixels(this.#frameToEncode(), (surface) => surface.read(into, x, y));
    else this.surface().read(into, x, y);
  }

  encode(request: FileRequest): Uint8Array<ArrayBuffer> {
    const file = dispatch().encodeFrame(this.#frameToEncode(), request);
    this.#wasEncodedAlone = dispatch().isWorkingAlone();
    return file;
  }

  /** The same bytes as `encode`, of the sheet as it is at the call. */
  encodeLater(request: FileRequest): Promise<Uint8Array<ArrayBuffer>> {
    return dispatch().encodeFrameLater(this.#frameToEncode(), request);
  }

  /** Most canvases are encoded once and dropped, so the first time their pixels are not kept. */
  #frameToEncode(): Frame {
    if (this.#hasStreamed || this.#isInLayer) this.#playWaiting();
    else this.#takeBack();
    this.#hasStreamed = true;
    isWaitingFutile = false;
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

  #isUrgentPath(path: PathData, toDevice: Matrix, pen: Pen | null, { transform }: Style): boolean {
    if (!pathMayBeRefused(path, toDevice, pen, transform)) return false;
    checkLongPath(path, toDevice, pen, transform, { left: 0, top: 0, right: this.width, bottom: this.height });
    return true;
  }

  #backend(isUrgent: boolean): Backend {
    if (isUrgent || this.#mostWaitingBytes <= (isWaitingFutile ? MOST_DIRECT_BYTES : 0)) {
      this.#playWaiting();
      return this.#rasterizer();
    }
    const isLarge = this.#drawn !== null && this.#drawn.surface.byteLength > MOST_HANDED_BYTES;
    if (this.#waiting.byteLength >= (isLarge ? LEAST_BATCHED_BYTES : this.#mostWaitingBytes)) this.#sendOff();
    return this.#waiting;
  }

  #rasterizer(): Rasterizer {
    this.#shared?.detach();
    this.#shared = null;
    return (this.#drawn ?? this.#startDrawing()).rasterizer;
  }

  #startDrawing() {
    const surface = new Surface(this.width, this.height, this.format);
    this.#drawn = { surface, rasterizer: new Rasterizer(layerOf(surface)) };
    return this.#drawn;
  }

  #playWaiting(): void {
    this.#sendOff();
    this.#takeBack();
  }

  /** Hands the waiting commands to workers, or else plays them. */
  #sendOff(): void {
    this.#takeBack();
    const list = this.#waiting;
    if (list.count === 0) return;
    const isFew = list.byteLength < LEAST_SHARED_BYTES;
    const playing = isFew || this.#isInLayer ? null : dispatch().startPlaying(this.#frame());
    if (playing) {
      this.#handedOver = { list, playing };
      this.#waiting = new DrawingList();
    } else {
      this.#play(list);
    }
  }

  #takeBack(): void {
    if (!this.#handedOver) return;
    const { list, playing } = this.#handedOver;
    this.#handedOver = null;
    try {
      playing.finish(this.#rasterizer().target.surface);
    } catch {
      // The surface is as it was, and playing one command at a time loses only those that fail.
      this.#play(list);
    }
    list.empty();
  }

  /** Should a command fail after all, the others are still drawn, and the first error is thrown at the end. */
  #play(list: DrawingList): void {
    const rasterizer = this.#rasterizer();
    const player = new Player(list.peek());
    const errors: unknown[] = [];
    for (let index = 0; index < list.count; index++) {
      try {
        player.play(index, rasterizer);
      } catch (error) {
        errors.push(error);
      }
    }
    list.empty();
    if (errors.length > 0) throw errors[0];
  }
}

const isUrgentPicture = (picture: Picture): boolean =>
  picture.kind === "drawing" || 4 * picture.width * picture.height > MOST_WAITING_PICTURE_BYTES;

const isUrgentPaint = (paint: Paint): boolean => paint.kind === "pattern" && isUrgentPicture(paint.picture);
