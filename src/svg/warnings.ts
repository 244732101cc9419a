import { platform } from "../platform/index.ts";

/** Some name what a file links to, of which a server could meet any number. */
const MOST_WARNINGS = 256;

const warned = new Set<string>();

/** A process hears of each only once. */
export function warnOf(what: string): void {
  if (warned.has(what) || warned.size >= MOST_WARNINGS) return;
  warned.add(what);
  platform.warn(`An SVG image has ${what}`);
}

export const warnOfUnsupported = (feature: string): void => warnOf(`${feature}, which is not drawn as a browser would`);
