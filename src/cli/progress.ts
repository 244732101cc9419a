import type { Output } from "./command.ts";

const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const ERASE_LINE = "\r\x1b[K";

const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? "" : "s"}`;

function duration(seconds: number): string {
  if (seconds < 60) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** Counts a batch's rows and reports on them, under a bar if the output is a terminal. */
export class Progress {
  rendered = 0;
  failed = 0;

  readonly #output: Output;
  readonly #totalBytes: number | undefined;
  readonly #isQuiet: boolean;
  readonly #noun: string;
  readonly #hasBar: boolean;
  readonly #start = Date.now();
  #bytesDone = 0;
  #nextRedraw = 0;

  /** The share done is counted in bytes of input, since counting the rows first would mean reading them twice. */
  constructor(
    output: Output,
    { totalBytes, isQuiet, noun = "image" }: { totalBytes?: number; isQuiet: boolean; noun?: string },
  ) {
    this.#output = output;
    this.#totalBytes = totalBytes;
    this.#isQuiet = isQuiet;
    this.#noun = noun;
    this.#hasBar = !isQuiet && output.isTTY === true && process.env.TERM !== "dumb";
    this.#drawBar();
  }

  /** Counts a row that ends after `bytesRead` bytes of the input. */
  succeed(bytesRead: number): void {
    this.rendered++;
    this.#bytesDone = Math.max(this.#bytesDone, bytesRead);
    if (Date.now() >= this.#nextRedraw) this.#drawBar();
  }

  fail(message: string): void {
    this.failed++;
    // Messages quote the data, which must not break the line or steer the terminal.
    const escaped = message.replace(/\p{Control}/gu, (code) => `\\x${Buffer.from(code, "latin1").toString("hex")}`);
    this.#printLine(escaped);
    this.#drawBar();
  }

  finish({ isComplete }: { isComplete: boolean }): void {
    if (this.#isQuiet) return;
    const failures = this.failed > 0 ? `; ${count(this.failed, "row")} failed` : "";
    const verb = isComplete ? "Rendered" : "Stopped after";
    this.#printLine(`${verb} ${count(this.rendered, this.#noun)} in ${duration(this.#seconds())}${failures}`);
  }

  #seconds(): number {
    return (Date.now() - this.#start) / 1000;
  }

  #printLine(text: string): void {
    this.#output.write(`${this.#hasBar ? ERASE_LINE : ""}${text}\n`);
  }

  #drawBar(): void {
    if (!this.#hasBar) return;
    this.#nextRedraw = Date.now() + REDRAW_MS;
    const seconds = this.#seconds();
    const parts = [count(this.rendered, this.#noun)];
    if (this.failed > 0) parts.push(`${this.failed} failed`);
    if (seconds >= 1) parts.push(`${(this.rendered / seconds).toFixed(1)}/s`);
    if (this.#totalBytes) {
      const share = Math.min(1, this.#bytesDone / this.#totalBytes);
      const bar = "█".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
      parts.unshift(`${bar} ${String(Math.floor(share * 100)).padStart(3)}%`);
      if (seconds >= 1 && share > 0) parts.push(`${duration(seconds / share - seconds)} left`);
    }
    // A line that wrapped could not be erased.
    this.#output.write(ERASE_LINE + parts.join("  ").slice(0, (this.#output.columns || 80) - 1));
  }
}
