// Reads a list's commands, and makes each call again on a back end.
import { BLACK } from "../color/color.ts";
import { Bounds } from "../geometry/bounds.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import type { Backend, Rectangle } from "./backend.ts";
import { CAPS, type Commands, endOf, JOINS } from "./commands.ts";
import { spreadsInk } from "./effects.ts";
import type { GlyphRun, RunShape } from "./glyphs.ts";
import { Command, Field, InkField, NONE, PathField, PenField } from "./layout.ts";
import type { Bitmap } from "./picture.ts";
import { copyOfStyle, type Paint, type Pen, PLAIN_STYLE, type Style } from "./style.ts";

const NO_DASHES: readonly number[] = [];

/**
 * Plays plain commands of one style from `player.next` on, as far as it can, and moves `next` past them. `picture` is the
 * first one's, if it has one.
 */
export type ShortCut = (player: Player<RunShape>, style: Style, picture: Bitmap | null) => void;

export function play<Run extends RunShape>(commands: Commands<Run>, backend: Backend<Run>): void {
  new Player(commands).playRest(backend);
}

/** Decodes a record only when it differs from the last command's. */
export class Player<Run extends RunShape = GlyphRun> {
  readonly commands: Commands<Run>;
  /** Where `playRest` goes on. After an error, that is just past the command which failed. */
  next = 0;
  /** Up to here, commands are in a layer that may move their ink into other rows. */
  #spreadEnd = -1;
  #style = copyOfStyle(PLAIN_STYLE);
  #styleAt = NONE;
  #transform = Matrix.IDENTITY;
  #transformAt = NONE;
  #toDevice = Matrix.IDENTITY;
  #toDeviceAt = NONE;
  #paint: Paint = { kind: "solid", color: BLACK };
  #inkAt = NONE;
  #pen: Pen | null = null;
  #penAt = NONE;
  #path: PathData | null = null;
  #pathAt = NONE;

  constructor(commands: Commands<Run>) {
    this.commands = commands;
  }

