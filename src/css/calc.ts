// Loaded on first use.
import { calc } from "@csstools/css-calc";

/** Reduces a math function to one number and unit. What cannot be reduced comes back as some other text. */
export function calculate(text: string): string {
  try {
    const result = calc(text, { toCanonicalUnits: true, censorIntoStandardRepresentableValues: true });
    // CSS counts NaN as zero, and infinity as the largest value there is.
    return result.replace("NaN", "0").replace("Infinity", `${Number.MAX_VALUE}`);
  } catch {
    // The library throws on unbalanced brackets.
    return text;
  }
}
