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
