import { queueTask } from "./queue-task.ts";

/** Long work, which yields wherever it can be left for a while. */
export type Work<Result = void> = Generator<void, Result, void>;

/** How long awaited work runs before the event loop gets a turn, in milliseconds. */
const SLICE = 4;

/** A message is not slowed in a browser's hidden tab, nor held by a test's fake timers. One channel would starve Node's loop. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof MessageChannel === "undefined") return queueTask(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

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
    while (!this.#advance(performance.now() + SLICE)) await nextTurn();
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
