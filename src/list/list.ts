import type { Pixels } from "../color/pixels.ts";
import { Bounds } from "../geometry/bounds.ts";
import type { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import { LONG_PATH } from "../kernel/abi.ts";
import type { Backend, Rectangle } from "./backend.ts";
import { type Commands, endOf, readExtent } from "./commands.ts";
import { styleOfLayer } from "./effects.ts";
import { areaRead, extentOfPath, extentOfRectangle, extentOfRun, FARTHEST, withEffects } from "./extent.ts";
import { type GlyphRun, hasColorGlyphs, placeRun } from "./glyphs.ts";
import type { Holdings } from "./holdings.ts";
import { Command, Field, NONE } from "./layout.ts";
import type { Picture } from "./picture.ts";
import { Records } from "./records.ts";
import { isSmallText } from "./small-text.ts";
import { copyOfStyle, type FillRule, type Paint, type Pen, PLAIN_STYLE, type Style } from "./style.ts";

const FIRST_CAPACITY = 16;

/** The back end that keeps its commands, to be played on another. Each call adds exactly one. */
export class DrawingList implements Backend {
  count = 0;
  #headers: Int32Array = new Int32Array(FIRST_CAPACITY * Field.Count);
  #records = new Records();
  #openLayers: { readonly index: number; readonly style: Style }[] = [];
  /** Whether a snapshot looks at the storage, which then cannot be used again. */
  #isShared = false;
  #nestedWork = 0;

  /** How many commands it takes to play, those of the drawings that it draws included. */
  get work(): number {
    return this.count + this.#nestedWork + this.#records.patternWork;
  }

  get hasOpenLayer(): boolean {
    return this.#openLayers.length > 0;
  }

  get holdings(): Holdings {
    return this.#records.holdings;
  }

  /** About how much memory the commands take, with all that they hold but pictures. */
  get ownBytes(): number {
    const records = this.#records;
    return 4 * Field.Count * this.count + 8 * records.length + records.holdings.ownBytes;
  }

  get byteLength(): number {
    return this.ownBytes + this.holdings.pictureBytes;
  }

  /** The commands so far, as they are. Later ones only go after them, so nothing is copied. */
  snapshot(): Commands {
    this.#isShared = true;
    this.holdings.commandBytes = this.ownBytes - this.holdings.ownBytes;
    return this.peek();
  }

  /** Like a snapshot, but good only until `empty`. */
  peek(): Commands {
    const { count } = this;
    const { numbers, length, holdings } = this.#records;
    const headers = this.#headers.subarray(0, count * Field.Count);
    return { count, headers, numbers: numbers.subarray(0, length), resources: holdings };
  }

  /** Drops every command. */
  empty(): void {
    if (this.count === 0) return;
    if (this.#isShared) this.#headers = new Int32Array(FIRST_CAPACITY * Field.Count);
    else this.holdings.release();
    this.#records = this.#isShared ? new Records() : new Records(this.#records.numbers);
    this.count = 0;
    this.#nestedWork = 0;
    this.#openLayers = [];
    this.#isShared = false;
  }

  /** Takes back the last command, which must not have ended a layer. */
  dropLast(): void {
    this.count--;
    if (this.#openLayers.at(-1)?.index === this.count) this.#openLayers.pop();
  }

  /** The pixels that the last command may change. */
  lastExtent(): Bounds {
    return readExtent(this.peek(), this.count - 1, new Bounds());
  }

  fill(path: PathData, toDevice: Matrix, rule: FillRule, paint: Paint, style: Style): void {
    const records = this.#records;
    const operands = records.three(records.path(path), records.pathTransform(toDevice), rule === "evenodd" ? 1 : 0);
    const isSmall = path.length > 0 && path.length < LONG_PATH;
    this.#add(Command.Fill, extentOfPath(path, toDevice, null, style.transform), operands, paint, style, isSmall);
  }

  stroke(path: PathData, toDevice: Matrix, pen: Pen, paint: Paint, style: Style): void {
    const records = this.#records;
    const operands = records.three(records.path(path), records.pathTransform(toDevice), records.pen(pen));
    const isSmall = path.length > 0 && path.length < LONG_PATH && pen.lineDash.length === 0;
    this.#add(Command.Stroke, extentOfPath(path, toDevice, pen, style.transform), operands, paint, style, isSmall);
  }

  rectangle(x: number, y: number, width: number, height: number, paint: Paint, style: Style): void {
    const operands = this.#records.four(x, y, width, height);
    this.#add(Command.Rectangle, extentOfRectangle(x, y, width, height, style.transform), operands, paint, style, true);
  }

  clear(x: number, y: number, width: number, height: number, { transform, clip, antialias }: Style): void {
    const style = { ...PLAIN_STYLE, transform, clip, antialias };
    const operands = this.#records.four(x, y, width, height);
    this.#add(Command.Clear, extentOfRectangle(x, y, width, height, transform), operands, null, style, false);
  }

  image(picture: Picture, source: Rectangle, destination: Rectangle, style: Style): void {
    const records = this.#records;
    const { x, y, width, height } = destination;
    const index = records.holdings.addPicture(picture, areaRead(source, destination, style.transform));
    const operands = records.reserve(1);
    records.numbers[operands] = index;
    records.four(source.x, source.y, source.width, source.height);
    records.four(x, y, width, height);
    if (picture.kind === "drawing") this.#nestedWork += picture.work;
    const hasMipmaps = style.imageSmoothingEnabled && style.imageSmoothingQuality !== "low";
    const isSprite = picture.kind === "bitmap" && !picture.isDecodedAsDrawn && !hasMipmaps;
    this.#add(Command.Image, extentOfRectangle(x, y, width, height, style.transform), operands, null, style, isSprite);
  }

  glyphs(run: GlyphRun, pen: Pen | null, paint: Paint, style: Style): void {
    const records = this.#records;
    const { e, f } = placeRun(run, style.transform);
    const operands = records.four(records.holdings.addRun(run), pen ? records.pen(pen) : NONE, e, f);
    const isSmall = isSmallText(run, pen, paint, style) && !hasColorGlyphs(run);
    this.#add(Command.Glyphs, extentOfRun(run, pen, style.transform), operands, paint, style, isSmall);
  }

  pixels(pixels: Pixels, area: Rectangle, toDevice: Matrix): void {
    const records = this.#records;
    const placed = toDevice.translate(area.x, area.y);
    const operands = records.three(
      records.holdings.addPixels(copyOfArea(pixels, area)),
      records.pathTransform(placed),
      0,
    );
    this.#add(
      Command.Pixels,
      extentOfRectangle(0, 0, area.width, area.height, placed),
      operands,
      null,
      PLAIN_STYLE,
      false,
    );
  }

  beginLayer(given: Style): void {
    const style = copyOfStyle(styleOfLayer(given));
    const operands = this.#records.reserve(5);
    this.#records.numbers[operands] = NONE;
    this.#openLayers.push({ index: this.count, style });
    this.#add(Command.BeginLayer, Bounds.everywhere(), operands, null, style, false);
  }

  /** A layer whose beginning has been played and dropped just ends. */
  endLayer(): void {
    const layer = this.#openLayers.pop();
    let extent = Bounds.everywhere();
    if (layer) {
      const inside = this.#extentFrom(layer.index + 1);
      const operands = this.#headers[layer.index * Field.Count + Field.Operands];
      this.#records.numbers.set([this.count, inside.left, inside.top, inside.right, inside.bottom], operands);
      extent = withEffects(inside, layer.style);
      this.#setExtent(layer.index, extent);
    }
    this.#add(Command.EndLayer, extent, NONE, null, PLAIN_STYLE, false);
  }

  #extentFrom(first: number): Bounds {
    const commands = this.peek();
    const [all, one] = [new Bounds(), new Bounds()];
    for (let index = first; index < this.count; index = endOf(commands, index) + 1) {
      all.add(readExtent(commands, index, one));
    }
    return all.isEmpty ? all.set(0, 0, 0, 0) : all;
  }

  /** `figure` is the extent before the style's effects. `isSmall` is whether the kernel could take the shape unaided. */
  #add(command: Command, figure: Bounds, operands: number, paint: Paint | null, style: Style, isSmall: boolean): void {
    const records = this.#records;
    const at = this.count * Field.Count;
    if (at === this.#headers.length) this.#grow();
    const headers = this.#headers;
    headers[at + Field.Command] = command;
    headers[at + Field.Operands] = operands;
    headers[at + Field.Transform] = records.transform(style.transform);
    headers[at + Field.Style] = records.style(style);
    headers[at + Field.Ink] = records.ink(paint, style.globalAlpha);
    const { isStylePlain } = records;
    headers[at + Field.IsPlain] =
      isSmall && isStylePlain && records.isTransformPlain && (paint === null || paint.kind === "solid") ? 1 : 0;
    this.#setExtent(this.count++, isStylePlain && !style.clip ? figure : withEffects(figure, style));
  }

  /** In this order, NaN gives the larger extent. */
  #setExtent(index: number, { left, top, right, bottom }: Bounds): void {
    const headers = this.#headers;
    const at = index * Field.Count;
    headers[at + Field.Left] = left > -FARTHEST ? (left < FARTHEST ? Math.floor(left) : FARTHEST) : -FARTHEST;
    headers[at + Field.Top] = top > -FARTHEST ? (top < FARTHEST ? Math.floor(top) : FARTHEST) : -FARTHEST;
    headers[at + Field.Right] = right < FARTHEST ? (right > -FARTHEST ? Math.ceil(right) : -FARTHEST) : FARTHEST;
    headers[at + Field.Bottom] = bottom < FARTHEST ? (bottom > -FARTHEST ? Math.ceil(bottom) : -FARTHEST) : FARTHEST;
  }

  #grow(): void {
    const larger = new Int32Array(4 * this.#headers.length);
    larger.set(this.#headers);
    this.#headers = larger;
  }
}

function copyOfArea({ data, width: stride, colorSpace }: Pixels, { x, y, width, height }: Rectangle): Pixels {
  const copy = data.BYTES_PER_ELEMENT === 4 ? new Float32Array(4 * width * height) : new Uint8Array(4 * width * height);
  for (let row = 0; row < height; row++) {
    const from = 4 * ((y + row) * stride + x);
    copy.set(data.subarray(from, from + 4 * width), 4 * row * width);
  }
  return { width, height, colorSpace, data: copy };
}
