// From a declaration to the longhands that it sets, for any table of properties.
import type { Budget } from "../limits.ts";
import type { Declaration } from "./declarations.ts";
import type { Shorthand } from "./property.ts";
import { substitute } from "./variables.ts";

export const WIDE_KEYWORD = /^(?:inherit|initial|unset|revert(?:-layer)?)$/i;
export const HAS_VARIABLE = /\bvar\(/i;

/** With any `var()` put in. */
export function longhandsOf(
  { name, value, isImportant }: Declaration,
  shorthands: ReadonlyMap<string, Shorthand>,
  variables: ReadonlyMap<string, string>,
  budget: Budget,
): Declaration[] {
  const shorthand = shorthands.get(name);
  const names = shorthand?.longhands ?? [name];
  const withValues = (values: readonly string[]): Declaration[] =>
    values.map((text, i) => ({ name: names[i], value: text, isImportant }));
  const hasVariable = HAS_VARIABLE.test(value);
  const text = hasVariable ? substitute(value, (variable) => variables.get(variable), budget) : value;
  // Whether a value with `var()` is valid is known too late for an earlier declaration to take its place.
  const unset = hasVariable ? withValues(names.map(() => "unset")) : [];
  if (text === undefined) return unset;
  const values = shorthand && !WIDE_KEYWORD.test(text) ? shorthand.split(text) : names.map(() => text);
  return [...unset, ...withValues(values ?? [])];
}
