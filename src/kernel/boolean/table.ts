import { allocate, create } from "./arena";

/** 2⁶⁴ divided by the golden ratio. */
const SCRAMBLE: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

/** A hash table of records whose first 16 bytes are their key, with open addressing. A new record is an empty one. */
@unmanaged
export class Table<Record> {
  private slots: usize;
  private capacity: i32;
  private count: i32;

  /** Makes room for `count` records, and forgets those that it has. */
  reset(count: i32): void {
    this.capacity = 4 << (31 - clz(count | 8));
    this.slots = allocate(4 * usize(this.capacity));
    this.count = 0;
  }

  /** The record with this key. If there was none, its other fields are zero. */
  obtain(key: v128): Record {
    if (2 * this.count >= this.capacity) this.grow();
    const slot = this.slotOf(key);
    if (load<usize>(slot) === 0) {
      store<Record>(slot, create<Record>());
      v128.store(load<usize>(slot), key);
      this.count++;
    }
    return load<Record>(slot);
  }

  private slotOf(key: v128): usize {
    const mixed = rotl<u64>(i64x2.extract_lane(key, 0) * SCRAMBLE, 29) + i64x2.extract_lane(key, 1);
    let index = i32(((mixed ^ (mixed >> 32)) * SCRAMBLE) >> 36);
    let slot: usize;
    do slot = this.slots + 4 * usize(index++ & (this.capacity - 1));
    while (load<usize>(slot) !== 0 && v128.any_true(v128.xor(v128.load(load<usize>(slot)), key)));
    return slot;
  }

  private grow(): void {
    const first = this.slots;
    const end = first + 4 * usize(this.capacity);
    const count = this.count;
    this.reset(count);
    this.count = count;
    for (let slot = first; slot < end; slot += 4) {
      const record = load<usize>(slot);
      if (record !== 0) store<usize>(this.slotOf(v128.load(record)), record);
    }
  }
}
