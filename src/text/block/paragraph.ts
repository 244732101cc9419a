import type { Run } from "../layout/bidi.ts";
import type { Font } from "../layout/font.ts";
import { type Line, layOutRuns, levelsOf, runsOf, withPlainSpaces } from "../layout/line.ts";

export const HYPHEN = "-";
export const ELLIPSIS = "…";

/** A possible line. The indices are into its paragraph. */
export interface Span {
  readonly start: number;
  /** Before any spaces that hang past the line's end. */
  readonly end: number;
  readonly suffix: "" | typeof HYPHEN | typeof ELLIPSIS;
}

const SOFT_HYPHEN = "\xad";
const HANGING_SPACE = /[ \u1680\u2000-\u2006\u2008-\u200a\u205f\u3000]/;
/** CSS Text 4 lets the blank half of a fullwidth closing bracket hang, if the line would not fit otherwise. */
const HALF_BLANK = /[〉》」』】〕〗〙〛〞〟）］｝｠’”]/;
/** Shaping a line in one piece can take time in the square of its length. */
const MAX_SHAPED_WHOLE = 1024;

/** The text between two line feeds. Its directions are settled as a whole, before it is cut into lines. */
export class Paragraph {
  readonly text: string;
  readonly #levels: Uint8Array | null;

  constructor(
    readonly font: Font,
    source: string,
    readonly isRightToLeft: boolean,
  ) {
    this.text = withPlainSpaces(source);
    this.#levels = levelsOf(this.text, isRightToLeft);
  }

  withoutHangingSpaces(start: number, end: number): number {
    let last = end;
    while (last > start && HANGING_SPACE.test(this.text[last - 1])) last--;
    return last;
  }

  /** The line that breaking at `next` would make. */
  span(start: number, next: number): Span {
    const isHyphenated = next < this.text.length && this.text[next - 1] === SOFT_HYPHEN;
    return { start, end: this.withoutHangingSpaces(start, next), suffix: isHyphenated ? HYPHEN : "" };
  }

  textOf({ start, end, suffix }: Span): string {
    return this.text.slice(start, end) + suffix;
  }

  /** Word by word, as a canvas shapes text. */
  layOut(span: Span): Line {
    return layOutRuns(this.font, this.#runsOf(span));
  }

  /**
   * A page shapes a line in one piece, so there letters also kern against spaces and kana against each other. The
   * space that the line breaks at still kerns with its last letter.
   */
  widthOnPage(span: Span): number {
    if (span.end - span.start > MAX_SHAPED_WHOLE) return this.layOut(span).width;
    const hasSpace = !span.suffix && this.text[span.end] === " ";
    let width = hasSpace ? -this.font.word(" ", false).advance : 0;
    for (const { text, level } of this.#runsOf(hasSpace ? { ...span, end: span.end + 1 } : span)) {
      // Spaces and punctuation have the script of the letters before them, and scripts do not kern with each other.
      const letter = this.text.startsWith(text, span.start) ? 0 : Math.max(text.search(/\p{L}/u), 0);
      for (const part of [text.slice(0, letter), text.slice(letter)])
        width += this.font.word(part, level % 2 === 1).advance;
    }
    return width;
  }

  /** How much of the line's last character may hang past the width. */
  blankAtEnd({ end, suffix }: Span): number {
    const last = this.text[end - 1];
    if (suffix || !HALF_BLANK.test(last) || !/[^\0-\u2e7f]/.test(this.text.slice(Math.max(end - 2, 0), end))) return 0;
    // Shaping takes the blank half from the first of two such brackets.
    const widthOf = (text: string): number => this.font.word(text, false).advance;
    return widthOf(last) + widthOf("」") - widthOf(`${last}」`);
  }

  #runsOf(span: Span): Run[] {
    if (!this.#levels) return runsOf(this.textOf(span), null);
    const levels = Array.from(this.#levels.subarray(span.start, span.end));
    // A hyphen belongs to its word, and an ellipsis to the paragraph.
    if (span.suffix) levels.push(span.suffix === HYPHEN ? levels[levels.length - 1] : Number(this.isRightToLeft));
    return runsOf(this.textOf(span), levels);
  }
}
