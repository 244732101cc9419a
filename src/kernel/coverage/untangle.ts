// Summing signed areas gives each pixel its mean winding number, which is its coverage only where
// the outline does not overlap itself. So the fill rule is applied first, on the geometry: a sweep
// line (Bentley and Ottmann, 1979) runs down over whole chains, keeps them in order from left to
// right, and passes on only the stretches that part inside from outside.
//
// Winding numbers come from that order alone and never from coordinates, so they always add up.
// Rounding can only misplace a crossing, by an area far too small to see.

import { MAX_CROSSINGS } from "../abi";
import { roundToInt } from "../integers";
import { precision } from "../outline/chords";
import { staticRecord } from "../record";
import { Scratch } from "../scratch";
import { addBorder } from "./borders";
import { built, CHAIN_BYTES, Chain, chainAt, xAt, xOnEdge, yAt } from "./chains";
import { clearEvents, eventAt, Happening, schedule, takeEvent } from "./events";

/** Chains closer than this, in pixels, may stay in either order. */
const TOUCHING: f64 = 1e-7;
/** Neighbours often part before they cross, so the search looks only this many vertices ahead. */
const LOOKAHEAD = 48;
// Crossings can grow with the square of the edges, so the sweep gives up when they outrun an
// allowance that grows only as the cost of sampling does. It is counted in crossings.
/** A few milliseconds' worth, for any outline, and a share of that for one of few rows, such as a slab. */
const FIRST_ALLOWANCE: f64 = 30000;
const FIRST_ALLOWANCE_PER_ROW: f64 = 150;
const LEAST_FIRST_ALLOWANCE: f64 = 10000;
const ALLOWANCE_PER_PAIR: f64 = 8;
const ALLOWANCE_PER_ROW_OF_CHAIN: f64 = 0.3;
const COST_OF_PASSING_A_CHAIN: f64 = 0.1;
/** Bounds the memory that events and borders take. */
const MOST_CROSSINGS = 1 << 22;

/** Stands before the leftmost chain and after the rightmost. */
const ends = staticRecord<Chain>();
/** For each of a few columns of the box, the chain that last began there: where to start looking. */
const hints = staticRecord<Scratch>();

@unmanaged
class SweepLine {
  insideBits: i32;
  y: f64;
  activeCount: i32;
  allowance: f64;
  hintsLeft: f64;
  hintsPerPixel: f64;
  latest: usize;
}

const sweep = staticRecord<SweepLine>();

// @inline
function leftOf(chain: Chain): Chain {
  return changetype<Chain>(chain.left);
}

// @inline
function rightOf(chain: Chain): Chain {
  return changetype<Chain>(chain.right);
}

// @inline
function link(left: Chain, right: Chain): void {
  left.right = changetype<usize>(right);
  right.left = changetype<usize>(left);
}

