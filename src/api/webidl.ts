// WebIDL's conversions and bindings. Two are just operators: `+value` is `unrestricted double`, and
// `${value}` is DOMString.

type Interface = { readonly name: string; readonly prototype: object };

/** Takes `arguments.length`, because an explicit `undefined` counts as an argument. */
export function requireArguments(method: string, given: number, needed: number): void {
  if (given < needed) throw wrongArgumentCount(method, given, needed);
}

/** `accepted` reads as in "3, 5 or 9". */
export function wrongArgumentCount(method: string, given: number, accepted: number | string): TypeError {
  return new TypeError(`${method} needs ${accepted} argument${accepted === 1 ? "" : "s"}, but got ${given}`);
}

export type DOMErrorName =
  | "AbortError"
  | "EncodingError"
  | "IndexSizeError"
  | "InvalidModificationError"
  | "InvalidStateError"
  | "NetworkError"
  | "NotSupportedError"
  | "SyntaxError";

export function domError(name: DOMErrorName, message: string): Error {
  return new DOMException(message, name);
}

/** A string as an error message shows it: in quotes, and cut short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}

export function isObject(value: unknown): value is object {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}

/** Whether the value carries an internal slot. Unlike a #private field, a slot is found through a Proxy. */
export function hasSlot<T extends object>(value: unknown, slot: keyof T & symbol): value is T {
  return typeof value === "object" && value !== null && (value as T)[slot] !== undefined;
}

/**
 * WebIDL's check of `this`, given the slot that it must have. A member that always uses the slot needs no call, since
 * that throws a TypeError too. A wrapper around every member would slow the hot ones.
 */
export function requireSlot<T>(slot: T | undefined): T {
  if (slot === undefined) throw new TypeError("Illegal invocation");
  return slot;
}

/** `double`. `what` starts the error message, as in "The offset". */
export function toFinite(value: unknown, what: string): number {
  const number = +(value as number);
  if (!Number.isFinite(number)) throw new TypeError(`${what} must be a finite number, but is ${number}`);
  return number;
}

/** Drawing calls ignore an infinite or NaN argument. Only a finite number times zero is zero. */
export function areFinite(a: number, b: number, c = 0, d = 0, e = 0, f = 0): boolean {
  return a * 0 + b * 0 + c * 0 + d * 0 + e * 0 + f * 0 === 0;
}

export function checkRadius(radius: number): void {
  if (radius < 0) throw domError("IndexSizeError", `A radius cannot be negative, but is ${radius}`);
}

function toIntegerWithin(value: unknown, what: string, least: number, most: number): number {
  const integer = Math.trunc(toFinite(value, what)) || 0;
  if (integer < least || integer > most) {
    throw new TypeError(`${what} must be from ${least} to ${most}, but is ${integer}`);
  }
  return integer;
}

/** `[EnforceRange] long` */
export function toEnforcedLong(value: unknown, what: string): number {
  return toIntegerWithin(value, what, -0x8000_0000, 0x7fff_ffff);
}

/** `[EnforceRange] unsigned long` */
export function toEnforcedUnsignedLong(value: unknown, what: string): number {
  return toIntegerWithin(value, what, 0, 0xffff_ffff);
}

/** An enumeration as an attribute takes it: undefined for a value that the setter must ignore. */
export function matchEnum<T extends string>(value: unknown, members: readonly T[]): T | undefined {
  const index = members.indexOf(`${value}` as T);
  return index < 0 ? undefined : members[index];
}

/** An enumeration as an argument or a dictionary member takes it. A missing one gets the fallback. */
export function toEnum<T extends string>(value: unknown, members: readonly T[], what: string, fallback?: T): T {
  if (value === undefined && fallback !== undefined) return fallback;
  const text = `${value}`;
  const member = matchEnum(text, members);
  if (member === undefined) throw new TypeError(`${what} must be one of ${members.join(", ")}, but is ${quote(text)}`);
  return member;
}

