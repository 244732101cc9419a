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
  else if (isFlat) fillFlat(block, to.scales, samples, stride, side);
  else reducedInverseDct(block, to.scales, samples, stride, side);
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
  if (!isFlat) for (let at = 0; at < BLOCK_BYTES; at += 16) v128.store(BLOCK + at, i32x4.splat(0));
}

// @inline
function readPartOfBlock(from: Component, block: usize): void {
  if (bitStream.position > bitStream.limit) return;
  if (scan.first === 0 && scan.isRefining) refineDc(block, scan.shift);
  else if (scan.first === 0) readDc(from, block, scan.shift);
  else if (scan.isRefining) refineAc(from, block, scan.first, scan.last, scan.shift);
  else readAc(from, block, scan.first, scan.last, scan.shift);
}

/** For each component of a sequential scan, where the current row's samples start. */
const ROW_STARTS = memory.data(4 * 4, 16);

// @inline
function readUnits(row: i32, isSequential: bool): i32 {
  const count = scan.componentCount;
  for (let column = 0, columns = scanColumns(count); column < columns; column++, scan.unitsInInterval++) {
    if (scan.restartInterval > 0 && scan.unitsInInterval === scan.restartInterval) {
      passRestartMarker(scan.restarts++);
      openInterval();
      resetPredictions();
      scan.unitsInInterval = 0;
    }
    for (let place = 0; place < count; place++) {
      const from = scanComponent(place);
      const across = count > 1 ? from.across : 1;
      const down = count > 1 ? from.down : 1;
      for (let y = 0; y < down; y++) {
        for (let x = column * across; x < (column + 1) * across; x++) {
          if (!isSequential) readPartOfBlock(from, from.blockAt(x, row * down + y));
          else
            readWholeBlock(from, load<usize>(ROW_STARTS + 4 * place) + (y * from.stride * from.side + x) * from.side);
        }
      }
    }
    if (bitStream.position > bitStream.limit && bitStream.cursor + 2 > bitStream.fileEnd) return column;
  }
  return -1;
}

/** Returns −1, or else the column of the unit in which the file ends. */
export function readRow(row: i32): i32 {
  if (scan.last - scan.first < 63) return readUnits(row, false);
  for (let place = 0; place < scan.componentCount; place++) {
    const from = scanComponent(place);
    store<usize>(ROW_STARTS + 4 * place, from.rowAt(row * (scan.componentCount > 1 ? from.down : 1) * from.side));
  }
  return readUnits(row, true);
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
