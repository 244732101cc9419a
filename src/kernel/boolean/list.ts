import { allocate } from "./arena";

/** Up to this many items, plain insertion is the quickest sort. */
const MOST_INSERTED = 12;

/** An array that grows. A new record is an empty one. */
@unmanaged
export class List<Item> {
  start: usize;
  length: i32;
  capacity: i32;

  // @inline
  at(index: i32): Item {
    return load<Item>(this.start + usize(index) * sizeof<Item>());
  }

  // @inline
  set(index: i32, item: Item): void {
    store<Item>(this.start + usize(index) * sizeof<Item>(), item);
  }

  // @inline
  push(item: Item): void {
    if (this.length === this.capacity) this.grow();
    this.set(this.length++, item);
  }

  private grow(): void {
    this.capacity = max(2 * this.capacity, 4);
    const start = allocate(usize(this.capacity) * sizeof<Item>());
    if (this.length > 0) memory.copy(start, this.start, usize(this.length) * sizeof<Item>());
    this.start = start;
  }

  /** `context` goes to each comparison, since a function here has no closure. */
  sort<Context>(isBefore: (a: Item, b: Item, context: Context) => bool, context: Context): void {
    // Shell's sort, with Knuth's gaps. The last pass is plain insertion.
    let gap = 1;
    while (gap * MOST_INSERTED < this.length) gap = 3 * gap + 1;
    for (; gap > 0; gap /= 3) {
      for (let i = gap; i < this.length; i++) {
        const item = this.at(i);
        let place = i;
        for (; place >= gap && isBefore(item, this.at(place - gap), context); place -= gap) {
          this.set(place, this.at(place - gap));
        }
        this.set(place, item);
      }
    }
  }
}
