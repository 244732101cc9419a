// A TrueType font of the given outlines, with only the tables that PDF asks for (ISO 32000-1, 9.9).
import { Bounds } from "../../../geometry/bounds.ts";
import { type PathData, type PathVisitor, walkPath } from "../../../geometry/path.ts";
import { writeSfnt } from "../../../text/files/sfnt.ts";
import { Writer } from "../../../text/files/writer.ts";
import { EM, type SubsetGlyph } from "./program.ts";

enum Flag {
  None = 0,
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

/** A glyph's points, in font units. */
class Contours implements PathVisitor {
  /** x, y and the flag OnCurve of each point. */
  readonly points: number[] = [];
  /** The index of each contour's last point. */
  readonly ends: number[] = [];
  hasCubic = false;
  readonly #unitsPerEm: number;
  #start = 0;

  constructor(outline: PathData, unitsPerEm: number) {
    this.#unitsPerEm = unitsPerEm;
    walkPath(outline, this);
    this.close();
  }

  moveTo(x: number, y: number): void {
    this.close();
    this.lineTo(x, y);
  }

  lineTo(x: number, y: number, flag = Flag.OnCurve): void {
    this.points.push(x * this.#unitsPerEm, y * this.#unitsPerEm, flag);
  }

  /** The format implies a point halfway between two control points. */
  conicTo(controlX: number, controlY: number, x: number, y: number): void {
    const { points } = this;
    const before = points.length - 6;
    const halfway = (control: number, axis: number): number => (control * this.#unitsPerEm + points[before + axis]) / 2;
    if (
      before >= this.#start &&
      points[before + 2] === Flag.None &&
      this.#isLastAt(halfway(controlX, 0), halfway(controlY, 1))
    ) {
      points.length -= 3;
    }
    this.lineTo(controlX, controlY, Flag.None);
    this.lineTo(x, y);
  }

  cubicTo(): void {
    this.hasCubic = true;
  }

  close(): void {
    const { points } = this;
    if (points.length - this.#start < 9) points.length = this.#start;
    else {
      if (this.#isLastAt(points[this.#start], points[this.#start + 1])) points.length -= 3;
      this.ends.push(points.length / 3 - 1);
    }
    this.#start = points.length;
  }

  #isLastAt(x: number, y: number): boolean {
    const { points } = this;
    return Math.abs(points[points.length - 3] - x) + Math.abs(points[points.length - 2] - y) < 0.1;
  }
}

function writeAll(to: Writer, ...values: number[]): Writer {
  for (const value of values) to.uint16(value);
  return to;
}

const flagOfStep = (step: number, short: Flag, same: Flag): number =>
  step === 0 ? same : Math.abs(step) > 255 ? Flag.None : step > 0 ? short | same : short;

/** Returns its bounds. */
function writeGlyph(to: Writer, { points, ends }: Contours): Bounds {
  const bounds = new Bounds();
  if (points.length === 0) return bounds.set(0, 0, 0, 0);
  const stepAt = (at: number): number => Math.round(points[at]) - (at < 3 ? 0 : Math.round(points[at - 3]));
  for (let at = 0; at < points.length; at += 3) bounds.addPoint(Math.round(points[at]), Math.round(points[at + 1]));
  const instructionBytes = 0;
  writeAll(to, ends.length, bounds.left, bounds.top, bounds.right, bounds.bottom, ...ends, instructionBytes);
  for (let at = 0; at < points.length; at += 3) {
    const steps = flagOfStep(stepAt(at), Flag.ShortX, Flag.SameX) | flagOfStep(stepAt(at + 1), Flag.ShortY, Flag.SameY);
    to.uint8(points[at + 2] | steps | (at === 0 ? Flag.MayOverlap : Flag.None));
  }
  for (let axis = 0; axis < 2; axis++) {
    for (let at = axis; at < points.length; at += 3) {
      const step = stepAt(at);
      if (Math.abs(step) > 255) to.uint16(step);
      else if (step !== 0) to.uint8(Math.abs(step));
    }
  }
  to.align();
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
    const contours = new Contours(outline, unitsPerEm);
    if (contours.hasCubic) return null;
    const bounds = writeGlyph(glyf, contours);
    const advance = Math.min(Math.round((width * unitsPerEm) / EM), 0x7fff);
    loca.uint32(glyf.length);
    writeAll(hmtx, advance, bounds.left);
    all.add(bounds);
    mostPoints = Math.max(mostPoints, contours.points.length / 3);
    mostContours = Math.max(mostContours, contours.ends.length);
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