/** Adds the borders of the shape. Returns false if it has too many crossings. */
export function untangle(rule: i32, left: f64, top: f64, right: f64, bottom: f64): bool {
  sweep.insideBits = rule;
  const first = min(max((bottom - top) * FIRST_ALLOWANCE_PER_ROW, LEAST_FIRST_ALLOWANCE), FIRST_ALLOWANCE);
  sweep.allowance = precision.isReference ? MAX_CROSSINGS : first;
  sweep.activeCount = 0;
  sweep.y = top;
  let crossingsLeft = precision.isReference ? MAX_CROSSINGS : MOST_CROSSINGS;
  link(ends, ends);
  ends.isActive = true;
  sweep.latest = changetype<usize>(ends);
  let rowsOfPairs: f64 = 0;
  clearEvents(top, bottom, 4 * built.chainCount);
  for (let index = 0; index < built.chainCount; index += 2) {
    const chain = chainAt(index);
    schedule(yAt(chain.cursor), Happening.Peak, changetype<usize>(chain));
    schedule(yAt(chain.bottom), Happening.Valley, changetype<usize>(chain));
    rowsOfPairs += yAt(chain.bottom) - yAt(chain.cursor);
  }
  // One for each pair that a row meets: with more, most would be empty when they are asked.
  const hintCount = roundToInt(rowsOfPairs / (bottom - top));
  hints.reserveZeroed((hintCount + 2) << 2);
  sweep.hintsLeft = left;
  sweep.hintsPerPixel = f64(hintCount) / (right - left);

  for (let id = takeEvent(); id !== 0; id = takeEvent()) {
    const event = eventAt(id);
    const chain = changetype<Chain>(event.chain);
    const happening = event.happening;
    if (happening >= Happening.Crossing && chain.pending !== id) continue;
    sweep.allowance += (event.y - sweep.y) * f64(sweep.activeCount) * ALLOWANCE_PER_ROW_OF_CHAIN;
    sweep.y = event.y;
    if (happening === Happening.Crossing) {
      swapWithRight(chain);
      sweep.allowance -= 1;
      crossingsLeft--;
    } else if (happening === Happening.Peak) {
      beginPair(chain, chainAt(chain.twin));
    } else if (happening === Happening.Valley) {
      endPair(chain, changetype<Chain>(event.chain + CHAIN_BYTES));
    } else {
      watchRight(chain);
    }
    if (sweep.allowance < 0 || crossingsLeft < 0) return false;
  }
  return true;
}

function beginPair(down: Chain, up: Chain): void {
  const peak = down.cursor;
  const x = xAt(peak);
  const hint = hints.start + (roundToInt((x - sweep.hintsLeft) * sweep.hintsPerPixel) << 2);
  const before = findChainBefore(x, changetype<Chain>(load<usize>(hint) || sweep.latest));
  const after = rightOf(before);
  const downNext = peak + down.step;
  const upNext = up.cursor + up.step;
  const isDownLeft = (xAt(downNext) - x) * (yAt(upNext) - sweep.y) <= (xAt(upNext) - x) * (yAt(downNext) - sweep.y);
  const first = isDownLeft ? down : up;
  const second = isDownLeft ? up : down;
  link(before, first);
  link(first, second);
  link(second, after);
  activate(first);
  activate(second);
  sweep.latest = changetype<usize>(second);
  store<usize>(hint, sweep.latest);
  watchRight(before);
  watchRight(first);
  watchRight(second);
}

// @inline
function activate(chain: Chain): void {
  sweep.activeCount++;
  chain.isActive = true;
  chain.sign = 0;
  rewind(chain);
}

// @inline
function isLeftOf(chain: Chain, x: f64): bool {
  const upper = chain.advanceTo(sweep.y);
  const lower = upper + chain.step;
  return (xAt(lower) - xAt(upper)) * (sweep.y - yAt(upper)) < (x - xAt(upper)) * (yAt(lower) - yAt(upper));
}

// @inline
function findChainBefore(x: f64, hint: Chain): Chain {
  let chain = hint;
  let passed = 0;
  // A chain that has ended still points to where it was.
  for (; !chain.isActive; passed++) chain = leftOf(chain);
  if (chain !== ends && !isLeftOf(chain, x)) {
    for (chain = leftOf(chain); chain !== ends && !isLeftOf(chain, x); passed++) chain = leftOf(chain);
  } else {
    for (; rightOf(chain) !== ends && isLeftOf(rightOf(chain), x); passed++) chain = rightOf(chain);
  }
  sweep.allowance += ALLOWANCE_PER_PAIR - f64(passed) * COST_OF_PASSING_A_CHAIN;
  return chain;
}

function endPair(down: Chain, up: Chain): void {
  // Other chains come between the two only if they pass through the same point.
  let toRight = rightOf(down);
  let toLeft = leftOf(down);
  for (; toRight !== up && toLeft !== up; sweep.allowance -= 2 * COST_OF_PASSING_A_CHAIN) {
    if (toRight !== ends) toRight = rightOf(toRight);
    if (toLeft !== ends) toLeft = leftOf(toLeft);
  }
  const first = toRight === up ? down : up;
  const second = toRight === up ? up : down;
  const before = leftOf(first);
  const after = rightOf(second);
  deactivate(first);
  deactivate(second);
  for (let between = rightOf(before); between !== after; between = rightOf(between)) rewind(between);
  watchRight(before);
  if (leftOf(after) !== before) watchRight(leftOf(after));
}

