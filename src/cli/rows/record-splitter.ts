import { isLineBreak, Splitter } from "./splitters.ts";

/** CSV: a record ends at a line break outside quotes. Cutting first keeps a bad record from spoiling those after it. */
export class RecordSplitter extends Splitter {
  readonly #separators: readonly string[];
  readonly #mark: string;
  /** A quote opens only at the start of a cell. Right after a closing quote, it makes an escaped one. */
  #place: "start" | "after-separator" | "plain" | "quoted" | "after-quote" = "start";

  /** `separators` is one character, alone or also with a space after it. */
  constructor(separators: readonly string[], byteOrderMark: string) {
    // A record may begin with a character that shares its first bytes with the mark, so none are dropped.
    super("");
    this.#separators = separators;
    this.#mark = byteOrderMark;
  }

  protected take(character: string): void {
    const place = this.#place;
    if (place === "quoted") {
      if (character === '"') this.#place = "after-quote";
    } else if (isLineBreak(character)) {
      if (this.rowLine !== 0) this.endRow("before");
      this.#place = "start";
    } else {
      if (this.rowLine === 0) this.beginRow();
      if (character === '"' && place !== "plain") this.#place = "quoted";
      else if (this.#separators.includes(character)) this.#place = "after-separator";
      else if (place === "after-separator" && character === " " && this.#separators.length > 1) this.#place = "start";
      else if (place !== "start" || character !== this.#mark[this.column]) this.#place = "plain";
    }
  }
}
