import { Operator, Storage } from "../abi";
import { Raster } from "../pixels/raster";

/** What is being drawn on. */
export const target = changetype<Raster>(memory.data(offsetof<Raster>(), 16));
export let isTargetOpaque = false;
export let operator = Operator.SourceOver;

export const clipMask = changetype<Raster>(memory.data(offsetof<Raster>(), 16));
export let isClipped = false;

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
  isTargetOpaque = isOpaque;
  operator = newOperator;
  isClipped = false;
}

export function setClipMask(address: usize, left: i32, top: i32, width: i32): void {
  clipMask.place(address, Storage.Coverage, left, top, width);
  isClipped = true;
}