  /** Passes over the commands that miss the rows from `top` up to `bottom`. */
  playRest(backend: Backend<Run>, top = -Infinity, bottom = Infinity, shortCut?: ShortCut): void {
    const { commands } = this;
    const { count, headers } = commands;
    while (this.next < count) {
      const index = this.next;
      const at = index * Field.Count;
      const command: Command = headers[at + Field.Command];
      const misses = headers[at + Field.Bottom] <= top || headers[at + Field.Top] >= bottom;
      if (misses && index > this.#spreadEnd && command !== Command.EndLayer) {
        this.next = endOf(commands, index) + 1;
        continue;
      }
      if (shortCut && headers[at + Field.IsPlain]) {
        const { styles, pictures } = commands.resources;
        const picture = command === Command.Image ? pictures[commands.numbers[headers[at + Field.Operands]]] : null;
        shortCut(this, styles[headers[at + Field.Style]], picture as Bitmap | null);
        if (this.next > index) continue;
      }
      this.next++;
      if (command === Command.BeginLayer && spreadsInk(this.#styleOf(at))) {
        this.#spreadEnd = Math.max(this.#spreadEnd, endOf(commands, index));
      }
      this.play(index, backend);
    }
  }

  play(index: number, backend: Backend<Run>): void {
    const { headers, numbers, resources } = this.commands;
    const header = index * Field.Count;
    const at = headers[header + Field.Operands];
    const style = this.#styleOf(header);
    switch (headers[header + Field.Command] as Command) {
      case Command.Fill: {
        const rule = numbers[at + 2] ? "evenodd" : "nonzero";
        backend.fill(this.pathAt(numbers[at]), this.matrixAt(numbers[at + 1]), rule, this.#paintOf(header), style);
        break;
      }
      case Command.Stroke: {
        const pen = this.#penFrom(numbers[at + 2]);
        backend.stroke(this.pathAt(numbers[at]), this.matrixAt(numbers[at + 1]), pen, this.#paintOf(header), style);
        break;
      }
      case Command.Rectangle:
        backend.rectangle(numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3], this.#paintOf(header), style);
        break;
      case Command.Clear:
        backend.clear(numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3], style);
        break;
      case Command.Image:
        backend.image(resources.pictures[numbers[at]], this.#rectangleFrom(at + 1), this.#rectangleFrom(at + 5), style);
        break;
      case Command.Glyphs: {
        const pen = numbers[at + 1] === NONE ? null : this.#penFrom(numbers[at + 1]);
        backend.glyphs(resources.runs[numbers[at]], pen, this.#paintOf(header), style);
        break;
      }
      case Command.Pixels: {
        const pixels = resources.pixels[numbers[at]];
        const area = { x: 0, y: 0, width: pixels.width, height: pixels.height };
        backend.pixels(pixels, area, this.matrixAt(numbers[at + 1]));
        break;
      }
      case Command.BeginLayer:
        backend.beginLayer(style, numbers[at] === NONE ? undefined : this.#boundsFrom(at + 1));
        break;
      default:
        backend.endLayer();
    }
  }

  /** From the offset of its record. */
  pathAt(at: number): PathData {
    const { numbers, resources } = this.commands;
    if (numbers[at + PathField.Resource] !== NONE) return resources.paths[numbers[at + PathField.Resource]];
    if (at !== this.#pathAt) {
      const length = numbers[at + PathField.Length] | 0;
      const data = numbers.subarray(at + PathField.Data, at + PathField.Data + length);
      this.#path = { data, length, hull: this.#boundsFrom(at + PathField.Left) };
      this.#pathAt = at;
    }
    return this.#path as PathData;
  }

  matrixAt(at: number): Matrix {
    if (at === this.#transformAt) return this.#transform;
    if (at !== this.#toDeviceAt) this.#toDevice = this.#matrixFrom(at);
    this.#toDeviceAt = at;
    return this.#toDevice;
  }

  /** Good until the next command. */
  #styleOf(header: number): Style {
    const { headers, numbers, resources } = this.commands;
    const styleAt = headers[header + Field.Style];
    const transformAt = headers[header + Field.Transform];
    if (styleAt !== this.#styleAt) this.#style = copyOfStyle(resources.styles[styleAt]);
    if (transformAt !== this.#transformAt) this.#transform = this.#matrixFrom(transformAt);
    this.#styleAt = styleAt;
    this.#transformAt = transformAt;
    this.#style.transform = this.#transform;
    this.#style.globalAlpha = numbers[headers[header + Field.Ink] + InkField.GlobalAlpha];
    return this.#style;
  }

  #paintOf(header: number): Paint {
    const { headers, numbers, resources } = this.commands;
    const at = headers[header + Field.Ink];
    if (at === this.#inkAt) return this.#paint;
    this.#inkAt = at;
    if (numbers[at + InkField.Paint] !== NONE) this.#paint = resources.paints[numbers[at + InkField.Paint]];
    else {
      const red = numbers[at + InkField.Red];
      const green = numbers[at + InkField.Green];
      const blue = numbers[at + InkField.Blue];
      this.#paint = { kind: "solid", color: { red, green, blue, alpha: numbers[at + InkField.Alpha] } };
    }
    return this.#paint;
  }

  #penFrom(at: number): Pen {
    const { numbers, resources } = this.commands;
    if (at === this.#penAt) return this.#pen as Pen;
    this.#penAt = at;
    this.#pen = {
      lineWidth: numbers[at + PenField.Width],
      lineCap: CAPS[numbers[at + PenField.Cap]],
      lineJoin: JOINS[numbers[at + PenField.Join]],
      miterLimit: numbers[at + PenField.MiterLimit],
      lineDash: numbers[at + PenField.Dashes] === NONE ? NO_DASHES : resources.dashes[numbers[at + PenField.Dashes]],
      lineDashOffset: numbers[at + PenField.DashOffset],
    };
    return this.#pen;
  }

  #matrixFrom(at: number): Matrix {
    const { numbers } = this.commands;
    return new Matrix(numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3], numbers[at + 4], numbers[at + 5]);
  }

  #boundsFrom(at: number): Bounds {
    const { numbers } = this.commands;
    return new Bounds().set(numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3]);
  }

  #rectangleFrom(at: number): Rectangle {
    const { numbers } = this.commands;
    return { x: numbers[at], y: numbers[at + 1], width: numbers[at + 2], height: numbers[at + 3] };
  }
}
