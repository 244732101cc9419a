// The marks and flags of GIF89a.
export const EXTENSION = 0x21;
export const FRAME = 0x2c;
export const TRAILER = 0x3b;
export const GRAPHIC_CONTROL = 0xf9;
export const APPLICATION = 0xff;
export const HAS_PALETTE = 0x80;
export const IS_INTERLACED = 0x40;
export const MAX_CODES = 4096;
/** What happens to a frame before the next is drawn. */
export const Disposal = { KEEP: 1, CLEAR: 2, RESTORE: 3 } as const;
