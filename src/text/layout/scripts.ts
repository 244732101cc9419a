import { BoundedCache } from "../../support/bounded-cache.ts";

/** For characters that take the script of their neighbours: digits, punctuation, marks. */
export const COMMON = "Zyyy";
export const LATIN = "Latn";
const UNKNOWN = "Zzzz";

/** ISO 15924 codes of the scripts in Unicode 15, the likeliest first. */
const SCRIPTS = `Zyyy Zinh Latn Hani Hira Kana Cyrl Arab Hang Deva Grek Hebr Thai Beng Taml Telu Gujr Guru Knda Mlym
  Orya Sinh Khmr Laoo Mymr Tibt Ethi Geor Armn Bopo Syrc Thaa Nkoo Mong Adlm Aghb Ahom Armi Avst Bali Bamu Bass Batk
  Bhks Brah Brai Bugi Buhd Cakm Cans Cari Cham Cher Chrs Copt Cpmn Cprt Diak Dogr Dsrt Dupl Egyp Elba Elym Glag Gong
  Gonm Goth Gran Hano Hatr Hluw Hmng Hmnp Hung Ital Java Kali Kawi Khar Khoj Kits Kthi Lana Lepc Limb Lina Linb Lisu
  Lyci Lydi Mahj Maka Mand Mani Marc Medf Mend Merc Mero Modi Mroo Mtei Mult Nagm Nand Narb Nbat Newa Nshu Ogam Olck
  Orkh Osge Osma Ougr Palm Pauc Perm Phag Phli Phlp Phnx Plrd Prti Rjng Rohg Runr Samr Sarb Saur Sgnw Shaw Shrd Sidd
  Sind Sogd Sogo Sora Soyo Sund Sylo Tagb Takr Tale Talu Tang Tavt Tfng Tglg Tirh Tnsa Toto Ugar Vaii Vith Wara Wcho
  Xpeo Xsux Yezi Yiii Zanb`.split(/\s+/);

/** OpenType has one script for both kana. */
const SAME_AS: Record<string, string> = { Zinh: COMMON, Kana: "Hira" };

/** Scripts whose letters join, which letter spacing would tear apart. */
export const CURSIVE_SCRIPTS = new Set(["Arab", "Mand", "Mong", "Nkoo", "Phag", "Rohg", "Syrc"]);

const patterns: RegExp[] = [];
const known = new BoundedCache<number, string>(2 ** 15);

/** The engine's own Unicode tables save shipping ours. One that predates a script has none of its characters. */
function patternFor(script: string): RegExp {
  try {
    return new RegExp(`\\p{Script=${script}}`, "u");
  } catch {
    return /(?!)/;
  }
}

export function scriptOf(codePoint: number): string {
  let script = known.get(codePoint);
  if (script === undefined) {
    const character = String.fromCodePoint(codePoint);
    const found = /[\p{Unassigned}\p{Private_Use}]/u.test(character)
      ? undefined
      : SCRIPTS.find((name, i) => {
          patterns[i] ??= patternFor(name);
          return patterns[i].test(character);
        });
    script = found ? (SAME_AS[found] ?? found) : UNKNOWN;
    known.set(codePoint, script);
  }
  return script;
}
