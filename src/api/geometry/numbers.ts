/** The slot in which a point, a rectangle or a matrix keeps its numbers. */
export const NUMBERS = Symbol("numbers");

interface Holder {
  readonly [NUMBERS]: number[];
}

type Class<T> = { readonly prototype: T };

/** Makes one of the numbers an attribute of both classes, which only the second can set. */
export function defineNumber<T extends Holder>(
  readOnly: Class<Holder>,
  writable: Class<T>,
  name: string,
  index: number,
  afterSet?: (holder: T) => void,
): void {
  function get(this: Holder): number {
    return this[NUMBERS][index];
  }
  function set(this: T, value: number): void {
    const number = +value;
    this[NUMBERS][index] = number;
    afterSet?.(this);
  }
  Object.defineProperty(readOnly.prototype, name, { get, configurable: true });
  Object.defineProperty(writable.prototype, name, { get, set, configurable: true });
}

export function defineNumbers(readOnly: Class<Holder>, writable: Class<Holder>, names: readonly string[]): void {
  for (const [index, name] of names.entries()) defineNumber(readOnly, writable, name, index);
}
