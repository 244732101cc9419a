// The numbers that cross between JavaScript and the kernel. Both compilers read this file.

/** A path is a run of 64-bit floats: each verb, then its operands. */
export enum Verb {
  /** x, y */
  Move,
  /** x, y */
  Line,
  /** Control x, y, end x, y, and the control's weight: 1 for a parabola, less for an elliptical arc. */
  Conic,
  /** Two controls and the end. */
  Cubic,
  Close,
}

export enum Cap {
  Butt,
  Round,
  Square,
}

export enum Join {
  Miter,
  Round,
  Bevel,
}

/** A stroke takes a control point to lie on its end if it is within this many pixels, and this share of the curve's size. */
export const HAIR = 0.03125;
export const HAIR_SHARE = 0.015625;

/** A point is inside when its winding number has any of these bits. */
export enum Rule {
  NonZero = -1,
  EvenOdd = 1,
}

export enum Storage {
  /** RGBA, 8 bits each. */
  Bytes,
  /** RGBA, a 32-bit float each. */
  Floats,
  /** Coverage alone, 16 bits. */
  Coverage,
}

/** Flags that say what a row of RGBA pixels means. With none it is straight 8-bit sRGB. */
export enum Encoding {
  Float = 1,
  Premultiplied = 2,
  Linear = 4,
  DisplayP3 = 8,
  /** Only for writing: bytes get an ordered dither. */
  Dithered = 16,
  /** Only for writing: alpha is ignored and stored as 1. */
  Opaque = 32,
}

export enum Operator {
  SourceOver,
  SourceAtop,
  DestinationOver,
  DestinationOut,
  Xor,
  Lighter,
  Multiply,
  Screen,
  Overlay,
  Darken,
  Lighten,
  HardLight,
  Difference,
  Exclusion,
  ColorDodge,
  ColorBurn,
  SoftLight,
  Hue,
  Saturation,
  Color,
  Luminosity,
  Saturate,
  Destination,
  // From here on, a transparent source also changes the destination.
  SourceIn,
  SourceOut,
  DestinationIn,
  DestinationAtop,
  Copy,
}

export enum Sampling {
  Nearest,
  Bilinear,
  Bicubic,
}

/** What lies beyond an image's edge. */
export enum Wrap {
  /** The edge's own pixels. */
  Clamp,
  Repeat,
  /** Transparency, which the filter blends in. */
  Fade,
  /** One tile of the repeating image, with sharp edges that are antialiased like a shape's. As in canvas_ity. */
  Cut,
}

export enum Limit {
  OutlinePoints,
  Dashes,
  Crossings,
}

export const MAX_OUTLINE_POINTS = 1 << 24;
/** Of one shape, at the reference precision. */
export const MAX_CROSSINGS = 1 << 25;
/** A small glyph has a mask for each of this many positions along a side of a pixel. */
export const GLYPH_PHASES = 4;
/** Past this, the outlines and masks of glyphs are dropped. */
export const MAX_GLYPH_STORE_BYTES = 8 << 20;
/**
 * From this many numbers on, a path is outlined one slab of rows at a time. Threads then share that work instead of
 * repeating it, and it stays in the cache. A list also gives it an array of its own, which is never copied again.
 */
export const LONG_PATH = 3 * 2048;
export const MAX_DASHES = 1000000;
/** A dash pattern that repeats within this many pixels is within 2 levels of its mean. */
export const FINEST_DASH_PERIOD = 0.03125;
/** The widest target: a canvas plus the margins that blurs and layers add. */
export const MAX_TARGET_SIDE = 1 << 17;
/** Loops work on whole vectors, so they may read, and write back unchanged, this far past a buffer. */
export const OVERRUN_BYTES = 256;
