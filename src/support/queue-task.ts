/** Runs `task` in a later turn of the event loop: after all pending promises, and with no delay where the host allows. */
export function queueTask(task: () => void): void {
  (globalThis.setImmediate ?? setTimeout)(task);
}
