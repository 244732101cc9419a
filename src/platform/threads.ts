/** A thread that runs threads/worker.ts. It keeps the process alive only while it is told to. */
export interface WorkerThread {
  post(message: unknown): void;
  /** The next message from it, at once, or undefined. Messages that are not taken go to the listener. */
  take(): unknown;
  keepProcessAlive(isNeeded: boolean): void;
  stop(): void;
}

export interface WorkerListener {
  onMessage(message: unknown): void;
  /** It has failed to start, died or been stopped. */
  onEnd(): void;
}

/** Only a host whose every thread may block can supply this. */
export interface ThreadHost {
  /** How many threads can run at once. */
  cores(): number;
  /** The most workers, where the environment rather than the number of cores decides. */
  presetMaxWorkers(): number | undefined;
  startWorker(listener: WorkerListener): WorkerThread;
}
