// Arithmetic on values that differ only in their numbers, such as lengths, transforms and paths.
const NUMBER = /([+-]?(?:\d*\.)?\d+(?:e[+-]?\d+)?)/i;

/** Undefined unless both have as many numbers. The text between them is the second's. */
export function combined(first: string, second: string, combine: (a: number, b: number) => number): string | undefined {
  const [a, b] = [first.trim().split(NUMBER), second.trim().split(NUMBER)];
  if (a.length !== b.length || a.length === 1 || `${first}${second}`.includes("#")) return undefined;
  return b
    .map((part, i) => (i % 2 === 0 ? part || (i > 0 && i < b.length - 1 ? " " : "") : combine(+a[i], +part)))
    .join("");
}

/** Values that cannot be blended change half way. */
export function between(from: string, to: string, share: number): string {
  return (share > 0 && share < 1 && combined(from, to, (a, b) => a + (b - a) * share)) || (share < 0.5 ? from : to);
}
