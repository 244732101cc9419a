// Shared by the thorough deflate and its caller.

/** A block takes no more bytes than this, nor matches. */
export const MOST_BLOCK_BYTES = 1 << 20;
export const MOST_MATCHES = 3 << 20;
/** Eight bytes of step and four of repeat for each byte, the matches, and room to overrun each. */
export const WORK_BYTES = 12 * MOST_BLOCK_BYTES + 4 * MOST_MATCHES + (1 << 16);
