// A CID-keyed CFF font of the given outlines, in which a glyph's CID is its index (Adobe Technical Notes 5176 and 5177).
import { bigEndian, concat, type Piece } from "../../../codecs/bytes.ts";
import { Matrix } from "../../../geometry/matrix.ts";
import { traceOutline } from "../../outline.ts";
import { EM, type SubsetGlyph } from "./program.ts";

const Operator = { moveTo: 21, lineTo: 5, curveTo: 8, end: 14 } as const;
const Key = {
  registry: [12, 30],
  glyphCount: [12, 34],
  fontDictionaries: [12, 36],
  fontSelection: [12, 37],
  charset: [15],
  charStrings: [17],
  private: [18],
  defaultWidth: [20],
} as const;
/** The strings before this number are built in. */
const FIRST_OWN_STRING = 391;
/** Coordinates are rounded to this share of a unit. */
const PRECISION = 1 / 4;

function operand(value: number): number[] {
  if (!Number.isInteger(value)) return [255, ...bigEndian(value * 0x10000, 4)];
  const size = Math.abs(value) - 108;
  if (size < 0) return [value + 139];
  return size < 1024 ? [(value > 0 ? 247 : 251) + (size >> 8), size & 255] : [28, ...bigEndian(value, 2)];
}

function charString({ outline, width }: SubsetGlyph): number[] {
  const bytes = operand(Math.min(width, 0x7fff));
  const pen = [0, 0];
  const stepper =
    (operator: number) =>
    (...coordinates: number[]): void => {
      for (const [i, coordinate] of coordinates.entries()) {
        const rounded = Math.round(coordinate / PRECISION) * PRECISION;
        bytes.push(...operand(rounded - pen[i % 2]));
        pen[i % 2] = rounded;
      }
      bytes.push(operator);
    };
  const [moveTo, lineTo, cubicTo] = [Operator.moveTo, Operator.lineTo, Operator.curveTo].map(stepper);
  traceOutline(outline, Matrix.IDENTITY.scale(EM, EM), { moveTo, lineTo, cubicTo, close() {} });
  return [...bytes, Operator.end];
}

function index(items: readonly Piece[]): Uint8Array {
  if (items.length === 0) return concat([[0, 0]]);
  const offsets = [1];
  for (const { length } of items) offsets.push(offsets[offsets.length - 1] + length);
  const size = Math.ceil((32 - Math.clz32(offsets[items.length])) / 8);
  return concat([bigEndian(items.length, 2), [size], offsets.flatMap((offset) => bigEndian(offset, size)), ...items]);
}

/** Its numbers all have five bytes, so that its length is known before the offsets in it. */
const entry = (key: readonly number[], ...values: number[]): number[] => [
  ...values.flatMap((value) => [29, ...bigEndian(value, 4)]),
  ...key,
];

/** There are at least two glyphs. */
export function writeCff(name: string, glyphs: readonly SubsetGlyph[]): Uint8Array {
  const charset = [2, ...bigEndian(1, 2), ...bigEndian(glyphs.length - 2, 2)];
  const fontSelection = [3, ...bigEndian(1, 2), ...bigEndian(0, 2), 0, ...bigEndian(glyphs.length, 2)];
  const charStrings = index(glyphs.map(charString));
  const privates = entry(Key.defaultWidth, 0);
  const front = (offsets: readonly number[]): Uint8Array => {
    const top = [
      entry(Key.registry, FIRST_OWN_STRING, FIRST_OWN_STRING + 1, 0),
      entry(Key.glyphCount, glyphs.length),
      entry(Key.charset, offsets[0]),
      entry(Key.fontSelection, offsets[1]),
      entry(Key.charStrings, offsets[2]),
      entry(Key.fontDictionaries, offsets[4]),
    ];
    return concat([[1, 0, 4, 4], index([name]), index([top.flat()]), index(["Adobe", "Identity"]), index([])]);
  };
  const parts = [charset, fontSelection, charStrings, privates];
  const offsets = [front([0, 0, 0, 0, 0]).length];
  for (const { length } of parts) offsets.push(offsets[offsets.length - 1] + length);
  return concat([front(offsets), ...parts, index([entry(Key.private, privates.length, offsets[3])])]);
}
