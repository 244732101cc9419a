import { Operator, Storage } from "../abi";
import { Raster } from "../pixels/raster";
import { staticRecord } from "../record";

/** What is being drawn on. */
export const target = staticRecord<Raster>();

/** How paint lands on the target. */
@unmanaged
class Blending {
  isTargetOpaque: bool;
  operator: Operator;
  isClipped: bool;
}

export const blending = staticRecord<Blending>();

export const clipMask = staticRecord<Raster>();

/** Also forgets the clip mask. An opaque target keeps an alpha of 1 under every operator. */
export function setTarget(
  address: usize,
  storage: Storage,
  left: i32,
  top: i32,
  width: i32,
  isOpaque: bool,
  newOperator: Operator,
): void {
  target.place(address, storage, left, top, width);
  blending.isTargetOpaque = isOpaque;
  blending.operator = newOperator;
  blending.isClipped = false;
}

export function setClipMask(address: usize, left: i32, top: i32, width: i32): void {
  clipMask.place(address, Storage.Coverage, left, top, width);
  blending.isClipped = true;
}
