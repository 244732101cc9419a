// Reads a list's commands, and makes each call again on a back end.
import { BLACK } from "../color/color.ts";
import type { Pixels } from "../color/pixels.ts";
import { Bounds } from "../geometry/bounds.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import type { Backend, Rectangle } from "./backend.ts";
import type { Clip } from "./clip.ts";
import { spreadsInk } from "./effects.ts";
import type { GlyphRun } from "./glyphs.ts";
import { CAPS, Command, type Commands, Field, JOINS, NONE, PATH_DATA, QUALITIES } from "./layout.ts";
import type { Picture } from "./picture.ts";
import { copyOfStyle, type Filter, OPERATORS, type Paint, type Pen, PLAIN_STYLE, type Style } from "./style.ts";

const NOTHING: readonly never[] = [];

/** Plays every command, or only those that reach the rows from `top` up to `bottom`. */
export function play(commands: Commands, backend: Backend, top = -Infinity, bottom = Infinity): void {
  const player = new Player(commands);
  const { count, headers } = commands;
  /** Up to here, commands are in a layer that may move their ink into the rows. */
  let spreadEnd = -1;
  for (let index = 0; index < count; index++) {
    const at = index * Field.Count;
    const misses = headers[at + Field.Bottom] <= top || headers[at + Field.Top] >= bottom;
    const command: Command = headers[at];
    if (misses && index > spreadEnd && command !== Command.EndLayer) {
      index = player.endOf(index);
      continue;
    }
    player.play(index, backend);
    if (command === Command.BeginLayer && spreadsInk(player.styleOf(index))) {
      spreadEnd = Math.max(spreadEnd, player.endOf(index));
    }
  }
}

/** Decodes a record only when it differs from the last command's. */
export class Player {
  readonly #commands: Commands;
  readonly #style = copyOfStyle(PLAIN_STYLE);
  #styleAt = NONE;
  #transformAt = NONE;
  #toDevice = Matrix.IDENTITY;
  #toDeviceAt = NONE;
  #paint: Paint = { kind: "solid", color: BLACK };
  #paintAt = NONE;
  #pen: Pen | null = null;
  #penAt = NONE;
  #path: PathData | null = null;
  #pathAt = NONE;

  constructor(commands: Commands) {
    this.#commands = commands;
  }

  /** The index of the command that ends this one: its own, unless it begins a layer. */
  endOf(index: number): number {
    const { headers, numbers, count } = this.#commands;
    const header = index * Field.Count;
    if (headers[header] !== Command.BeginLayer) return index;
    const end = numbers[headers[header + Field.Operands]];
    return end === NONE ? count - 1 : end;
  }

