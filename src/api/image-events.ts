// When an image's `load` and `error` events fire.
import { platform } from "../platform/index.ts";
import { once } from "../support/once.ts";
import { queueTask } from "../support/queue-task.ts";

/** Those whose handlers node-canvas would have run already. */
const overdue = new Set<Announcement>();

/**
 * The task that fires a request's events, where a handler's exception is uncaught, as with any callback.
 * It holds the image only once something listens, or a synchronous loop would keep every image's pixels.
 */
export class Announcement {
  readonly #loaded: Promise<void>;
  #fire: (() => void) | undefined;
  #isOver = false;

  constructor(loaded: Promise<void>) {
    this.#loaded = loaded;
    loaded.then(() => queueTask(() => this.#run()));
  }

  #run(): void {
    const fire = this.#fire;
    this.cancel();
    fire?.();
  }

  /** Waits on a task of its own: in a Cloudflare Worker, the first is dropped if its request ends before it runs. */
  async fired(): Promise<void> {
    await this.#loaded;
    if (this.#isOver) return;
    await new Promise<void>((resolve) =>
      queueTask(() => {
        resolve();
        this.#run();
      }),
    );
  }

  join(fire: () => void, isOverdue: boolean): void {
    if (this.#isOver) return;
    this.#fire = fire;
    if (isOverdue) overdue.add(this);
  }

  cancel(): void {
    this.#isOver = true;
    this.#fire = undefined;
    overdue.delete(this);
  }
}

const warn = once(() => {
  platform.warn(
    "A canvas is being encoded while an image's onload has yet to run, so what that draws will be missing. " +
      "Await image.decode() first. Or, to run onload during the assignment of src as node-canvas does, " +
      "call configureImages({ syncEvents: true }) or set EXACT_CANVAS_SYNC_EVENTS=1.",
  );
  return true;
});

/** Call it whenever a canvas is encoded. */
export function warnOfOverdueImages(): void {
  if (overdue.size > 0) warn();
}
