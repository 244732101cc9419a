import { CURRENT_COLOR, type Ink, toInk } from "./colors.ts";
import { splitOutsideBrackets, toLength, type Units, wordsOf } from "./values.ts";

/** Of `text-shadow` or `box-shadow`. */
export interface Shadow {
  readonly x: number;
  readonly y: number;
  readonly sigma: number;
  readonly spread: number;
  readonly ink: Ink;
  readonly isInset: boolean;
}

function toShadow(text: string, units: Units): Shadow | undefined {
  const lengths: number[] = [];
  let [ink, isInset] = [CURRENT_COLOR, false];
  for (const word of wordsOf(text)) {
    const value = /^inset$/i.test(word) ? null : (toLength(word, units) ?? toInk(word));
    if (value === undefined || word.endsWith("%")) return undefined;
    if (value === null) isInset = true;
    else if (typeof value === "number") lengths.push(value);
    else ink = toInk(word) ?? ink;
  }
  const [x, y, blur = 0, spread = 0] = lengths;
  return y === undefined || blur < 0 ? undefined : { x, y, sigma: blur / 2, spread, ink, isInset };
}

/** From the lowest to the topmost. */
export function toShadows(text: string, units: Units): readonly Shadow[] | undefined {
  const shadows = splitOutsideBrackets(text, /,/).map((part) => toShadow(part, units));
  return shadows.every((shadow) => shadow !== undefined) ? shadows.reverse() : undefined;
}