  /** Of a fill or a stroke. */
  pathOf(index: number): { path: PathData; toDevice: Matrix } {
    const { headers, numbers } = this.#commands;
    const at = headers[index * Field.Count + Field.Operands];
    return { path: this.#pathFrom(numbers[at]), toDevice: this.#toDeviceFrom(numbers[at + 1]) };
  }

  play(index: number, backend: Backend): void {
    const { headers, numbers, resources } = this.#commands;
    const at = headers[index * Field.Count + Field.Operands];
    const style = this.styleOf(index);
    const paint = this.#paintOf(index);
    switch (headers[index * Field.Count] as Command) {
      case Command.Fill: {
        const rule = numbers[at + 2] ? "evenodd" : "nonzero";
        backend.fill(this.#pathFrom(numbers[at]), this.#toDeviceFrom(numbers[at + 1]), rule, paint, style);
        break;
      }
      case Command.Stroke: {
        const pen = this.#penOf(index) as Pen;
        backend.stroke(this.#pathFrom(numbers[at]), this.#toDeviceFrom(numbers[at + 1]), pen, paint, style);
        break;
      }
      case Command.Rectangle:
        backend.rectangle(numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3], paint, style);
        break;
      case Command.Clear:
        backend.clear(numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3], style);
        break;
      case Command.Image:
        backend.image(
          resources[numbers[at]] as Picture,
          this.#rectangleFrom(at + 1),
          this.#rectangleFrom(at + 5),
          style,
        );
        break;
      case Command.Glyphs:
        backend.glyphs(resources[numbers[at]] as GlyphRun, this.#penOf(index), paint, style);
        break;
      case Command.Pixels: {
        const pixels = resources[numbers[at]] as Pixels;
        const area = { x: 0, y: 0, width: pixels.width, height: pixels.height };
        backend.pixels(pixels, area, this.#toDeviceFrom(numbers[at + 1]));
        break;
      }
      case Command.BeginLayer:
        backend.beginLayer(style, numbers[at] === NONE ? undefined : this.#boundsFrom(at + 1));
        break;
      default:
        backend.endLayer();
    }
  }

  /** Good until the next command. */
  styleOf(index: number): Style {
    const { headers, numbers, resources } = this.#commands;
    const style = this.#style;
    const transformAt = headers[index * Field.Count + Field.Transform];
    let at = headers[index * Field.Count + Field.Style];
    if (at === NONE) return style;
    if (transformAt !== this.#transformAt) style.transform = this.#matrixFrom(transformAt);
    this.#transformAt = transformAt;
    if (at === this.#styleAt) return style;
    this.#styleAt = at;
    const clip = numbers[at++];
    const filters = numbers[at++];
    style.clip = clip === NONE ? null : (resources[clip] as Clip);
    style.filters = filters === NONE ? NOTHING : (resources[filters] as Filter[]);
    style.globalAlpha = numbers[at++];
    style.operator = OPERATORS[numbers[at++]];
    style.shadowColor = { red: numbers[at++], green: numbers[at++], blue: numbers[at++], alpha: numbers[at++] };
    style.shadowBlur = numbers[at++];
    style.shadowOffsetX = numbers[at++];
    style.shadowOffsetY = numbers[at++];
    style.imageSmoothingEnabled = numbers[at++] === 1;
    style.imageSmoothingQuality = QUALITIES[numbers[at++]];
    style.antialias = numbers[at] === 1;
    return style;
  }

  #paintOf(index: number): Paint {
    const { headers, numbers, resources } = this.#commands;
    const at = headers[index * Field.Count + Field.Paint];
    if (at === NONE || at === this.#paintAt) return this.#paint;
    this.#paintAt = at;
    if (numbers[at] !== NONE) this.#paint = resources[numbers[at]] as Paint;
    else {
      const color = { red: numbers[at + 1], green: numbers[at + 2], blue: numbers[at + 3], alpha: numbers[at + 4] };
      this.#paint = { kind: "solid", color };
    }
    return this.#paint;
  }

  #penOf(index: number): Pen | null {
    const { headers, numbers, resources } = this.#commands;
    const at = headers[index * Field.Count + Field.Pen];
    if (at === NONE) return null;
    if (at === this.#penAt) return this.#pen;
    this.#penAt = at;
    this.#pen = {
      lineWidth: numbers[at + 1],
      lineCap: CAPS[numbers[at + 2]],
      lineJoin: JOINS[numbers[at + 3]],
      miterLimit: numbers[at + 4],
      lineDash: numbers[at] === NONE ? NOTHING : (resources[numbers[at]] as number[]),
      lineDashOffset: numbers[at + 5],
    };
    return this.#pen;
  }

  #pathFrom(at: number): PathData {
    const { numbers, resources } = this.#commands;
    if (numbers[at] !== NONE) return resources[numbers[at]] as PathData;
    if (at !== this.#pathAt) {
      const length = numbers[at + 1] | 0;
      const data = numbers.subarray(at + PATH_DATA, at + PATH_DATA + length);
      this.#path = { data, length, hull: this.#boundsFrom(at + 2) };
      this.#pathAt = at;
    }
    return this.#path as PathData;
  }

  #toDeviceFrom(at: number): Matrix {
    if (at !== this.#toDeviceAt) this.#toDevice = this.#matrixFrom(at);
    this.#toDeviceAt = at;
    return this.#toDevice;
  }

  #matrixFrom(at: number): Matrix {
    const { numbers } = this.#commands;
    return new Matrix(numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3], numbers[at + 4], numbers[at + 5]);
  }

  #boundsFrom(at: number): Bounds {
    const { numbers } = this.#commands;
    return new Bounds().set(numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3]);
  }

  #rectangleFrom(at: number): Rectangle {
    const { numbers } = this.#commands;
    return { x: numbers[at], y: numbers[at + 1], width: numbers[at + 2], height: numbers[at + 3] };
  }
}