const NO_MEMBERS = Object.freeze(Object.create(null));

/** Callers read each member once, in alphabetical order. */
export function toDictionary<T extends object>(value: T | null | undefined, what: string): Partial<T> {
  if (value === undefined || value === null) return NO_MEMBERS;
  if (!isObject(value)) throw new TypeError(`${what} must be an object`);
  return value;
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return isObject(value) && (value as Partial<Iterable<unknown>>)[Symbol.iterator] != null;
}

/** `sequence<T>`, cut off with a RangeError after `most` items so that an endless iterator cannot hang. */
export function toSequence<T>(value: unknown, what: string, most: number, convert: (item: unknown) => T): T[] {
  if (!isIterable(value)) throw new TypeError(`${what} must be an array or another iterable object`);
  const items: T[] = [];
  for (const item of value) {
    if (items.length === most) throw new RangeError(`${what} is limited to ${most} items`);
    items.push(convert(item));
  }
  return items;
}

export function toUnrestricted(value: unknown): number {
  return +(value as number);
}

/** `unrestricted double`, as a dictionary member. */
export function toOptionalNumber<Fallback>(value: unknown, fallback: Fallback): number | Fallback {
  return value === undefined ? fallback : +(value as number);
}

/** The kind of a typed array, as in "Float32Array", from whichever realm it comes. */
export function typedArrayKind(value: unknown): string | undefined {
  return Reflect.get(Uint8Array.prototype, Symbol.toStringTag, value);
}

/** Our code passes this to the constructors that the standard does not let programs call. */
export const INTERNAL = Symbol("internal");

export function requireInternal(key: unknown): void {
  if (key !== INTERNAL) throw new TypeError("Illegal constructor");
}

/**
 * Makes a class look as a browser's does: it gets its string tag, and its own members and those of
 * its mixins are enumerable properties of its prototype. Of two with one name, the later mixin's wins,
 * and the class's own wins over all. A class calls this from its own static block.
 */
export function defineInterface(target: Interface, tag: string, mixins: readonly Interface[] = []): void {
  const members: PropertyDescriptorMap = {};
  for (const { prototype } of [...mixins, target]) Object.assign(members, Object.getOwnPropertyDescriptors(prototype));
  for (const [name, member] of Object.entries(members)) member.enumerable = name !== "constructor";
  Object.defineProperties(target.prototype, members);
  Object.defineProperty(target.prototype, Symbol.toStringTag, { value: tag, configurable: true });
  for (const name of Object.getOwnPropertyNames(target)) {
    if (typeof Reflect.get(target, name) === "function") Object.defineProperty(target, name, { enumerable: true });
  }
}

/** Gives a prototype the accessors of an object literal, whose syntax names them as WebIDL does: "get x". */
export function defineAttributes<T extends object>(target: { prototype: T }, accessors: object & ThisType<T>): void {
  Object.defineProperties(target.prototype, Object.getOwnPropertyDescriptors(accessors));
}

/** Defines attributes such as `onload`, which hold a function or null. `isOurs` is the check of `this`. */
export function defineHandlers<T extends object>(
  target: { prototype: T },
  types: readonly string[],
  isOurs: (value: T) => boolean,
): void {
  for (const type of types) {
    const key = Symbol(type);
    const holder = (value: T): Record<symbol, unknown> =>
      requireSlot(isOurs(value) ? (value as Record<symbol, unknown>) : undefined);
    defineAttributes(target, {
      get [`on${type}`](): unknown {
        return holder(this)[key] ?? null;
      },
      set [`on${type}`](handler: unknown) {
        holder(this)[key] = isObject(handler) ? handler : null;
      },
    });
  }
}

/** Puts a program's own value in front of an attribute, on one object. */
export function shadow(target: object, name: string, value: unknown): void {
  Object.defineProperty(target, name, { value, writable: true, enumerable: true, configurable: true });
}
