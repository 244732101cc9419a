import { staticRecord } from "../record";
import { BLOCK_BYTES, STREAM_PADDING } from "./abi";
import { inverseDct } from "./dct";
import { Component, component, resetPredictions, scanColumns, scanComponent, scanRows } from "./frame";
import { bitStream, readAc, readDc, refineAc, refineDc, startReading } from "./read-block";

const FIRST_RESTART = 0xd0;
const BLOCK = memory.data(BLOCK_BYTES, 16);

@unmanaged
class Reading {
  /** In the file: the marker that ended the last interval, or the end. */
  cursor: usize;
  /** In bits: the end of the interval being read. */
  limit: u64;
  wholeUnits: i32;
}

const reading = staticRecord<Reading>();

/** How many units, in reading order, came before the end of the file in the scan that ran into it. */
export function unitsBeforeCut(): i32 {
  return reading.wholeUnits;
}

/** Copies the data up to the next marker into `stream`, without its stuffed zeros, and starts on it. */
function openInterval(fileEnd: usize, stream: usize): void {
  let from = reading.cursor;
  let to = stream;
  while (from < fileEnd) {
    const bytes = v128.load(from);
    v128.store(to, bytes);
    const plain = min(<usize>ctz(i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(-1))) | 0x10000), fileEnd - from);
    from += plain;
    to += plain;
    if (plain === 16 || from === fileEnd) continue;
    if (from + 1 === fileEnd || load<u8>(from, 1) !== 0) break;
    from += 2;
    to++;
  }
  reading.cursor = from;
  reading.limit = (<u64>to) << 3;
  memory.fill(to, 0, STREAM_PADDING);
  startReading(stream);
  resetPredictions();
}

/** Steps over the restart marker that is due. One for a later interval stays, and this interval is left empty. */
function passRestartMarker(fileEnd: usize, due: i32): void {
  while (reading.cursor + 2 < fileEnd && load<u8>(reading.cursor, 1) === 0xff) reading.cursor++;
  if (reading.cursor + 2 > fileEnd) return;
  const number = <u32>load<u8>(reading.cursor, 1) - FIRST_RESTART;
  const ahead = (number - due) & 7;
  if (number < 8 && ahead !== 1 && ahead !== 2) reading.cursor += 2;
}

// @inline
function transformBlock(to: Component, block: usize, column: i32, row: i32): void {
  const stride = <usize>to.stride * 8;
  inverseDct(block, to.scales, to.samples + (row * stride + column) * 8, stride);
}

/** A sequential scan has the whole block at once, so its coefficients need not be kept. */
function readWholeBlock(from: Component, column: i32, row: i32): void {
  for (let at = 0; at < BLOCK_BYTES; at += 16) v128.store(BLOCK + at, i32x4.splat(0));
  if (bitStream.position <= reading.limit) {
    readDc(from, BLOCK, 0);
    readAc(from, BLOCK, 1, 63, 0, false);
  }
  transformBlock(from, BLOCK, column, row);
}

// @inline
function readPartOfBlock(from: Component, block: usize, first: i32, last: i32, isRefining: bool, shift: i32): void {
  if (bitStream.position > reading.limit) return;
  if (first === 0 && isRefining) refineDc(block, shift);
  else if (first === 0) readDc(from, block, shift);
  else if (isRefining) refineAc(from, block, first, last, shift);
  else readAc(from, block, first, last, shift, true);
}

/**
 * Decodes the scan whose data starts at `data`, and returns where it ends, or 0 if the file ends
 * first. Blocks that a damaged interval does not reach are left empty, as in browsers. A scan of
 * all 64 coefficients is sequential.
 */
export function readScan(
  data: usize,
  fileEnd: usize,
  stream: usize,
  componentCount: i32,
  restartInterval: i32,
  first: i32,
  last: i32,
  isRefining: bool,
  shift: i32,
): usize {
  const columns = scanColumns(componentCount);
  const rows = scanRows(componentCount);
  reading.cursor = data;
  openInterval(fileEnd, stream);
  for (let row = 0, unitsRead = 0, restarts = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, unitsRead++) {
      if (restartInterval > 0 && unitsRead === restartInterval) {
        passRestartMarker(fileEnd, restarts++);
        openInterval(fileEnd, stream);
        unitsRead = 0;
      }
      for (let place = 0; place < componentCount; place++) {
        const from = scanComponent(place);
        const across = componentCount > 1 ? from.across : 1;
        const down = componentCount > 1 ? from.down : 1;
        for (let y = row * down; y < (row + 1) * down; y++) {
          for (let x = column * across; x < (column + 1) * across; x++) {
            if (last - first === 63) readWholeBlock(from, x, y);
            else readPartOfBlock(from, from.blockAt(x, y), first, last, isRefining, shift);
          }
        }
      }
      if (bitStream.position > reading.limit && reading.cursor + 2 > fileEnd) {
        reading.wholeUnits = row * columns + column;
        return 0;
      }
    }
  }
  return reading.cursor;
}

/** After the last scan of a progressive file. */
export function transformStoredBlocks(index: i32): void {
  const stored = component(index);
  for (let row = 0; row * 8 < stored.height; row++) {
    for (let column = 0; column * 8 < stored.width; column++) {
      transformBlock(stored, stored.blockAt(column, row), column, row);
    }
  }
}
