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
