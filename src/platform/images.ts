/** One stretch of a raw deflate stream. Stretches are compressed apart and joined end to end. */
export interface DeflateJob {
  readonly bytes: Uint8Array;
  /** zlib's scale, from 0 to 9. */
  readonly level: number;
  /** The last stretch closes the stream; the others end on a byte boundary (Z_SYNC_FLUSH). */
  readonly isLast: boolean;
}

export interface ReadLimits {
  /** Whether http and https URLs are fetched. Default: true. */
  allowNetwork: boolean;
  /** The most bytes taken from a URL, file or stream. Default: 256 MiB. */
  maxBytes: number;
  /** The most milliseconds that a download may take, redirects included. Default: 30,000. */
  timeout: number;
  /** Default: 20. */
  maxRedirects: number;
}

export interface ReadOptions extends ReadLimits {
  /** For the host's HTTP client. */
  requestOptions?: object | undefined;
}

/** The host cannot read an image yet. `decode()` tries again. */
export class TooEarlyError extends Error {}

/** What the image codecs and `Image` need from the host. */
export interface ImagePlatform {
  deflate(job: DeflateJob): Uint8Array;
  /**
   * Expands a raw deflate stream, as far as it goes if it is cut short. Throws if it is damaged or
   * gives more than `maxLength` bytes. `likelyLength` lets the host take its memory in one piece.
   */
  inflate(bytes: Uint8Array, maxLength: number, likelyLength: number): Uint8Array;
  /** The bytes behind a URL or a path: at once where the host can, and otherwise by promise. */
  readImage(location: string, options: ReadOptions): Uint8Array | Promise<Uint8Array>;
}
