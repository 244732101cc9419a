/** A file that can be read in parts, so that a font can be described without loading all of it. */
export interface FontFile {
  /** How errors name it: its path, or a phrase. */
  readonly name: string;
  readonly size: number;
  /** The caller keeps within `size`. */
  read(offset: number, length: number): Uint8Array;
}

/** What text needs from the host. */
export interface FontPlatform {
  /** For WOFF2. Throws if the stream is damaged or gives more than `maxLength` bytes. */
  decompressBrotli(bytes: Uint8Array, maxLength: number): Uint8Array;
  /** The fonts installed on this machine, in a stable order. */
  systemFontFiles(): FontFile[];
  /** The language tag of the machine's locale, which chooses among its fonts for text of no language. */
  systemLanguage?(): string;
}
