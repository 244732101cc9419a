// The numbers that cross between JavaScript and the filter module. Both compilers read this file.

/** A plane is tightly packed rows of premultiplied RGBA, 16 bits each: enough for linear light. */
export const PLANE_PIXEL_BYTES = 8;
/** A lookup table has one entry more than this. It is a multiple of 255, so that each byte has an entry of its own. */
export const TABLE_STEPS = 4080;

export enum LightKind {
  Distant,
  Point,
  Spot,
}
