let queue = (task: () => void): void => {
  try {
    (globalThis.setImmediate ?? setTimeout)(task);
  } catch {
    // While a Cloudflare Worker's module starts there are no later turns, and timers are refused.
    queueMicrotask(task);
  }
};

/** Runs `task` in a later turn of the event loop: after all pending promises, and with no delay where the host allows. */
export const queueTask = (task: () => void): void => queue(task);

/** For a host whose timers may be fake. */
export function setTaskQueue(replacement: typeof queue): void {
  queue = replacement;
}
