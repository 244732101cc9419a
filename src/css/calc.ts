// Loaded on first use.
import { calc } from "@csstools/css-calc";

/** Reduces a math function to one number and unit. What cannot be reduced comes back as some other text. */
export function calculate(text: string): string {
  try {
    return calc(text, { toCanonicalUnits: true, censorIntoStandardRepresentableValues: true });
  } catch {
    // The library throws on unbalanced brackets.
    return text;
  }
}
