// What a table of CSS properties is made of.
import type { Color } from "../../color/color.ts";
import { type Length, measure, toLength, type Units, wordsOf } from "./values.ts";

/** As much of a style as computing a value can depend on. */
export interface Basis extends Units {
  readonly color: Color;
  readonly "font-weight": number;
}

/** Undefined for an invalid value. `own` has its font size and colour already. */
export type Parser<Value> = (text: string, own: Basis, parent: Basis) => Value | undefined;

export interface Property<Value = unknown> {
  readonly initial: Value;
  readonly parse: Parser<Value>;
}

export interface Shorthand {
  readonly longhands: readonly string[];
  /** A value for each longhand, or none at all if the text is invalid. */
  split(text: string): readonly string[] | undefined;
}

/** Computed values, by the names of their properties. */
export type ValuesOf<Table extends Record<string, Property>> = {
  readonly [Name in keyof Table]: Table[Name]["initial"];
};

export const property = <Value>(initial: Value, parse: Parser<Value>): Property<Value> => ({ initial, parse });

export const initialsOf = <Table extends Record<string, Property>>(table: Table): ValuesOf<Table> =>
  Object.fromEntries(Object.entries(table).map(([name, { initial }]) => [name, initial])) as ValuesOf<Table>;

export const isWord = (text: string, word: string): boolean =>
  text.length === word.length && text.toLowerCase() === word;

/** The first is the initial value. */
export function keyword<const Word extends string>(...words: Word[]): Property<Word> {
  return property(words[0], (text) => words.find((word) => isWord(text, word)));
}

export function orNone<Value>(parse: Parser<Value>, word = "none"): Property<Value | null> {
  return property<Value | null>(null, (text, own, parent) => (isWord(text, word) ? null : parse(text, own, parent)));
}

export function toSize(text: string, units: Units): Length | undefined {
  const length = toLength(text, units);
  return length !== undefined && measure(length, 100) >= 0 ? length : undefined;
}

export const wordIn = (text: string, pattern: RegExp, otherwise: string): string =>
  wordsOf(text).find((word) => pattern.test(word)) ?? otherwise;

/** Another name for a property, or one value for several. */
export const sameFor = (...longhands: string[]): Shorthand => ({
  longhands,
  split: (text) => longhands.map(() => text),
});
