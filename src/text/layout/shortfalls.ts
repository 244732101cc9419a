// Fonts that need parts of HarfBuzz which our build leaves out.
import { platform } from "../../platform/index.ts";
import type { Typeface } from "../files/typeface.ts";
import { withJoinedForms } from "./arabic-forms.ts";

const INITIAL_BEH = 0xfe91;
const BEH = 0x628;

const warned = new WeakSet<Typeface>();

function warnOnce(typeface: Typeface, shortfall: string): void {
  if (warned.has(typeface)) return;
  warned.add(typeface);
  platform.warn(`The font ${typeface.names.families[0] ?? typeface.file.name} ${shortfall}`);
}

export function warnOfAppleTables(typeface: Typeface): void {
  warnOnce(
    typeface,
    "has its layout in Apple's AAT tables, which are not read. Its ligatures, joined letters or kerning may be missing",
  );
}

/** What to shape in a font that has no OpenType features to join Arabic letters. */
export function joinArabic(typeface: Typeface, text: string, start: number, end: number): string {
  if (!typeface.covers(BEH)) return text;
  if (!typeface.covers(INITIAL_BEH)) warnOnce(typeface, "has no joined forms of Arabic letters that can be read");
  else if (!typeface.tables.has("GPOS") && /\p{Mn}/u.test(text.slice(start, end)))
    warnOnce(typeface, "does not say where Arabic marks go, so they may be out of place");
  return withJoinedForms(typeface, text, start, end);
}
