// Reads a scan a row of units at a time. Blocks that a damaged interval does not reach are left empty, as in browsers.
import { staticRecord } from "../record";
import { BLOCK_BYTES, Bookmark } from "./abi";
import { fillFlat, hasOnlyDc, inverseDct, reducedInverseDct } from "./dct";
import { Component, component, resetPredictions, scanColumns, scanComponent } from "./frame";
import { readAc, readDc, readSequential, refineAc, refineDc } from "./read-block";
import { bitStream, openInterval, passRestartMarker, placeInFile } from "./stream";

/** Its AC coefficients are clear between uses. */
const BLOCK = memory.data(BLOCK_BYTES, 16);

@unmanaged
class Scan {
  data: usize;
  componentCount: i32;
  restartInterval: i32;
  /** The band of coefficients. One of all 64 is sequential. */
  first: i32;
  last: i32;
  isRefining: bool;
  shift: i32;
  unitsInInterval: i32;
  restarts: i32;
}

const scan = staticRecord<Scan>();

/** Starts on the scan whose data is at `data`. Below `streamEnd` there is room for all of it, and STREAM_PADDING. */
export function startScan(
  data: usize,
  fileEnd: usize,
  streamEnd: usize,
  componentCount: i32,
  restartInterval: i32,
  first: i32,
  last: i32,
  isRefining: bool,
  shift: i32,
): void {
  scan.data = data;
  scan.componentCount = componentCount;
  scan.restartInterval = restartInterval;
  scan.first = first;
  scan.last = last;
  scan.isRefining = isRefining;
  scan.shift = shift;
  scan.unitsInInterval = 0;
  scan.restarts = 0;
  bitStream.first = streamEnd - 8;
  bitStream.cursor = data;
  bitStream.fileEnd = fileEnd;
  openInterval();
  resetPredictions();
}

/** Once every row has been read: the marker that follows, or the end of the file. */
export function scanEnd(): usize {
  return bitStream.cursor;
}

/** Notes how things stand between two rows. */
export function writeBookmark(to: usize): void {
  store<i32>(to + 4 * Bookmark.Byte, placeInFile() - scan.data);
  // Past the end of an interval, it does not matter how far.
  store<i32>(to + 4 * Bookmark.Bit, bitStream.position > bitStream.limit ? 1 : <i32>bitStream.position & 7);
  store<i32>(to + 4 * Bookmark.UnitsInInterval, scan.unitsInInterval);
  store<i32>(to + 4 * Bookmark.Restarts, scan.restarts);
  for (let index = 0; index < 4; index++)
    store<i32>(to + 4 * (Bookmark.Predictions + index), component(index).prediction);
}

/** For a scan that was started at the bookmark's byte. */
export function resumeScan(from: usize): void {
  bitStream.position = load<u32>(from + 4 * Bookmark.Bit);
  scan.unitsInInterval = load<i32>(from + 4 * Bookmark.UnitsInInterval);
  scan.restarts = load<i32>(from + 4 * Bookmark.Restarts);
  for (let index = 0; index < 4; index++)
    component(index).prediction = load<i32>(from + 4 * (Bookmark.Predictions + index));
}

// @inline
function transformBlock(to: Component, block: usize, isFlat: bool, samples: usize): void {
  const side = to.side;
  const stride = <usize>to.stride * side;
  if (side === 8 && isFlat) fillFlat(block, to.scales, samples, stride, 8);
  else if (side === 8) inverseDct(block, to.scales, samples, stride);
  else if (side === 4 && isFlat) fillFlat(block, to.scales, samples, stride, 4);
  else if (isFlat) fillFlat(block, to.scales, samples, stride, 2);
  else reducedInverseDct(block, to.scales, samples, stride, side);
}

// @inline
function clearFourRows(at: usize): void {
  v128.store(at, i32x4.splat(0));
  v128.store(at, i32x4.splat(0), 16);
  v128.store(at, i32x4.splat(0), 32);
  v128.store(at, i32x4.splat(0), 48);
}

