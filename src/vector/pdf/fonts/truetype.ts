// A TrueType font of the given outlines, with only the tables that PDF asks for (ISO 32000-1, 9.9).
import { Bounds } from "../../../geometry/bounds.ts";
import { type PathData, walkPath } from "../../../geometry/path.ts";
import { writeSfnt } from "../../../text/files/sfnt.ts";
import { Writer } from "../../../text/files/writer.ts";
import { EM, type SubsetGlyph } from "./program.ts";

enum Flag {
  OnCurve = 1,
  ShortX = 2,
  ShortY = 4,
  /** For a short step, that it is positive; otherwise, that there is none. */
  SameX = 16,
  SameY = 32,
  MayOverlap = 64,
}

const HEAD_MAGIC = 0x5f0f3cf5;
const FILE_CHECKSUM = 0xb1b0afba;

interface Point {
  readonly x: number;
  readonly y: number;
  readonly isOnCurve: boolean;
}

/** Null if it has a cubic. A point halfway between two control points is left out, as the format implies it. */
function contoursOf(outline: PathData, unitsPerEm: number): Point[][] | null {
  const contours: Point[][] = [];
  let hasCubic = false;
  const add = (x: number, y: number, isOnCurve = true): void =>
    void contours.at(-1)?.push({ x: x * unitsPerEm, y: y * unitsPerEm, isOnCurve });
  walkPath(outline, {
    moveTo(x, y) {
      contours.push([]);
      add(x, y);
    },
    lineTo: add,
    conicTo(controlX, controlY, x, y) {
      add(controlX, controlY, false);
      add(x, y);
    },
    cubicTo() {
      hasCubic = true;
    },
    close() {},
  });
  const isAt = ({ x, y }: Point, otherX: number, otherY: number): boolean =>
    Math.abs(x - otherX) + Math.abs(y - otherY) < 0.1;
  const drawn = contours.filter(({ length }) => length > 2);
  const tidy = drawn.map((all) => {
    const points = isAt(all[0], all[all.length - 1].x, all[all.length - 1].y) ? all.slice(0, -1) : all;
    return points.flatMap((point, i) => {
      const [before, after] = [points[i - 1], points[i + 1]];
      const isBetweenControls = point.isOnCurve && before?.isOnCurve === false && after?.isOnCurve === false;
      const isImplied = isBetweenControls && isAt(point, (before.x + after.x) / 2, (before.y + after.y) / 2);
      return isImplied ? [] : [{ ...point, x: Math.round(point.x), y: Math.round(point.y) }];
    });
  });
  return hasCubic ? null : tidy;
}

function writeAll(to: Writer, ...values: number[]): Writer {
  for (const value of values) to.uint16(value);
  return to;
}

/** Returns the flags for a step along one axis. */
function writeStep(to: Writer, step: number, short: Flag, same: Flag): number {
  if (step === 0) return same;
  if (Math.abs(step) > 255) {
    to.uint16(step);
    return 0;
  }
  to.uint8(Math.abs(step));
  return step > 0 ? short | same : short;
}

/** Returns its bounds. */
function writeGlyph(to: Writer, contours: readonly Point[][]): Bounds {
  const bounds = new Bounds();
  const points = contours.flat();
  if (points.length === 0) return bounds.set(0, 0, 0, 0);
  for (const { x, y } of points) bounds.addPoint(x, y);
  writeAll(to, contours.length, bounds.left, bounds.top, bounds.right, bounds.bottom);
  let end = -1;
  for (const { length } of contours) {
    end += length;
    to.uint16(end);
  }
  const instructionBytes = 0;
  to.uint16(instructionBytes);
  const [xs, ys] = [new Writer(64), new Writer(64)];
  for (const [i, { x, y, isOnCurve }] of points.entries()) {
    const across = writeStep(xs, x - (points[i - 1]?.x ?? 0), Flag.ShortX, Flag.SameX);
    const up = writeStep(ys, y - (points[i - 1]?.y ?? 0), Flag.ShortY, Flag.SameY);
    to.uint8(across | up | (isOnCurve ? Flag.OnCurve : 0) | (i === 0 ? Flag.MayOverlap : 0));
  }
  to.append(xs.bytes).append(ys.bytes).align();
  return bounds;
}

function withChecksums(font: Uint8Array): Uint8Array {
  const view = new DataView(font.buffer, font.byteOffset, font.length);
  const sum = (start: number, length: number): number => {
    let total = 0;
    for (let at = start; at < start + length; at += 4) total = (total + view.getUint32(at)) >>> 0;
    return total;
  };
  let head = 0;
  for (let record = 12; record < 12 + 16 * view.getUint16(4); record += 16) {
    const start = view.getUint32(record + 8);
    view.setUint32(record + 4, sum(start, view.getUint32(record + 12)));
    if (String.fromCharCode(...font.subarray(record, record + 4)) === "head") head = start;
  }
  view.setUint32(head + 8, FILE_CHECKSUM - sum(0, font.length));
  return font;
}

/** Null if the outlines have cubics, which only CFF can hold. */
export function writeTrueType(glyphs: readonly SubsetGlyph[], unitsPerEm: number): Uint8Array | null {
  const [glyf, loca, hmtx] = [new Writer(), new Writer().uint32(0), new Writer()];
  const all = Bounds.between(0, 0, 0, 0);
  let [mostPoints, mostContours, mostAdvance] = [0, 0, 0];
  for (const { outline, width } of glyphs) {
    const contours = contoursOf(outline, unitsPerEm);
    if (!contours) return null;
    const bounds = writeGlyph(glyf, contours);
    const advance = Math.min(Math.round((width * unitsPerEm) / EM), 0x7fff);
    loca.uint32(glyf.length);
    writeAll(hmtx, advance, bounds.left);
    all.add(bounds);
    mostPoints = Math.max(mostPoints, contours.flat().length);
    mostContours = Math.max(mostContours, contours.length);
    mostAdvance = Math.max(mostAdvance, advance);
  }
  const { left, top: lowest, right, bottom: highest } = all;
  const zeros = (count: number): number[] => Array(count).fill(0);
  const [version, hasLongOffsets] = [[1, 0], 1];
  const head = writeAll(new Writer(), ...version, ...version, 0, 0).uint32(HEAD_MAGIC);
  writeAll(head, 3, unitsPerEm, ...zeros(8), left, lowest, right, highest, 0, 8, 2, hasLongOffsets, 0);
  const hhea = writeAll(
    new Writer(),
    ...version,
    highest,
    lowest,
    0,
    mostAdvance,
    left,
    0,
    right,
    1,
    ...zeros(7),
    glyphs.length,
  );
  const maxp = writeAll(new Writer(), ...version, glyphs.length, mostPoints, mostContours, 0, 0, 1, ...zeros(8));
  // Some readers take an empty table for a missing one.
  if (glyf.length === 0) glyf.uint32(0);
  const tables = Object.entries({ glyf, head, hhea, hmtx, loca, maxp }).map(([tag, { bytes }]) => ({
    tag,
    data: bytes,
  }));
  return withChecksums(writeSfnt([{ flavor: "\0\x01\0\0", tables }]));
}
