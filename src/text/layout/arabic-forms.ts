// Older Arabic fonts have no layout tables, but a glyph for each of Unicode's presentation forms. A full HarfBuzz joins
// their letters by those, and our build leaves that out.
import { once } from "../../support/once.ts";
import type { Typeface } from "../files/typeface.ts";

const [ISOLATED, FINAL, INITIAL, MEDIAL] = [0, 1, 2, 3];
const LAM = "\u0644";
/** The shaper drops it, so it holds the place of the second letter of a ligature. */
const WORD_JOINER = "\u2060";
const JOINS_BOTH_WAYS = /[\u0640\u200d]/;
const MARK = /\p{Mn}/u;

/** The forms of each letter, and of lam with each alef. Unicode lists them in order, and decomposes each to its letters. */
const formsByLetter = once(() => {
  const forms = new Map<string, string[]>();
  for (const [first, last] of [
    [0xfe80, 0xfefc],
    [0xfb50, 0xfbb1],
    [0xfbd3, 0xfbe7],
    [0xfbfc, 0xfbff],
  ]) {
    for (let code = first; code <= last; code++) {
      const form = String.fromCharCode(code);
      const letters = form.normalize("NFKC");
      forms.set(letters, [...(forms.get(letters) ?? []), form]);
    }
  }
  return forms;
});

/** The text, of the same length, with the letters from `start` to `end` in those joined forms that the font has. */
export function withJoinedForms(typeface: Typeface, text: string, start: number, end: number): string {
  const forms = formsByLetter();
  const joins = (letter: string | undefined, form: number): boolean =>
    letter !== undefined && (JOINS_BOTH_WAYS.test(letter) || forms.get(letter)?.[form] !== undefined);
  const neighbour = (from: number, step: number): number => {
    let at = from + step;
    while (MARK.test(text[at] ?? "")) at += step;
    return at;
  };
  const isCovered = (form: string | undefined): form is string => !!form && typeface.covers(form.charCodeAt(0));
  const units = text.slice(start, end).split("");
  for (let at = start; at < end; at++) {
    if (!forms.has(units[at - start])) continue;
    const next = neighbour(at, 1);
    const follows = joins(text[neighbour(at, -1)], INITIAL) && joins(text[at], FINAL);
    const leads = joins(text[at], INITIAL) && joins(text[next], FINAL);
    const ligature = text[at] === LAM && next < end ? forms.get(LAM + text[next])?.[+follows] : undefined;
    const form = forms.get(text[at])?.[follows ? (leads ? MEDIAL : FINAL) : leads ? INITIAL : ISOLATED];
    if (isCovered(ligature)) [units[at - start], units[next - start]] = [ligature, WORD_JOINER];
    else if (isCovered(form)) units[at - start] = form;
  }
  return text.slice(0, start) + units.join("") + text.slice(end);
}
