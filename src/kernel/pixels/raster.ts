import { Storage } from "../abi";

/** The base-2 logarithm of a pixel's size in bytes. */
// @inline
export function pixelShift(storage: Storage): i32 {
  return storage === Storage.Bytes ? 2 : storage === Storage.Floats ? 4 : 1;
}

/** Tightly packed rows of pixels, placed somewhere on the device. */
@unmanaged
export class Raster {
  /** Where device pixel (0, 0) would be. The sums that lead back into the buffer may wrap around. */
  origin: usize;
  stride: usize;
  storage: Storage;

  // @inline
  place(address: usize, storage: Storage, left: i32, top: i32, width: i32): void {
    this.storage = storage;
    this.stride = width << pixelShift(storage);
    this.origin = address - top * this.stride - (left << pixelShift(storage));
  }

  // @inline
  copy(other: Raster): void {
    this.origin = other.origin;
    this.stride = other.stride;
    this.storage = other.storage;
  }

  /** Where the row's pixel at x = 0 would be. */
  // @inline
  row(y: i32): usize {
    return this.origin + y * this.stride;
  }
}
