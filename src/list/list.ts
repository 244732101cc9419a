import type { Pixels } from "../color/pixels.ts";
import { Bounds } from "../geometry/bounds.ts";
import type { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import type { Backend, Rectangle } from "./backend.ts";
import { extentOfPath, extentOfRectangle, extentOfRun, withClip, withEffects } from "./extent.ts";
import type { GlyphRun } from "./glyphs.ts";
import { Command, type Commands, FARTHEST, Field, NONE } from "./layout.ts";
import type { Bitmap, Picture } from "./picture.ts";
import { Records } from "./records.ts";
import { copyOfStyle, type FillRule, type Paint, type Pen, type Style } from "./style.ts";

const FIRST_CAPACITY = 16;
/** What a character of a run keeps alive, should the text caches let go of its word. */
const BYTES_PER_CHARACTER = 48;

/** In this order, NaN gives the larger extent. */
const toLeast = (edge: number): number => (edge > -FARTHEST ? Math.min(Math.floor(edge), FARTHEST) : -FARTHEST);
const toMost = (edge: number): number => (edge < FARTHEST ? Math.max(Math.ceil(edge), -FARTHEST) : FARTHEST);

/** The back end that keeps its commands, to be played on another. Each call adds exactly one. */
export class DrawingList implements Backend, Commands {
  count = 0;
  headers: Int32Array = new Int32Array(FIRST_CAPACITY * Field.Count);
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

  get numbers(): Float64Array {
    return this.#records.numbers;
  }

  get resources(): readonly unknown[] {
    return this.#records.resources;
  }

  get pictures(): readonly Picture[] {
    return this.#records.pictures;
  }

  /** About how much memory the commands take and keep alive. */
  get byteLength(): number {
    return 4 * Field.Count * this.count + 8 * this.#records.length + this.#records.heldBytes;
  }

  /** The commands so far, as they are. Later ones only go after them, so nothing is copied. */
  snapshot(): Commands {
    this.#isShared = true;
    return this.peek();
  }

  /** Like a snapshot, but good only until `empty`. */
  peek(): Commands {
    const { count, headers, numbers, resources } = this;
    const numberCount = this.#records.length;
    return {
      count,
      headers: headers.subarray(0, count * Field.Count),
      numbers: numbers.subarray(0, numberCount),
      resources,
    };
  }

  /** Drops every command. */
  empty(): void {
    if (this.count === 0) return;
    if (this.#isShared) this.headers = new Int32Array(FIRST_CAPACITY * Field.Count);
    else for (const picture of this.pictures) (picture as Bitmap).letGo?.();
    this.#records = this.#isShared ? new Records() : new Records(this.numbers);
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

  fill(path: PathData, toDevice: Matrix, rule: FillRule, paint: Paint, style: Style): void {
    const records = this.#records;
    const operands = records.add(records.path(path), records.transform(toDevice, 1), +(rule === "evenodd"));
    const extent = withEffects(extentOfPath(path, toDevice, null, style.transform), style);
    this.#add(Command.Fill, extent, operands, style, records.paint(paint), NONE);
  }

  stroke(path: PathData, toDevice: Matrix, pen: Pen, paint: Paint, style: Style): void {
    const records = this.#records;
    const operands = records.add(records.path(path), records.transform(toDevice, 1));
    const extent = withEffects(extentOfPath(path, toDevice, pen, style.transform), style);
    this.#add(Command.Stroke, extent, operands, style, records.paint(paint), records.pen(pen));
  }

  rectangle(x: number, y: number, width: number, height: number, paint: Paint, style: Style): void {
    const records = this.#records;
    const extent = withEffects(extentOfRectangle(x, y, width, height, style.transform), style);
    this.#add(Command.Rectangle, extent, records.add(x, y, width, height), style, records.paint(paint), NONE);
  }

  clear(x: number, y: number, width: number, height: number, style: Style): void {
    const extent = withClip(extentOfRectangle(x, y, width, height, style.transform), style);
    this.#add(Command.Clear, extent, this.#records.add(x, y, width, height), style, NONE, NONE);
  }

  image(picture: Picture, source: Rectangle, destination: Rectangle, style: Style): void {
    const records = this.#records;
    const { x, y, width, height } = destination;
    const operands = records.add(records.picture(picture), source.x, source.y, source.width, source.height);
    records.add(x, y, width, height);
    if (picture.kind === "drawing") this.#nestedWork += picture.work;
    const extent = withEffects(extentOfRectangle(x, y, width, height, style.transform), style);
    this.#add(Command.Image, extent, operands, style, NONE, NONE);
  }

  glyphs(run: GlyphRun, pen: Pen | null, paint: Paint, style: Style): void {
    const records = this.#records;
    const operands = records.add(records.hold(run, BYTES_PER_CHARACTER * run.text.length));
    const extent = withEffects(extentOfRun(run, pen, style.transform), style);
    this.#add(Command.Glyphs, extent, operands, style, records.paint(paint), pen ? records.pen(pen) : NONE);
  }

  pixels(pixels: Pixels, area: Rectangle, toDevice: Matrix): void {
    const records = this.#records;
    const part = copyOfArea(pixels, area);
    const placed = toDevice.translate(area.x, area.y);
    const operands = records.add(records.hold(part, part.data.byteLength), records.transform(placed, 1));
    this.#add(Command.Pixels, extentOfRectangle(0, 0, area.width, area.height, placed), operands, null, NONE, NONE);
  }

  beginLayer(style: Style): void {
    this.#openLayers.push({ index: this.count, style: copyOfStyle(style) });
    this.#add(Command.BeginLayer, Bounds.everywhere(), this.#records.add(NONE, 0, 0, 0, 0), style, NONE, NONE);
  }

  /** A layer whose beginning has been played and dropped just ends. */
  endLayer(): void {
    const layer = this.#openLayers.pop();
    let extent = Bounds.everywhere();
    if (layer) {
      const inside = this.#extentFrom(layer.index + 1);
      const operands = this.headers[layer.index * Field.Count + Field.Operands];
      this.numbers.set([this.count, inside.left, inside.top, inside.right, inside.bottom], operands);
      extent = withEffects(inside, layer.style);
      this.#setExtent(layer.index, extent);
    }
    this.#add(Command.EndLayer, extent, NONE, null, NONE, NONE);
  }

  #extentFrom(first: number): Bounds {
    const { headers, numbers } = this;
    const [all, one] = [new Bounds(), new Bounds()];
    for (let index = first; index < this.count; index++) {
      const at = index * Field.Count;
      all.add(
        one.set(
          headers[at + Field.Left],
          headers[at + Field.Top],
          headers[at + Field.Right],
          headers[at + Field.Bottom],
        ),
      );
      if (headers[at] === Command.BeginLayer) index = numbers[headers[at + Field.Operands]];
    }
    return all.isEmpty ? all.set(0, 0, 0, 0) : all;
  }

  #add(command: Command, extent: Bounds, operands: number, style: Style | null, paint: number, pen: number): void {
    const at = this.count * Field.Count;
    if (at === this.headers.length) {
      const larger = new Int32Array(4 * at);
      larger.set(this.headers);
      this.headers = larger;
    }
    const { headers } = this;
    this.#setExtent(this.count++, extent);
    headers[at + Field.Command] = command;
    headers[at + Field.Operands] = operands;
    headers[at + Field.Transform] = style ? this.#records.transform(style.transform, 0) : NONE;
    headers[at + Field.Style] = style ? this.#records.style(style) : NONE;
    headers[at + Field.Paint] = paint;
    headers[at + Field.Pen] = pen;
  }

  #setExtent(index: number, { left, top, right, bottom }: Bounds): void {
    const { headers } = this;
    const at = index * Field.Count;
    headers[at + Field.Left] = toLeast(left);
    headers[at + Field.Top] = toLeast(top);
    headers[at + Field.Right] = toMost(right);
    headers[at + Field.Bottom] = toMost(bottom);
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