/** A sequential scan has the whole block at once, so its coefficients need not be kept. */
// @inline
function readWholeBlock(from: Component, samples: usize): void {
  const isReached = bitStream.position <= bitStream.limit;
  if (!isReached) store<i16>(BLOCK, 0);
  if (from.side === 1) {
    if (isReached) readSequential(from, BLOCK, false);
    fillFlat(BLOCK, from.scales, samples, 0, 1);
    return;
  }
  const isFlat = !isReached || readSequential(from, BLOCK, true) === 0;
  transformBlock(from, BLOCK, isFlat, samples);
  if (isFlat) return;
  clearFourRows(BLOCK);
  clearFourRows(BLOCK + 64);
}

// @inline
function readPartOfBlock(from: Component, block: usize): void {
  if (bitStream.position > bitStream.limit) return;
  if (scan.first === 0 && scan.isRefining) refineDc(block, scan.shift);
  else if (scan.first === 0) readDc(from, block, scan.shift);
  else if (scan.isRefining) refineAc(from, block, scan.first, scan.last, scan.shift);
  else readAc(from, block, scan.first, scan.last, scan.shift);
}

/** One of the blocks of a unit, and where it lies in the unit that is to be read. */
@unmanaged
class Slot {
  from: Component;
  /** Of its samples in a sequential scan, and of its coefficients in a progressive one. */
  address: usize;
  step: usize;
}

const SLOT_BYTES: usize = 16;
const SLOTS = memory.data(4 * 16 * <i32>SLOT_BYTES, 16);

/** For the first unit of a row. Returns where the slots end. */
function fillSlots(row: i32, isSequential: bool): usize {
  let at = SLOTS;
  for (let place = 0; place < scan.componentCount; place++) {
    const from = scanComponent(place);
    const across = scan.componentCount > 1 ? from.across : 1;
    const down = scan.componentCount > 1 ? from.down : 1;
    for (let y = row * down; y < (row + 1) * down; y++) {
      for (let x = 0; x < across; x++, at += SLOT_BYTES) {
        const slot = changetype<Slot>(at);
        slot.from = from;
        slot.address = isSequential ? from.rowAt(y * from.side) + x * from.side : from.blockAt(x, y);
        slot.step = across * (isSequential ? from.side : BLOCK_BYTES);
      }
    }
  }
  return at;
}

// @inline
function readUnits(row: i32, isSequential: bool): i32 {
  const slotsEnd = fillSlots(row, isSequential);
  for (let column = 0, columns = scanColumns(scan.componentCount); column < columns; column++, scan.unitsInInterval++) {
    if (scan.restartInterval > 0 && scan.unitsInInterval === scan.restartInterval) {
      passRestartMarker(scan.restarts++);
      openInterval();
      resetPredictions();
      scan.unitsInInterval = 0;
    }
    for (let at = SLOTS; at < slotsEnd; at += SLOT_BYTES) {
      const slot = changetype<Slot>(at);
      const address = slot.address + column * slot.step;
      if (isSequential) readWholeBlock(slot.from, address);
      else readPartOfBlock(slot.from, address);
    }
    if (bitStream.position > bitStream.limit && bitStream.cursor + 2 > bitStream.fileEnd) return column;
  }
  return -1;
}

/** Returns −1, or else the column of the unit in which the file ends. */
export function readRow(row: i32): i32 {
  return scan.last - scan.first === 63 ? readUnits(row, true) : readUnits(row, false);
}

/** After the last scan of a progressive file. */
export function transformStoredBlocks(index: i32): void {
  const stored = component(index);
  for (let row = 0; row * 8 < stored.height; row++) {
    const samples = stored.rowAt(row * 8);
    for (let column = 0; column * 8 < stored.width; column++) {
      const block = stored.blockAt(column, row);
      transformBlock(stored, block, hasOnlyDc(block), samples + column * 8);
    }
  }
}
