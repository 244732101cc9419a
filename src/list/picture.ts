import type { ColorSpace } from "../color/color.ts";
import type { ColorFormat } from "../color/format.ts";
import type { Pixels } from "../color/pixels.ts";
import type { Bounds } from "../geometry/bounds.ts";
import type { Work } from "../support/errand.ts";
import type { Backend } from "./backend.ts";
import type { Commands } from "./commands.ts";
import type { DrawingEffect } from "./drawing-effect.ts";
import type { RunShape } from "./glyphs.ts";
import type { Holdings } from "./holdings.ts";
import type { Mark } from "./marks.ts";

/** What an image or a pattern shows. It never changes, so a back end can know it by identity. */
export type Picture = Bitmap | Drawing;

interface Held {
  readonly width: number;
  readonly height: number;
  /** About how much memory a list keeps alive by holding it. */
  readonly byteLength: number;
}

export interface Bitmap extends Held {
  readonly kind: "bitmap";
  /** The file that it was decoded from, if it shows all of that file as a browser would. */
  readonly file?: Uint8Array | undefined;
  /**
   * Of the drawing that it stands in for. Whatever shows it is then as deep, and so is taken as pixels in its turn.
   * Otherwise one of two canvases that are drawn on each other would be played whole in every round.
   */
  readonly depth?: number;
  /** Whether it keeps a compressed file, and whoever draws it decodes what shows. */
  readonly isDecodedAsDrawn?: boolean;
  read(colorSpace: ColorSpace): Pixels<Uint8Array>;
  /** False if any pixel lets light through, and where that is too dear to find out. */
  isOpaque(): boolean;
  /**
   * Whoever reads a bitmap after the call that brought it says so, and names the area, or null for all. Most bitmaps own
   * their pixels and need not know. A canvas's snapshot copies those areas if the canvas changes before their release.
   */
  keep(reader: object, area: Bounds | null): void;
  release(reader: object): void;
}

/** Commands that draw on a transparent sheet of this size, or on a black one if the format is opaque. */
export interface Drawing extends Held {
  readonly kind: "drawing";
  readonly format: ColorFormat;
  /** How many commands it takes to play, those of the drawings inside it included. */
  readonly work: number;
  /** How deep drawings are nested inside it. */
  readonly depth: number;
  /** What is done to the commands together. Whoever plays them applies it. */
  readonly effect?: DrawingEffect;
  readonly marks?: readonly Mark[];
  /** Of the list that it was taken from, which all drawings of that list share. */
  readonly holdings?: Holdings;
  /** What `play` plays, if that is a list. */
  readonly commands?: Commands<RunShape>;
  play(backend: Backend): void;
  /** The same, with pauses. */
  playInParts?(backend: Backend): Work;
}
