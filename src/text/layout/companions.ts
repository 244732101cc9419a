// Punctuation that scripts share takes its shape from the script, so it comes from the font of the letters beside it.
import type { Face } from "../registry/face.ts";
import type { Origin } from "../registry/registry.ts";
import type { Cluster } from "./items.ts";
import { COMMON, scriptOf } from "./scripts.ts";

/** For punctuation with no letter beside it, some of which its usual script has. */
const USUAL_LETTERS: [punctuation: RegExp, letters: string][] = [
  [/[\u3000-\u303f\u30a0-\u30ff\ufe10-\ufe6f\uff00-\uff65]/, "人あ가"],
  [/[\u060c\u061b\u061f\u0640]/, "ا"],
  [/[\u0964\u0965]/, "क"],
];

/**
 * Those of `offered` that a face which was not asked for by name may draw. `open` has every cluster that still needs a
 * font. A shared character goes with the letter before it there, or else the one after.
 */
export function inCompany(
  offered: readonly Cluster[],
  open: readonly Cluster[],
  text: string,
  face: Face,
  origin: Origin,
): Cluster[] {
  const isLetter = ({ start }: Cluster): boolean => scriptOf(text.codePointAt(start) as number) !== COMMON;
  // A font that the program registered is meant to be used, whatever else it has.
  const suitsAlone = ({ start }: Cluster): boolean => {
    const letters = origin === "system" && USUAL_LETTERS.find(([punctuation]) => punctuation.test(text[start]))?.[1];
    return !letters || [...letters].some((letter) => face.open()?.covers(letter.charCodeAt(0)));
  };
  const isOffered = new Set(offered);
  let letter = open.find(isLetter);
  return open.filter((cluster) => {
    if (isLetter(cluster)) letter = cluster;
    return isOffered.has(cluster) && (letter ? isOffered.has(letter) : suitsAlone(cluster));
  });
}
