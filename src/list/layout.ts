// How a list lies in memory: the one format that the caller writes, and that it, its workers and the kernel read.
// Each command is a header of whole numbers, most of them offsets of records among the list's numbers. Commands share
// the records that did not change between them, so any one can be played by itself. Both compilers read this file.

/** What each has at `Field.Operands`. Pictures, runs and pixels are indices of resources. */
export enum Command {
  /** The record of a path, that of its transform, and 1 for the even-odd rule. */
  Fill,
  /** The records of a path, of its transform and of the pen. */
  Stroke,
  /** x, y, width and height. */
  Rectangle,
  Clear,
  /** The picture, the source rectangle and the destination. */
  Image,
  /** The run, the record of the pen or NONE, and x and y of its origin on the device. */
  Glyphs,
  /** The pixels, and the record of their transform. */
  Pixels,
  /** The index of its end, or NONE while it is open, and then the extent of what it holds. */
  BeginLayer,
  EndLayer,
}

/** A header. */
export enum Field {
  Command,
  /** The extent, in whole pixels. */
  Left,
  Top,
  Right,
  Bottom,
  Operands,
  /** A record of a, b, c, d, e and f. */
  Transform,
  /** A resource, without the transform and the alpha, which change far more often than the rest. */
  Style,
  Ink,
  /** 1 if the kernel can play it unaided: it is a sprite, or a shape or small text in one colour, with no effect. */
  IsPlain,
  Count,
}

export enum InkField {
  /** The resource of a gradient or a pattern, or NONE. */
  Paint,
  Red,
  Green,
  Blue,
  Alpha,
  GlobalAlpha,
  Count,
}

export enum PenField {
  /** A resource, or NONE. */
  Dashes,
  Width,
  Cap,
  Join,
  MiterLimit,
  DashOffset,
  Count,
}

export enum PathField {
  Length,
  /** The resource of a long path, and the end of its record. A short one has NONE, and goes on. */
  Resource,
  /** The hull. */
  Left,
  Top,
  Right,
  Bottom,
  Data,
}

export const NONE = -1;
