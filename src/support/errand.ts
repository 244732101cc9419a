import { queueTask } from "./queue-task.ts";

/** Long work, which yields wherever it can be left for a while. */
export type Work<Result = void> = Generator<void, Result, void>;

/** How long awaited work runs before the event loop gets a turn, in milliseconds. */
const SLICE = 4;

export function runNow<Result>(work: Work<Result>): Result {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}

/** Work that is done at once, or in slices between other tasks. */
export class Errand<Result> {
  readonly #work: Work<Result>;
  /** Returns what the work returned, or throws what it threw. */
  #outcome: (() => Result) | null = null;

  constructor(work: Work<Result>) {
    this.#work = work;
  }

  now(): Result {
    this.hurry();
    return (this.#outcome as () => Result)();
  }

  async later(): Promise<Result> {
    while (!this.#advance(performance.now() + SLICE)) await new Promise<void>((resolve) => queueTask(resolve));
    return this.now();
  }

  /** Does all that is left, for whoever awaits it. */
  hurry(): void {
    this.#advance(Infinity);
  }

  #advance(deadline: number): boolean {
    try {
      while (!this.#outcome && (deadline === Infinity || performance.now() < deadline)) {
        const next = this.#work.next();
        if (next.done) this.#outcome = () => next.value;
      }
    } catch (error) {
      this.#outcome = () => {
        throw error;
      };
    }
    return this.#outcome !== null;
  }
}
