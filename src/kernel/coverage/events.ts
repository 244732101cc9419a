// The sweep's agenda: a calendar queue (Brown, 1988). Events wait unsorted in buckets by height, and
// only the current bucket is kept in order, in a binary heap.

import { roundToInt } from "../integers";
import { staticRecord } from "../record";
import { Scratch } from "../scratch";

export enum Happening {
  /** A downward chain and its twin begin. */
  Peak,
  /** A downward chain and the next end. */
  Valley,
  /** A chain and its right neighbour change places. */
  Crossing,
  /** The search for their crossing goes on from here. */
  Recheck,
}

const EVENT_BYTES = 24;

/** Events are known by their offset, which outlives a move of the pool. 0 is none. */
@unmanaged
export class Event {
  y: f64;
  happening: Happening;
  chain: usize;
  next: usize;
}

const pool = staticRecord<Scratch>();
const buckets = staticRecord<Scratch>();
/** Entries are a y and an event, 16 bytes each, counted from 1. */
const heap = staticRecord<Scratch>();

@unmanaged
class Agenda {
  poolSize: usize;
  firstFree: usize;
  heapCount: i32;
  bucketCount: i32;
  currentBucket: i32;
  bucketsTop: f64;
  bucketsPerRow: f64;
}

const agenda = staticRecord<Agenda>();

// @inline
export function eventAt(event: usize): Event {
  return changetype<Event>(pool.start + event);
}

export function clearEvents(top: f64, bottom: f64, expected: i32): void {
  agenda.poolSize = EVENT_BYTES;
  agenda.firstFree = 0;
  agenda.heapCount = 0;
  agenda.currentBucket = -1;
  agenda.bucketCount = expected;
  // The margins take in tilted edges.
  agenda.bucketsTop = top - 0.5;
  agenda.bucketsPerRow = f64(expected) / (bottom - top + 1);
  buckets.reserveZeroed(expected << 2);
}

export function schedule(y: f64, happening: Happening, chain: usize): usize {
  let id = agenda.firstFree;
  if (id !== 0) {
    agenda.firstFree = eventAt(id).next;
  } else {
    id = agenda.poolSize;
    agenda.poolSize += EVENT_BYTES;
    pool.reserve(agenda.poolSize);
  }
  const event = eventAt(id);
  event.y = y;
  event.happening = happening;
  event.chain = chain;
  const bucket = min(roundToInt((y - agenda.bucketsTop) * agenda.bucketsPerRow), agenda.bucketCount - 1);
  if (bucket <= agenda.currentBucket) {
    pushHeap(y, id);
  } else {
    event.next = load<usize>(buckets.start + (bucket << 2));
    store<usize>(buckets.start + (bucket << 2), id);
  }
  return id;
}

/** The topmost event, or 0 at the end. Its fields hold until the next `schedule`. */
// @inline
export function takeEvent(): usize {
  const id = agenda.heapCount > 0 ? popHeap() : openNextBucket();
  if (id !== 0) {
    eventAt(id).next = agenda.firstFree;
    agenda.firstFree = id;
  }
  return id;
}

// @inline
function openNextBucket(): usize {
  let id: usize = 0;
  let bucket = agenda.currentBucket;
  while (id === 0 && ++bucket < agenda.bucketCount) id = load<usize>(buckets.start + (bucket << 2));
  agenda.currentBucket = bucket;
  if (id === 0 || eventAt(id).next === 0) return id;
  for (; id !== 0; id = eventAt(id).next) pushHeap(eventAt(id).y, id);
  return popHeap();
}

function pushHeap(y: f64, id: usize): void {
  let slot = ++agenda.heapCount;
  const entries = heap.reserve((slot + 2) << 4);
  for (; slot > 1 && load<f64>(entries + ((slot >> 1) << 4)) > y; slot >>= 1) {
    moveEntry(entries + ((slot >> 1) << 4), entries + (slot << 4));
  }
  store<f64>(entries + (slot << 4), y);
  store<usize>(entries + (slot << 4), id, 8);
}

function popHeap(): usize {
  const entries = heap.start;
  const top = load<usize>(entries, 24);
  const last = entries + (agenda.heapCount-- << 4);
  const y = load<f64>(last);
  let slot = 1;
  for (let child = 2; child <= agenda.heapCount; child = slot << 1) {
    child += i32(load<f64>(entries + (child << 4), 16) < load<f64>(entries + (child << 4)));
    if (load<f64>(entries + (child << 4)) >= y) break;
    moveEntry(entries + (child << 4), entries + (slot << 4));
    slot = child;
  }
  moveEntry(last, entries + (slot << 4));
  return top;
}

// @inline
function moveEntry(from: usize, to: usize): void {
  store<f64>(to, load<f64>(from));
  store<usize>(to, load<usize>(from, 8), 8);
}
