// Custom properties, and `var()`.
import { MAX_CSS_NESTING } from "../../css/syntax.ts";
import type { Budget } from "../limits.ts";
import type { Declaration } from "./declarations.ts";
import { endOfBrackets } from "./values.ts";

type LookUp = (name: string, depth: number) => string | undefined;

/** Undefined if a variable has neither a value nor a fallback. */
export function substitute(text: string, lookUp: LookUp, budget: Budget, depth = 0): string | undefined {
  if (depth > MAX_CSS_NESTING) return undefined;
  const opening = /\bvar\(/gi;
  let result = "";
  let done = 0;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const end = endOfBrackets(text, opening.lastIndex);
    const inside = text.slice(opening.lastIndex, end);
    const comma = inside.indexOf(",");
    const value =
      lookUp((comma < 0 ? inside : inside.slice(0, comma)).trim(), depth + 1) ??
      (comma < 0 ? undefined : substitute(inside.slice(comma + 1), lookUp, budget, depth + 1));
    if (value === undefined) return undefined;
    budget.spend("variableText", value.length + 1);
    result += text.slice(done, match.index) + value;
    done = opening.lastIndex = end + 1;
  }
  return (result + text.slice(done)).trim();
}

/** The inherited variables with an element's own. One that depends on itself has no value. */
export function computeVariables(
  declarations: readonly Declaration[],
  inherited: ReadonlyMap<string, string>,
  budget: Budget,
): ReadonlyMap<string, string> {
  if (declarations.length === 0) return inherited;
  budget.spend("styleSteps", 8 * inherited.size);
  const pending = new Map(declarations.map(({ name, value }) => [name, value]));
  const variables = new Map(inherited);
  const lookUp: LookUp = (name, depth) => {
    const text = pending.get(name);
    if (text === undefined || !pending.delete(name) || text === "inherit" || text === "unset")
      return variables.get(name);
    variables.delete(name);
    const value = text === "initial" ? undefined : substitute(text, lookUp, budget, depth);
    if (value !== undefined) variables.set(name, value);
    return value;
  };
  for (const name of pending.keys()) lookUp(name, 0);
  return variables;
}
