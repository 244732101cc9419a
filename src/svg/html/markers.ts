// The text that numbers a list's item.
import { warnOfUnsupported } from "../warnings.ts";

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
const MOST_ROMAN = 3999;
const ALPHABETS: Record<string, string | undefined> = {
  alpha: "abcdefghijklmnopqrstuvwxyz",
  latin: "abcdefghijklmnopqrstuvwxyz",
  greek: "αβγδεζηθικλμνξοπρστυφχψω",
};

function roman(count: number): string {
  const [letters, worth] = ROMAN.find(([, value]) => value <= count) ?? [];
  return worth ? letters + roman(count - worth) : "";
}

function lettered(count: number, alphabet: string): string {
  return count > 0
    ? lettered(Math.floor((count - 1) / alphabet.length), alphabet) + alphabet[(count - 1) % alphabet.length]
    : "";
}

export const BULLETS = { disc: "•", circle: "◦", square: "▪" };

export const isBullet = (type: string): type is keyof typeof BULLETS => Object.hasOwn(BULLETS, type);

export function markerText(type: string, count: number): string {
  if (/^["']/.test(type)) return type.slice(1, -1);
  if (isBullet(type)) return `${BULLETS[type]} `;
  const [, letterCase, system] = /^(lower|upper)-(alpha|latin|greek|roman)$/.exec(type) ?? [];
  if (!system && !type.startsWith("decimal")) warnOfUnsupported("a list numbered in a script of its own");
  if (!system || count < 1 || (system === "roman" && count > MOST_ROMAN))
    return `${`${count}`.padStart(type === "decimal-leading-zero" ? 2 : 1, "0")}. `;
  const alphabet = ALPHABETS[system];
  const text = alphabet ? lettered(count, alphabet) : roman(count);
  return `${letterCase === "upper" ? text.toUpperCase() : text}. `;
}
