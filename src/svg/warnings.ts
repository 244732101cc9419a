import { platform } from "../platform/index.ts";

const warned = new Set<string>();

/** `what` is one of a fixed set of phrases, so a process hears of each only once. */
export function warnOf(what: string): void {
  if (warned.has(what)) return;
  warned.add(what);
  platform.warn(`An SVG image has ${what}`);
}

export const warnOfUnsupported = (feature: string): void => warnOf(`${feature}, which is not drawn as a browser would`);
