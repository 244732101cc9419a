// The one place where an option that is unknown or out of range becomes a warning or an error.
import { platform } from "../platform/index.ts";
import { isObject, quote } from "./webidl.ts";

/** Names can come from a program's data, so only this many are remembered. */
const MOST_WARNINGS = 256;
const warned = new Set<string>();

/** A server that makes the same call for every request hears of it once. */
export function warnOnce(message: string, key = message): void {
  if (warned.has(key) || warned.size >= MOST_WARNINGS) return;
  warned.add(key);
  platform.warn(message);
}

export function describe(value: unknown): string {
  if (typeof value === "string") return quote(value);
  return isObject(value) ? Object.prototype.toString.call(value) : String(value);
}

export const mustBe = (name: string, wanted: string, value: unknown): string =>
  `The ${name} must be ${wanted}, but is ${describe(value)}`;

/**
 * Reads an object of options. Each getter gives undefined for a member that is missing, null or unusable, and `finish`
 * warns of the members that nothing asked for. An unusable value is a warning, since the libraries that programs come
 * from ignore it, unless the reader `isStrict`.
 */
export class Options {
  readonly #given: Readonly<Record<string, unknown>>;
  readonly #purpose: string;
  readonly #isStrict: boolean;
  readonly #asked = new Set<string>();

  /** `purpose` is what the options are for, as in "PNG output". */
  constructor(given: unknown, purpose: string, isStrict = false) {
    this.#given = isObject(given) ? (given as Record<string, unknown>) : {};
    this.#purpose = purpose;
    this.#isStrict = isStrict;
  }

  /** Unchecked. */
  value(name: string): unknown {
    this.#asked.add(name);
    return this.#given[name] ?? undefined;
  }

  /** These are known, and have no effect here. */
  allow(...names: string[]): void {
    for (const name of names) this.#asked.add(name);
  }

  flag(name: string): boolean | undefined {
    const value = this.value(name);
    return value === undefined ? undefined : Boolean(value);
  }

  text(name: string): string | undefined {
    const value = this.value(name);
    return value === undefined ? undefined : `${value}`;
  }

  /** `wanted` says in words what `accepts` lets through. */
  checked<Value>(name: string, wanted: string, accepts: (value: unknown) => value is Value): Value | undefined {
    const value = this.value(name);
    return value === undefined || accepts(value) ? value : this.reject(name, wanted);
  }

  number(name: string, least: number, most = Number.MAX_VALUE): number | undefined {
    const wanted = most === Number.MAX_VALUE ? `${least} or more` : `from ${least} to ${most}`;
    return this.checked(name, wanted, (value): value is number => isBetween(value, least, most));
  }

  integer(name: string, least: number, most: number): number | undefined {
    const accepts = (value: unknown): value is number => Number.isInteger(value) && isBetween(value, least, most);
    return this.checked(name, `a whole number from ${least} to ${most}`, accepts);
  }

  oneOf<const Member>(name: string, members: readonly Member[]): Member | undefined {
    const accepts = (value: unknown): value is Member => members.includes(value as Member);
    return this.checked(name, `one of ${members.map(describe).join(", ")}`, accepts);
  }

  /** The member's value cannot be used. `instead` is what happens then. */
  reject(name: string, wanted: string, instead = "it is ignored"): undefined {
    const fault = mustBe(name, wanted, this.#given[name]);
    if (this.#isStrict) throw new RangeError(fault);
    warnOnce(`${fault}, so ${instead} in ${this.#purpose}`, `${this.#purpose} ${name} value`);
  }

  finish(): void {
    warnOfUnknown(this.#given, this.#purpose, [...this.#asked]);
  }
}

/** For options that are read by WebIDL's rules, which pass over a misspelt one without a word. */
export function warnOfUnknown(given: object, purpose: string, known: readonly string[]): void {
  for (const name of Object.keys(given)) {
    if (!known.includes(name) && Reflect.get(given, name) != null)
      warnOnce(`The option ${quote(name)} is ignored: ${purpose} does not have it`);
  }
}

const isBetween = (value: unknown, least: number, most: number): boolean =>
  typeof value === "number" && value >= least && value <= most;

/** A wrong density is always an error: the picture would have another size than was meant. */
export function checkDensity(value: unknown, name = "density"): number {
  if (typeof value === "number" && value > 0 && value < Infinity) return value;
  throw new RangeError(mustBe(name, "a number above 0", value));
}
