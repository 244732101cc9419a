// Tells what each command of a list amounts to, without the cost of playing it.
import { climbOf } from "../geometry/climb.ts";
import type { Commands } from "./commands.ts";
import type { RunShape } from "./glyphs.ts";
import { Command, Field, InkField, NONE, PathField, PenField } from "./layout.ts";
import type { Picture } from "./picture.ts";
import { Player } from "./play.ts";
import { type Mutable, PLAIN_STYLE, type Style } from "./style.ts";

/** Of a long list, only about this many of the small commands are looked at. */
const SAMPLE_SIZE = 64;
const SMALL_PIXELS = 2 ** 13;
/** A shorter path cannot be very tangled. Of a longer one, this many numbers at its start stand for all. */
const LEAST_CLIMBING_NUMBERS = 1024;
const SURVEYED_NUMBERS = 192;

export interface Summary {
  /** How many commands it stands for. */
  readonly weight: number;
  /** Its extent, within the sheet. */
  readonly top: number;
  readonly bottom: number;
  readonly columns: number;
  /** Without its transform and alpha. */
  readonly style: Style;
  readonly isSolid: boolean;
  readonly isText: boolean;
  readonly isStroke: boolean;
  readonly isDashed: boolean;
  /** In numbers; 0 without a path. */
  readonly pathLength: number;
  /** About how many rows a long path passes, up and down. */
  readonly climb: number;
  readonly picture: Picture | null;
  /** Whether the picture lands wider or narrower than it is. */
  readonly isResampled: boolean;
}

/** `visit` gets the same object each time. */
export function survey(
  commands: Commands<RunShape>,
  width: number,
  height: number,
  visit: (summary: Summary) => void,
): void {
  const { count, headers, numbers, resources } = commands;
  const player = new Player(commands);
  // An odd stride does not fall in step with commands that come in pairs.
  const stride = Math.floor(count / SAMPLE_SIZE) | 1;
  const summary = { style: PLAIN_STYLE } as Mutable<Summary>;
  for (let at = 0, smallCount = 0; at < headers.length; at += Field.Count) {
    const command: Command = headers[at + Field.Command];
    const area =
      (headers[at + Field.Right] - headers[at + Field.Left]) * (headers[at + Field.Bottom] - headers[at + Field.Top]);
    const isSmall = area < SMALL_PIXELS && (headers[at + Field.IsPlain] === 1 || command === Command.Glyphs);
    if (isSmall && smallCount++ % stride !== 0) continue;
    summary.weight = isSmall ? stride : 1;
    summary.top = Math.max(headers[at + Field.Top], 0);
    summary.bottom = Math.min(headers[at + Field.Bottom], height);
    summary.columns = Math.min(headers[at + Field.Right], width) - Math.max(headers[at + Field.Left], 0);
    if (summary.top >= summary.bottom || summary.columns <= 0 || command === Command.EndLayer) continue;
    const operands = headers[at + Field.Operands];
    const paint = numbers[headers[at + Field.Ink] + InkField.Paint];
    const pen =
      command === Command.Stroke ? numbers[operands + 2] : command === Command.Glyphs ? numbers[operands + 1] : NONE;
    const hasPath = command === Command.Fill || command === Command.Stroke;
    summary.style = resources.styles[headers[at + Field.Style]];
    summary.picture = command === Command.Image ? resources.pictures[numbers[operands]] : null;
    summary.isSolid = paint === NONE && !summary.picture;
    summary.isText = command === Command.Glyphs;
    summary.isStroke = pen !== NONE;
    summary.isDashed = pen !== NONE && numbers[pen + PenField.Dashes] !== NONE;
    summary.isResampled = !!summary.picture && summary.columns !== numbers[operands + 3];
    summary.pathLength = hasPath ? numbers[numbers[operands] + PathField.Length] : 0;
    summary.climb = 0;
    if (summary.pathLength > LEAST_CLIMBING_NUMBERS) {
      const { data, length, hull } = player.pathAt(numbers[operands]);
      const start = { data, length: SURVEYED_NUMBERS, hull };
      summary.climb = (climbOf(start, player.matrixAt(numbers[operands + 1]), height) * length) / SURVEYED_NUMBERS;
    }
    visit(summary);
  }
}
