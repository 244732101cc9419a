// CSS Fonts 4, "Matching font styles": narrow a family by width, then slope, then weight.
import type { Range } from "../../css/font-descriptors.ts";
import type { Face, StyleRanges } from "./face.ts";

export type WantedStyle = Readonly<Record<keyof StyleRanges, number>>;

/** Larger than any distance, so that each direction is searched to its end before the next. */
const LATER = 1e6;
/** From this slope on, steeper faces are preferred to more upright ones. */
const STEEP = 11;

export const clampTo = ([least, most]: Range, value: number): number => Math.min(Math.max(value, least), most);

/** The cost of each takes the wanted value and the nearest that a face offers. */
const COSTS: Record<keyof StyleRanges, (wanted: number, offered: number) => number> = {
  stretch: (wanted, offered) => ((wanted <= 100 ? offered <= wanted : offered >= wanted) ? 0 : LATER),
  slope: (wanted, offered) => {
    const [want, offer] = wanted < 0 ? [-wanted, -offered] : [wanted, offered];
    if (offer < 0 || (offer === 0 && want > 0)) return 2 * LATER;
    return (want >= STEEP ? offer >= want : offer <= want) ? 0 : LATER;
  },
  weight: (wanted, offered) => {
    if (wanted < 400) return offered <= wanted ? 0 : LATER;
    if (wanted > 500) return offered >= wanted ? 0 : LATER;
    return offered > 500 ? 2 * LATER : offered < wanted ? LATER : 0;
  },
};

/** The faces of a family that fit best, newest first. Several are left when they share out the characters. */
export function matchFaces<T extends StyleRanges = Face>(family: readonly T[], style: WantedStyle): T[] {
  let faces = family;
  for (const property of ["stretch", "slope", "weight"] as const) {
    const wanted = style[property];
    const costs = faces.map((face) => {
      const offered = clampTo(face[property], wanted);
      return COSTS[property](wanted, offered) + Math.abs(offered - wanted);
    });
    const least = costs.reduce((a, b) => Math.min(a, b), Infinity);
    faces = faces.filter((_, i) => costs[i] === least);
  }
  return faces.toReversed();
}
