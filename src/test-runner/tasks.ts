import timers from "node:timers";

/** Taken now, since vitest's fake timers replace those of the module too. */
const { setImmediate, clearImmediate } = timers;

/**
 * Runs `task` once, in a later turn of the event loop or when fake timers are advanced, whichever comes first. So a
 * test may await it or run its timers.
 */
export function queuePageTask(task: () => void): void {
  const { clearTimeout } = globalThis;
  const run = (): void => {
    clearImmediate(real);
    clearTimeout(maybeFake);
    task();
  };
  const real = setImmediate(run);
  const maybeFake = setTimeout(run);
}
