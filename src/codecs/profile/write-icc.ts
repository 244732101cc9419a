import { once } from "../../support/once.ts";
import { bigEndian, concat } from "../bytes.ts";
import { adaptationToD50, D50, D65_CHROMATICITY, DISPLAY_P3, type Matrix3, SRGB_CURVE_PARAMETERS } from "./profile.ts";

const HEADER_BYTES = 128;
const VERSION_4_3 = [4, 0x30, 0, 0];
/** Fixed, so that the same pixels always give the same file. */
const CREATION_DATE = [2026, 1, 1, 0, 0, 0].flatMap((part) => bigEndian(part, 2));

const zeros = (count: number): Uint8Array => new Uint8Array(count);
const words = (...values: number[]): number[] => values.flatMap((value) => bigEndian(value, 4));
const fixed = (values: readonly number[]): number[] => words(...values.map((value) => Math.round(value * 65_536)));

/** One record of US English, in UTF-16, padded to whole words. */
function textTag(text: string): Uint8Array {
  const units = [...text].flatMap((character) => bigEndian(character.charCodeAt(0), 2));
  return concat(["mluc", words(0, 1, 12), "enUS", words(units.length, 28), units, zeros(units.length % 4)]);
}

/** A version 4 display profile under D65, whose channels share a curve of five parameters. */
export function writeIcc(name: string, toXyz: Matrix3, curveParameters: readonly number[]): Uint8Array {
  const xyzTag = (xyz: readonly number[]): Uint8Array => concat(["XYZ ", words(0), fixed(xyz)]);
  const primaryTag = (column: number): Uint8Array => xyzTag([0, 3, 6].map((row) => toXyz[row + column]));
  const curveTag = concat(["para", words(0), [0, 3, 0, 0], fixed(curveParameters)]);
  const tags = Object.entries({
    desc: textTag(name),
    cprt: textTag("CC0"),
    wtpt: xyzTag(D50),
    chad: concat(["sf32", words(0), fixed(adaptationToD50(D65_CHROMATICITY))]),
    rXYZ: primaryTag(0),
    gXYZ: primaryTag(1),
    bXYZ: primaryTag(2),
    rTRC: curveTag,
    gTRC: curveTag,
    bTRC: curveTag,
  });
  let size = HEADER_BYTES + 4 + 12 * tags.length;
  const table = tags.flatMap(([signature, body]) => {
    size += body.length;
    return [signature, words(size - body.length, body.length)];
  });
  const header = [words(size, 0), VERSION_4_3, "mntrRGB XYZ ", CREATION_DATE, "acsp", zeros(28), fixed(D50), zeros(48)];
  return concat([...header, words(tags.length), ...table, ...tags.map(([, body]) => body)]);
}

export const displayP3Icc = once(() => writeIcc("Display P3", DISPLAY_P3.toXyz, SRGB_CURVE_PARAMETERS));
