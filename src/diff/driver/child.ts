import type { ChildProcess } from "node:child_process";

/** Starting is no part of a drawing's time, but must end too. */
export const START_SECONDS = 120;
/** Enough for the reason of a crash. */
const KEPT_CHARACTERS = 2000;

/** A process that we started, which never outlives ours. */
export class Child {
  /** Rejects when the process ends, with the last that it said. */
  readonly ended: Promise<never>;
  readonly #kill: () => void;

  /** `child` has a pipe for its standard error. */
  constructor(child: ChildProcess) {
    let said = "";
    child.stderr?.on("data", (chunk) => (said = (said + chunk).slice(-KEPT_CHARACTERS)));
    this.#kill = () => child.kill("SIGKILL");
    process.once("exit", this.#kill);
    this.ended = new Promise((_, reject) => {
      child.on("error", reject).on("exit", (code, signal) => {
        process.off("exit", this.#kill);
        // Its last words may still be in the pipe, which its own children may keep open.
        setImmediate(() => {
          child.stderr?.destroy();
          reject(new Error(`Its process ended with ${signal ?? `code ${code}`}\n${said}`.trim()));
        });
      });
    });
    this.ended.catch(() => {});
  }

  async kill(): Promise<void> {
    this.#kill();
    await this.ended.catch(() => {});
  }
}