// @inline
function deactivate(chain: Chain): void {
  setSign(chain, 0);
  link(leftOf(chain), rightOf(chain));
  sweep.activeCount--;
  chain.isActive = false;
  chain.pending = 0;
}

function swapWithRight(chain: Chain): void {
  const before = leftOf(chain);
  const other = rightOf(chain);
  link(chain, rightOf(other));
  link(other, chain);
  link(before, other);
  rewind(other);
  rewind(chain);
  watchRight(before);
  watchRight(other);
  watchRight(chain);
}

/** Takes the chain's winding number, and so its sign, from its left neighbour. */
// @inline
function rewind(chain: Chain): void {
  const before = leftOf(chain).winding;
  const after = before + chain.direction;
  chain.winding = after;
  setSign(chain, i32((after & sweep.insideBits) !== 0) - i32((before & sweep.insideBits) !== 0));
}

// @inline
function setSign(chain: Chain, sign: i32): void {
  if (sign === chain.sign) return;
  if (chain.sign !== 0) addBorder(chain.signCursor, chain.step, chain.signTop, sweep.y, chain.sign);
  chain.sign = sign;
  chain.signTop = sweep.y;
  chain.signCursor = chain.cursor;
}

/** Walks down the chain and its right neighbour, vertex by vertex, and schedules their next crossing. */
function watchRight(chain: Chain): void {
  const other = rightOf(chain);
  chain.pending = 0;
  if (chain === ends || other === ends || chain.mostX < other.leastX) return;
  const step = chain.step;
  const otherStep = other.step;
  let lower = chain.advanceTo(sweep.y) + step;
  let otherLower = other.advanceTo(sweep.y) + otherStep;
  let looksLeft = LOOKAHEAD;
  let y: f64;
  do {
    // The higher of the two next vertices is tested against the other chain's edge.
    if (yAt(lower) <= yAt(otherLower)) {
      y = yAt(lower);
      if (isPast(lower, otherLower - otherStep, otherLower, 1)) break;
      if (lower === chain.bottom) return;
      lower += step;
    } else {
      y = yAt(otherLower);
      if (isPast(otherLower, lower - step, lower, -1)) break;
      if (otherLower === other.bottom) return;
      otherLower += otherStep;
    }
  } while (--looksLeft > 0);
  if (looksLeft > 0) y = findCrossing(lower - step, lower, otherLower - otherStep, otherLower, y);
  chain.pending = schedule(y, looksLeft > 0 ? Happening.Crossing : Happening.Recheck, changetype<usize>(chain));
}

/** Whether a vertex is beyond an edge: to the right if `side` is 1, to the left if −1. */
// @inline
function isPast(vertex: usize, upper: usize, lower: usize, side: f64): bool {
  const height = yAt(lower) - yAt(upper);
  const past = (xAt(vertex) - xAt(upper)) * height - (xAt(lower) - xAt(upper)) * (yAt(vertex) - yAt(upper));
  return side > 0 ? past > TOUCHING * height : past < -TOUCHING * height;
}

/** Where two edges meet, given that they have changed places by `bottom`. */
// @inline
function findCrossing(upper: usize, lower: usize, otherUpper: usize, otherLower: usize, bottom: f64): f64 {
  const edgesTop = yAt(upper) > yAt(otherUpper) ? yAt(upper) : yAt(otherUpper);
  const top = edgesTop > sweep.y ? edgesTop : sweep.y;
  const gap = xOnEdge(otherUpper, otherLower, top) - xOnEdge(upper, lower, top);
  const overshoot = xOnEdge(upper, lower, bottom) - xOnEdge(otherUpper, otherLower, bottom);
  return gap > 0 ? top + ((bottom - top) * gap) / (gap + abs(overshoot)) : top;
}
