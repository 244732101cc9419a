const FILTER_LENGTH = /(?<![\w#.-])(-?[\d.]+(?:e[-+]?\d+)?)(px|r?em|ex|ch|pt|pc|in|cm|mm|q)\b/gi;

/** Multiplies the lengths in a CSS filter. */
export const scaleFilter = (filter: unknown, factor: number): string =>
  String(filter).replace(FILTER_LENGTH, (_, length, unit) => `${length * factor}${unit}`);
