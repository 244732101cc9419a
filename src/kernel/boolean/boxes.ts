// A search tree over upright boxes.
import { add, midpoint, Point, subtract, xOf, yOf } from "../outline/point";
import { allocate, create, exists } from "./arena";
import { List } from "./list";

/** A box with its owner, or with the two nodes under it. */
@unmanaged
class Node {
  least: Point;
  most: Point;
  first: Node;
  second: Node;
  owner: i32;
}

const NODE_BYTES: usize = 48;
/** Boxes of ever smaller sizes could make a tree as deep as they are many. From here on, they are split by count. */
const MOST_DEPTH = 48;

@unmanaged
export class BoxTree {
  private nodes: usize;
  private capacity: i32;
  private used: i32;
  private leaves: List<Node>;
  private found: List<i32>;
  private root: Node;

  /** Empties it, and makes room for `count` boxes. */
  reset(count: i32): void {
    if (!exists(this.leaves)) {
      this.leaves = create<List<Node>>();
      this.found = create<List<i32>>();
    }
    if (count > this.capacity) {
      this.capacity = max(count, 2 * this.capacity);
      this.nodes = allocate(2 * usize(this.capacity) * NODE_BYTES);
    }
    this.used = this.leaves.length = 0;
  }

  add(least: Point, most: Point, owner: i32): void {
    this.leaves.push(this.newNode(least, most, owner));
  }

  /** After the last `add`, of which there is at least one. */
  finish(): void {
    this.root = this.join(0, this.leaves.length, 0);
  }

  /** The owner of a box, in an order that keeps neighbours together, and so their records in the cache. */
  // @inline
  ownerAt(place: i32): i32 {
    return this.leaves.at(place).owner;
  }

  /** The owners of the boxes that meet this one. The list holds until the next call. */
  search(least: Point, most: Point): List<i32> {
    this.found.length = 0;
    if (meets(this.root, least, most)) this.collect(this.root, least, most);
    return this.found;
  }

  private collect(node: Node, least: Point, most: Point): void {
    if (node.owner >= 0) {
      this.found.push(node.owner);
      return;
    }
    if (meets(node.first, least, most)) this.collect(node.first, least, most);
    if (meets(node.second, least, most)) this.collect(node.second, least, most);
  }

  // @inline
  private newNode(least: Point, most: Point, owner: i32): Node {
    const node = changetype<Node>(this.nodes + usize(this.used++) * NODE_BYTES);
    node.least = least;
    node.most = most;
    node.owner = owner;
    return node;
  }

  private join(from: i32, to: i32, depth: i32): Node {
    if (to - from === 1) return this.leaves.at(from);
    let middle = to - from > 2 && depth < MOST_DEPTH ? this.partition(from, to) : from;
    if (middle === from || middle === to) middle = (from + to) >> 1;
    const first = this.join(from, middle, depth + 1);
    const second = this.join(middle, to, depth + 1);
    const node = this.newNode(f64x2.pmin(first.least, second.least), f64x2.pmax(first.most, second.most), -1);
    node.first = first;
    node.second = second;
    return node;
  }

  /** Splits the leaves' centres across the middle of their longer spread, and gives where the second half begins. */
  private partition(from: i32, to: i32): i32 {
    const leaves = this.leaves;
    let least = centreOf(leaves.at(from));
    let most = least;
    for (let i = from + 1; i < to; i++) {
      const centre = centreOf(leaves.at(i));
      least = f64x2.pmin(least, centre);
      most = f64x2.pmax(most, centre);
    }
    const spread = subtract(most, least);
    const axis = xOf(spread) >= yOf(spread) ? 1 : 2;
    const divide = midpoint(least, most);
    let middle = from;
    for (let i = from; i < to; i++) {
      const leaf = leaves.at(i);
      leaves.set(i, leaves.at(middle));
      leaves.set(middle, leaf);
      middle += i32((i64x2.bitmask(f64x2.lt(centreOf(leaf), divide)) & axis) !== 0);
    }
    return middle;
  }
}

/** Twice the centre, which orders boxes as well. */
// @inline
function centreOf(node: Node): Point {
  return add(node.least, node.most);
}

// @inline
function meets(node: Node, least: Point, most: Point): bool {
  return i64x2.bitmask(v128.and(f64x2.le(node.least, most), f64x2.ge(node.most, least))) === 3;
}
