import { isUtf8 } from "node:buffer";

/**
 * Rows are cut apart as raw code units and decoded one at a time, which ASCII punctuation allows.
 * So a bad byte spoils one row, and never turns into U+FFFD in a picture.
 */
export interface Encoding {
  readonly name: string;
  readonly unitBytes: number;
  /** The byte-order mark, as code units. */
  readonly mark: string;
  /** One character for each code unit. */
  toUnits(bytes: Buffer): string;
  /** The text that the units spell, if they are valid. */
  decode(units: string): string | undefined;
}

const UTF8: Encoding = {
  name: "UTF-8",
  unitBytes: 1,
  mark: "\xef\xbb\xbf",
  toUnits: (bytes) => bytes.toString("latin1"),
  decode(units) {
    const bytes = Buffer.from(units, "latin1");
    return isUtf8(bytes) ? bytes.toString() : undefined;
  },
};

const UTF16_LE: Encoding = {
  name: "UTF-16",
  unitBytes: 2,
  mark: "\ufeff",
  toUnits: (bytes) => bytes.toString("utf16le"),
  decode: (units) => (/\p{Surrogate}/u.test(units) ? undefined : units),
};

const UTF16_BE: Encoding = { ...UTF16_LE, toUnits: (bytes) => Buffer.from(bytes).swap16().toString("utf16le") };

const UNREADABLE: [RegExp, string][] = [
  [/^(fffe0000|0000feff|..000000|000000..)/, "is UTF-32: save it as UTF-8"],
  [/^1f8b/, "is compressed with gzip: unpack it, or pipe it to --data -"],
  [/^504b0304/, "is a ZIP archive or a spreadsheet: export it as CSV"],
  [/^d0cf11e0/, "is an Excel workbook: export it as CSV"],
];

export const BYTES_TO_DETECT = 4;

/** Goes by the byte-order mark, or else by the zero byte that UTF-16 gives a first character in ASCII. */
export function detectEncoding(start: Buffer): Encoding {
  const hex = start.toString("hex", 0, BYTES_TO_DETECT);
  for (const [pattern, reason] of UNREADABLE) if (pattern.test(hex)) throw new Error(`it ${reason}`);
  if (/^(fffe|..00)/.test(hex)) return UTF16_LE;
  return /^(feff|00)/.test(hex) ? UTF16_BE : UTF8;
}
