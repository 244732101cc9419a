/**
 * A map that forgets what has not been used lately. Entries live in two generations, and the older
 * is dropped whole when the newer fills, so a hit costs one lookup and no bookkeeping.
 */
export class BoundedCache<Key, Value> {
  readonly #generationWeight: number;
  #recent = new Map<Key, Value>();
  #older = new Map<Key, Value>();
  #recentWeight = 0;
  readonly #weigh: (key: Key, value: Value) => number;

  /** Holds at most `capacity` in total weight; by default each entry weighs 1. */
  constructor(capacity: number, weigh: (key: Key, value: Value) => number = () => 1) {
    this.#generationWeight = capacity / 2;
    this.#weigh = weigh;
  }

  get(key: Key): Value | undefined {
    const recent = this.#recent.get(key);
    if (recent !== undefined) return recent;
    const older = this.#older.get(key);
    if (older !== undefined) this.set(key, older);
    return older;
  }

  set(key: Key, value: Value): void {
    const weight = this.#weigh(key, value);
    if (weight > this.#generationWeight) return;
    if (this.#recentWeight + weight > this.#generationWeight) {
      this.#older = this.#recent;
      this.#recent = new Map();
      this.#recentWeight = 0;
    }
    this.#recent.set(key, value);
    this.#recentWeight += weight;
  }

  clear(): void {
    this.#recent.clear();
    this.#older.clear();
    this.#recentWeight = 0;
  }
}
