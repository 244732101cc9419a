/** The most code units in one row: room for embedded images, and a bound on memory when a row never ends. */
export const MAX_ROW_LENGTH = 64 * 2 ** 20;

/** The source of one row, or a fault in its place. `end` counts the code units up to the end of it. */
export type Piece = { line: number; end: number } & ({ units: string } | { fault: string });

export const isLineBreak = (character: string): boolean => character === "\n" || character === "\r";

/** Cuts text that arrives in chunks into rows. Subclasses say where a row begins and ends. */
export abstract class Splitter {
  protected line = 1;
  /** Code units since the line began. */
  protected column = 0;
  /** The line on which the open row began, or 0 between rows. */
  protected rowLine = 0;

  readonly #mark: string;
  #pieces: Piece[] = [];
  #chunk = "";
  #index = 0;
  #offset = 0;
  #rowOffset = 0;
  /** The part of the open row that earlier chunks held. */
  #carried = "";
  #previous = "";

  constructor(byteOrderMark: string) {
    this.#mark = byteOrderMark;
  }

  push(chunk: string): Piece[] {
    this.#chunk = chunk;
    for (this.#index = 0; this.#index < chunk.length; this.#index++) {
      const character = chunk[this.#index];
      // Files that were joined keep a mark at the start of each.
      if (this.rowLine !== 0 || character !== this.#mark[this.column]) this.take(character);
      if (character === "\r" || (character === "\n" && this.#previous !== "\r")) this.line++;
      this.column = isLineBreak(character) ? 0 : this.column + 1;
      this.#previous = character;
    }
    this.#carried = this.rowLine === 0 ? "" : (this.#rowUpTo(chunk.length) ?? "");
    this.#offset += chunk.length;
    this.#chunk = "";
    this.#index = 0;
    return this.#pieces.splice(0);
  }

  finish(): Piece[] {
    if (this.rowLine !== 0) this.endRow("before");
    return this.#pieces.splice(0);
  }

  protected abstract take(character: string): void;

  /** Begins a row at the current character. */
  protected beginRow(): void {
    this.rowLine = this.line;
    this.#rowOffset = this.#offset + this.#index;
    this.#carried = "";
  }

  /** Ends the open row before or after the current character. */
  protected endRow(side: "before" | "after"): void {
    const index = this.#index + (side === "after" ? 1 : 0);
    const units = this.#rowUpTo(index);
    const place = { line: this.rowLine, end: this.#offset + index };
    const fault = `The row is longer than the limit of ${MAX_ROW_LENGTH / 2 ** 20} MB`;
    this.#pieces.push(units === undefined ? { ...place, fault } : { ...place, units });
    this.rowLine = 0;
  }

  protected faultHere(fault: string): Piece {
    return { line: this.line, end: this.#offset, fault };
  }

  #rowUpTo(index: number): string | undefined {
    if (this.#offset + index - this.#rowOffset > MAX_ROW_LENGTH) return undefined;
    return this.#carried + this.#chunk.slice(Math.max(0, this.#rowOffset - this.#offset), index);
  }
}

/** JSON Lines: a row is a line. */
export class LineSplitter extends Splitter {
  protected take(character: string): void {
    if (this.rowLine === 0) {
      if (character > " ") this.beginRow();
    } else if (isLineBreak(character)) this.endRow("before");
  }
}

/**
 * The elements of a JSON array, or objects that follow each other over many lines, as jq prints them.
 * It only matches quotes and brackets; where a row lacks one, it finds the next row by its opening brace.
 */
export class ValueSplitter extends Splitter {
  #isInArray = false;
  /** The brackets that are open in the current row. */
  #open: string[] = [];
  #isInString = false;
  #isEscaped = false;
  /** The last character outside strings that was not white space. */
  #last = "";
  #rowColumn = 0;
  #hasOpenQuote = false;

  override finish(): Piece[] {
    const pieces = super.finish();
    if (this.#isInArray) pieces.push(this.faultHere("The data ends before its array is closed: is it cut short?"));
    return pieces;
  }

  protected take(character: string): void {
    if (this.#isInString && !isLineBreak(character)) {
      this.#isInString = this.#isEscaped || character !== '"';
      this.#isEscaped = !this.#isEscaped && character === "\\";
      return;
    }
    this.#hasOpenQuote ||= this.#isInString;
    this.#isInString = this.#isEscaped = false;
    if (this.rowLine !== 0 && this.#endsRow(character)) this.endRow("before");
    if (character <= " ") return;
    if (this.rowLine === 0) this.#takeBetweenRows(character);
    else this.#takeInRow(character);
    this.#last = character;
  }

  #endsRow(character: string): boolean {
    if (this.#open.length === 0) return character === "," || character === "]" || isLineBreak(character);
    if (character !== "{") return false;
    const isOutdented = this.column <= this.#rowColumn;
    const isMisplaced = this.#open.at(-1) === "{" && this.#last !== ":";
    return isMisplaced ? isOutdented || this.#last === "," : isOutdented && this.#hasOpenQuote;
  }

  #takeBetweenRows(character: string): void {
    if (character === (this.#isInArray ? "]" : "[")) this.#isInArray = !this.#isInArray;
    else if (character !== ",") {
      this.beginRow();
      this.#open = [];
      this.#rowColumn = this.column;
      this.#hasOpenQuote = false;
      this.#takeInRow(character);
    }
  }

  #takeInRow(character: string): void {
    if (character === '"') this.#isInString = true;
    else if (character === "{" || character === "[") this.#open.push(character);
    else if (character === "}" || character === "]") {
      // A closing brace also closes arrays that were left open inside its object.
      const isPair = character === "}" || this.#open.at(-1) === "[";
      if (isPair) this.#open.length = Math.max(0, this.#open.lastIndexOf(character === "}" ? "{" : "["));
      if (this.#open.length === 0) this.endRow("after");
    }
  }
}
