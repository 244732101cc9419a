// Splits a word into clusters, which stay in one font, and items, which are shaped in one go.
import { once } from "../../support/once.ts";
import { COMMON, LATIN, scriptOf } from "./scripts.ts";

/** A character with its marks, or an emoji sequence, as UTF-16 offsets. */
export interface Cluster {
  readonly start: number;
  readonly end: number;
}

/** Whether a cluster would rather be in colour. A variation selector forces the choice. */
export type Presentation = "plain" | "emoji" | "forced-emoji" | "forced-text";

export interface Item {
  readonly clusters: Cluster[];
  readonly presentation: Presentation;
  script: string;
  /** Whether it stands upright in a vertical line. */
  readonly isUpright?: boolean;
}

const IS_LATIN = /^[\0-\u024f]*$/;

/** Patterns with Unicode properties are slow to build, so Latin text never does. */
const patterns = once(() => {
  const flag = "\\p{Regional_Indicator}{2}";
  const joined = "\\u200d\\p{Extended_Pictographic}?";
  const extender = "[\\p{Mark}\\p{Emoji_Modifier}\\u200c\\u{e0020}-\\u{e007f}]";
  return {
    // The bound keeps the matcher's stack small; a longer pile of marks just goes on as another cluster.
    cluster: new RegExp(`(?:${flag}|.)(?:${joined}|${extender}){0,256}`, "gsu"),
    emoji: /^\p{Emoji}/u,
    colorful: /\p{Emoji_Presentation}|\u20e3/u,
  };
});

/** The values of `font-variant-emoji`. */
type EmojiVariant = "normal" | "text" | "emoji" | "unicode";

function presentationOf(cluster: string, variant: EmojiVariant): Presentation {
  const { emoji, colorful } = patterns();
  if (!emoji.test(cluster)) return "plain";
  if (cluster.includes("\ufe0e")) return "forced-text";
  if (cluster.includes("\ufe0f")) return "forced-emoji";
  const isColorful = colorful.test(cluster);
  // Digits count as emoji only for the sake of their keycaps.
  if (variant === "normal" || (cluster < "\x80" && !isColorful)) return isColorful ? "emoji" : "plain";
  return variant === "emoji" || (variant === "unicode" && isColorful) ? "forced-emoji" : "forced-text";
}

export function itemize(word: string, variant: EmojiVariant = "normal"): Item[] {
  if (variant === "normal" && IS_LATIN.test(word)) {
    const clusters: Cluster[] = [];
    for (let start = 0; start < word.length; start++) clusters.push({ start, end: start + 1 });
    return [{ clusters, presentation: "plain", script: LATIN }];
  }
  const items: Item[] = [];
  for (const { 0: text, index: start } of word.matchAll(patterns().cluster)) {
    const cluster = { start, end: start + text.length };
    const presentation = presentationOf(text, variant);
    const script = scriptOf(text.codePointAt(0) as number);
    const last = items.at(-1);
    if (last?.presentation === presentation && (script === last.script || [script, last.script].includes(COMMON))) {
      last.clusters.push(cluster);
      if (script !== COMMON) last.script = script;
    } else items.push({ clusters: [cluster], presentation, script });
  }
  return items;
}
