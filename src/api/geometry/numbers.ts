import { defineAttributes, requireSlot } from "../webidl.ts";

/** The slot in which a point, a rectangle or a matrix keeps its numbers. */
export const NUMBERS = Symbol("numbers");
/** The slot that tells the three apart: the read-only class of each. */
export const KIND = Symbol("kind");
/** Set on the prototypes of the classes that can be changed. */
const IS_WRITABLE = Symbol("is writable");

interface Holder {
  readonly [NUMBERS]: number[];
  readonly [KIND]: object;
  readonly [IS_WRITABLE]?: true;
}

type Class<T> = { readonly prototype: T };

/** The numbers of `holder`, which must be an instance of `kind`. */
export function numbersOf<T extends Holder>(holder: T, kind: object): T[typeof NUMBERS] {
  return requireSlot(holder[KIND] === kind ? holder[NUMBERS] : undefined);
}

export function requireWritable(holder: Holder): void {
  requireSlot(holder[IS_WRITABLE]);
}

/** Makes each name an attribute of both classes, which only the second can set. It stands for the number at its index. */
export function defineNumbers<T extends Holder>(
  readOnly: Class<Holder>,
  writable: Class<T>,
  indices: Record<string, number>,
  afterSet?: (holder: T) => void,
): void {
  Object.defineProperty(writable.prototype, IS_WRITABLE, { value: true });
  for (const [name, index] of Object.entries(indices)) {
    defineAttributes(readOnly, {
      get [name](): number {
        return numbersOf(this, readOnly)[index];
      },
    });
    defineAttributes(writable, {
      get [name](): number {
        return numbersOf(this, readOnly)[index];
      },
      set [name](value: number) {
        requireWritable(this);
        // The conversion comes first, as it may replace the numbers.
        const number = +value;
        numbersOf<Holder>(this, readOnly)[index] = number;
        afterSet?.(this);
      },
    });
  }
}
