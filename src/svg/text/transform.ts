// `text-transform`.
import { once } from "../../support/once.ts";
import type { Style } from "../style/properties.ts";

/** Intl.Segmenter copies its whole input for each segment, so it gets a short stretch at a time. */
const STRETCH = /\S{1,1024}/g;
const OWN_CASING = /^(tr|az|lt|el)\b/i;
/** Unicode has a form of each of these digraphs with only the first half a capital. */
const DIGRAPHS = ["Ǆǅǆ", "Ǉǈǉ", "Ǌǋǌ", "Ǳǲǳ"];

const words = once(() => new Intl.Segmenter("en", { granularity: "word" }));

function titleCaseOf(letter: string): string {
  const capital = DIGRAPHS.find((forms) => forms.includes(letter))?.[1] ?? letter.toUpperCase();
  return capital.length === letter.length && !/[\u10d0-\u10ff]/.test(letter) ? capital : letter;
}

/** Words are those of UAX #29, but that Chromium also ends one at a full stop or a colon. */
function capitalized(text: string): string {
  return text.replace(STRETCH, (stretch) => {
    if (/^[a-z]+$/i.test(stretch)) return stretch[0].toUpperCase() + stretch.slice(1);
    const segments = words().segment(stretch.replace(/[.:]/g, " "));
    return Array.from(segments, ({ index, segment }) =>
      stretch.slice(index, index + segment.length).replace(/^./u, titleCaseOf),
    ).join("");
  });
}

/** `last` is the character before the text. */
export function transformed(text: string, style: Style, last: string): string {
  const change = style["text-transform"];
  if (change === "none") return text;
  if (change === "capitalize") return capitalized(last + text).slice(last.length);
  const language = OWN_CASING.exec(style.lang)?.[1] ?? "en";
  return change === "uppercase" ? text.toLocaleUpperCase(language) : text.toLocaleLowerCase(language);
}
