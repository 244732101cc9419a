// Numbers and white space as CSS and SVG write them, read in place with nothing allocated.

const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const LETTER_E = 0x65;

/** Up to this many digits, a decimal is the quotient of two exact doubles, and so is rounded correctly. */
export const EXACT_DIGITS = 15;

export const FAILED = -1;

/** Zero past the end, where `charCodeAt` would send the engine down a slow path. */
export function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : 0;
}

export function isSpace(code: number): boolean {
  return code === 32 || code === 9 || code === 10 || code === 12 || code === 13;
}

export function skipSpace(text: string, from: number): number {
  let at = from;
  while (isSpace(codeAt(text, at))) at++;
  return at;
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

/** Puts the number at `start` in `into[index]`, and returns where it ends, or FAILED. */
export function scanNumber(text: string, start: number, into: Float64Array, index: number): number {
  const sign = codeAt(text, start);
  const first = sign === MINUS || sign === PLUS ? start + 1 : start;
  let at = first;
  let code = codeAt(text, at);
  let digits = 0;
  let divisor = 1;
  for (; isDigit(code); code = codeAt(text, ++at)) digits = digits * 10 + (code - ZERO);
  if (code === POINT) {
    for (code = codeAt(text, ++at); isDigit(code); code = codeAt(text, ++at)) {
      digits = digits * 10 + (code - ZERO);
      divisor *= 10;
    }
    if (divisor === 1) return FAILED;
  }
  if (at === first) return FAILED;
  const end = (code | 0x20) === LETTER_E ? skipExponent(text, at) : at;
  if (end > at || at - first > EXACT_DIGITS) into[index] = Number(text.slice(start, end));
  else into[index] = (sign === MINUS ? -digits : digits) / divisor;
  return end;
}

/** An "e" with no digits after it is not part of the number. */
function skipExponent(text: string, start: number): number {
  const sign = codeAt(text, start + 1);
  const first = sign === MINUS || sign === PLUS ? start + 2 : start + 1;
  let at = first;
  while (isDigit(codeAt(text, at))) at++;
  return at > first ? at : start;
}
