// Shared by the JPEG kernel and its caller.

/** What a frame's components mean. Four components are stored inverted, as Adobe's programs write them. */
export enum ColorModel {
  Grey,
  Rgb,
  YCbCr,
  Cmyk,
  Ycck,
}

/** A block's 64 coefficients of 16 bits. */
export const BLOCK_BYTES = 128;
/** Zeros put after entropy-coded data: more than one block can read. */
export const STREAM_PADDING = 512;
/** Room for each of the rows that upsampling works in. */
export const ROW_BYTES = 66_000;
export const WORK_ROWS = 5;

/** All that is needed to go on with a sequential scan from the start of a row of units, as 32-bit numbers. */
export enum Bookmark {
  /** From the start of the scan's data. */
  Byte,
  Bit,
  UnitsInInterval,
  Restarts,
  /** One for each component. */
  Predictions,
  Length = 8,
}

/** A symbol to be written: the slot of its table, the symbol, and the bits that follow it. */
export const TOKEN_SLOT_SHIFT = 24;
export const TOKEN_SYMBOL_SHIFT = 16;
/** A block gives no more tokens than this. */
export const MOST_BLOCK_TOKENS = 65;
