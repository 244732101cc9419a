// Plays a run of plain commands straight from a copy of the list, so that a small shape costs JavaScript nothing.
// This is AssemblyScript.

import { Rule } from "../../kernel/abi";
import { fillPath, fillRectangle, strokePath, usePlainColor } from "../../kernel/plain";
import { drawSprite } from "../../kernel/plain-image";
import { drawText } from "../../kernel/plain-text";
import { staticRecord } from "../../kernel/record";
import { Scratch } from "../../kernel/scratch";
import { Command, Field, InkField, NONE, PathField, PenField } from "../layout";

const list = staticRecord<Scratch>();

/** The index of the first command that has not been begun. It is in memory, so that it can be read after a trap. */
export const nextCommand = memory.data(4, 4);

export function reserveList(bytes: usize): usize {
  return list.reserve(bytes);
}

// @inline
function fieldOf(header: usize, field: Field): i32 {
  return load<i32>(header + (field << 2));
}

// @inline
function numberOf(record: usize, index: i32): f64 {
  return load<f64>(record + (index << 3));
}

/** The record whose offset is the operand at `index`. */
// @inline
function recordOf(numbers: usize, operands: usize, index: i32): usize {
  return numbers + (i32(numberOf(operands, index)) << 3);
}

/**
 * Goes on while the commands are plain and have the first one's style, and passes over those that miss the rows from
 * `top` up to `bottom`. It also stops at one that needs a clip mask which has not been drawn, or another picture than
 * the first one's.
 */
export function playPlain(numbers: usize, headers: usize, first: i32, count: i32, top: i32, bottom: i32): void {
  const style = fieldOf(headers + first * (Field.Count << 2), Field.Style);
  const picture = pictureOf(numbers, headers + first * (Field.Count << 2));
  let ink = NONE;
  for (let index = first; index < count; index++) {
    const header = headers + index * (Field.Count << 2);
    if (!fieldOf(header, Field.IsPlain) || fieldOf(header, Field.Style) !== style) return;
    store<i32>(nextCommand, index + 1);
    if (fieldOf(header, Field.Bottom) <= top || fieldOf(header, Field.Top) >= bottom) continue;
    let isDone = false;
    if (fieldOf(header, Field.Command) === Command.Image) {
      isDone = pictureOf(numbers, header) === picture && playImage(numbers, header);
      ink = NONE;
    } else {
      if (fieldOf(header, Field.Ink) !== ink) useInk(numbers + (fieldOf(header, Field.Ink) << 3));
      ink = fieldOf(header, Field.Ink);
      isDone = playShape(numbers, header);
    }
    if (!isDone) {
      store<i32>(nextCommand, index);
      return;
    }
  }
}

// @inline
function pictureOf(numbers: usize, header: usize): i32 {
  if (fieldOf(header, Field.Command) !== Command.Image) return NONE;
  return i32(numberOf(numbers, fieldOf(header, Field.Operands)));
}

// @inline
function playImage(numbers: usize, header: usize): bool {
  const source = numbers + ((fieldOf(header, Field.Operands) + 1) << 3);
  const alpha = numberOf(numbers, fieldOf(header, Field.Ink) + InkField.GlobalAlpha);
  return drawSprite(source, source + 32, numbers + (fieldOf(header, Field.Transform) << 3), alpha);
}

// @inline
function useInk(ink: usize): void {
  const alpha = numberOf(ink, InkField.Alpha) * numberOf(ink, InkField.GlobalAlpha);
  usePlainColor(numberOf(ink, InkField.Red), numberOf(ink, InkField.Green), numberOf(ink, InkField.Blue), alpha);
}

// @inline
function playShape(numbers: usize, header: usize): bool {
  const operands = numbers + (fieldOf(header, Field.Operands) << 3);
  const transform = numbers + (fieldOf(header, Field.Transform) << 3);
  const command = fieldOf(header, Field.Command);
  if (command === Command.Rectangle) {
    return fillRectangle(
      numberOf(operands, 0),
      numberOf(operands, 1),
      numberOf(operands, 2),
      numberOf(operands, 3),
      transform,
      false,
    );
  }
  if (command === Command.Glyphs) return playGlyphs(numbers, operands, transform);
  const record = recordOf(numbers, operands, 0);
  const path = record + (PathField.Data << 3);
  const end = path + (i32(numberOf(record, PathField.Length)) << 3);
  const toDevice = recordOf(numbers, operands, 1);
  if (command === Command.Fill)
    return fillPath(path, end, toDevice, numberOf(operands, 2) ? Rule.EvenOdd : Rule.NonZero);
  const pen = recordOf(numbers, operands, 2);
  const cap = i32(numberOf(pen, PenField.Cap));
  const join = i32(numberOf(pen, PenField.Join));
  return strokePath(
    path,
    end,
    toDevice,
    numberOf(pen, PenField.Width),
    cap,
    join,
    numberOf(pen, PenField.MiterLimit),
    transform,
  );
}

// @inline
function playGlyphs(numbers: usize, operands: usize, transform: usize): bool {
  const pen = recordOf(numbers, operands, 1);
  const isStroked = numberOf(operands, 1) !== NONE;
  return drawText(
    i32(numberOf(operands, 0)),
    transform,
    numberOf(operands, 2),
    numberOf(operands, 3),
    isStroked ? numberOf(pen, PenField.Width) : 0,
    isStroked ? i32(numberOf(pen, PenField.Join)) : 0,
    isStroked ? numberOf(pen, PenField.MiterLimit) : 0,
  );
}
