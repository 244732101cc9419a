import type { Family } from "../css/font.ts";
import { findFamily } from "./registry/registry.ts";

export interface EmbeddedFamily {
  /** What the fonts call themselves, which a renderer with its own font list matches on. */
  readonly ownName: string;
  /** Plain TrueType or OpenType. */
  readonly files: readonly Uint8Array[];
}

/** The fonts behind a family name, for the text in SVG images. Null when there are none. */
export function fontFilesFor(family: Family): EmbeddedFamily | null {
  const typefaces = findFamily(family).flatMap((face) => face.open() ?? []);
  if (typefaces.length === 0) return null;
  const files = [...new Set(typefaces.map(({ file }) => file))];
  return {
    ownName: typefaces[0].names.families[0] ?? family.name,
    files: files.map((file) => file.read(0, file.size)),
  };
}
