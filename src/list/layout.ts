// How a list lies in memory. Each command is a header of whole numbers, most of them offsets of records among the
// list's numbers. Commands share the records that did not change between them, so any one can be played by itself.

export enum Command {
  /** Operands: the path's record, its transform's record, and 1 for the even-odd rule. */
  Fill,
  /** The path's record, and its transform's. */
  Stroke,
  /** x, y, width and height. */
  Rectangle,
  Clear,
  /** The picture's resource, the source rectangle and the destination. */
  Image,
  /** The run's resource. */
  Glyphs,
  /** The resource of the pixels. */
  Pixels,
  /** The index of its end, or NONE while it is open, and then the extent of what it holds. */
  BeginLayer,
  EndLayer,
}

/** The fields of a header. */
export enum Field {
  Command,
  /** The extent, in whole pixels. */
  Left,
  Top,
  Right,
  Bottom,
  Operands,
  /** a, b, c, d, e and f. */
  Transform,
  /** The resources of the clip and the filters, and then the rest of the style as numbers. */
  Style,
  /** The resource of a gradient or a pattern; or NONE, and then red, green, blue and alpha. */
  Paint,
  /** The resource of the dashes, and then the rest of the pen as numbers. */
  Pen,
  Count,
}

export const NONE = -1;
/** Extents are held within this. */
export const FARTHEST = 2 ** 30;

/** A path's record is its resource; or NONE, its length, its hull, and from here on its data. */
export const PATH_DATA = 6;

export const CAPS = ["butt", "round", "square"] as const;
export const JOINS = ["miter", "round", "bevel"] as const;
export const QUALITIES = ["low", "medium", "high"] as const;

export interface Commands {
  readonly count: number;
  readonly headers: Int32Array;
  readonly numbers: Float64Array;
  /** What never changes is held and not copied: clips, gradients, pictures, glyph runs, long paths. */
  readonly resources: readonly unknown[];
}
