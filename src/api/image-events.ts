// When an image's `load` and `error` events fire.
import { platform } from "../platform/index.ts";
import { once } from "../support/once.ts";
import { queueTask } from "../support/queue-task.ts";

/** Those whose handlers node-canvas would have run already. */
const overdue = new Set<Announcement>();

/**
 * The time in which images that loaded at once can still get a listener. They share it, because a loop that never yields
 * would keep a task for each.
 */
class Grace {
  static #current: Grace | undefined;
  #tasks = 0;

  static current(): Grace {
    if (!Grace.#current) {
      Grace.#current = new Grace();
      Grace.#current.extend();
    }
    return Grace.#current;
  }

  get isOver(): boolean {
    return this.#tasks === 0;
  }

  /** Until after the tasks that are about to be queued, whose handlers may listen to the next image. */
  extend(): void {
    this.#tasks++;
    Promise.resolve().then(() => {
      Grace.#current = undefined;
      queueTask(() => this.#tasks--);
    });
  }
}

/**
 * The task that fires a request's events, where a handler's exception is uncaught, as with any callback.
 * It holds the image only once something listens, or a synchronous loop would keep every image's pixels.
 */
export class Announcement {
  readonly #loaded: Promise<void>;
  /** Set until the task has been asked for. */
  #grace: Grace | undefined;
  #fire: (() => void) | undefined;
  #isCancelled = false;

  constructor(loaded: Promise<void>, hasLoaded: boolean) {
    this.#loaded = loaded;
    if (hasLoaded) this.#grace = Grace.current();
    else this.#queue();
  }

  get #isOver(): boolean {
    return this.#isCancelled || (this.#grace?.isOver ?? false);
  }

  #queue(): void {
    this.#loaded.then(() => queueTask(() => this.#run()));
    this.#grace?.extend();
    this.#grace = undefined;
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
    if (this.#grace) this.#queue();
    if (isOverdue) overdue.add(this);
  }

  cancel(): void {
    this.#isCancelled = true;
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
