import { platform } from "./index.ts";
import { MOST_BY_DEFAULT, threadSettings } from "./thread-settings.ts";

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
  /** It has failed to start, died, left or been stopped. */
  onEnd(): void;
}

/** Only a host whose every thread may block can supply this. */
export interface ThreadHost {
  /** How many threads can run at once. */
  cores(): number;
  /** The most workers, where the environment says so. */
  presetMaxWorkers(): number | undefined;
  /** How many the process can have unharmed, whatever is asked for. Finding out takes milliseconds. */
  roomForWorkers(isAskedFor: boolean): number;
  /** The worker gets `status` as it starts. */
  startWorker(status: Int32Array, listener: WorkerListener): WorkerThread;
  /** By the real clock, and without keeping the process alive. Returns what cancels it. */
  after(milliseconds: number, action: () => void): () => void;
}

/** All that the scheduler knows of the workers. */
export interface PoolState {
  /** How many there may be beside a caller that awaits, and beside one that blocks and so works too. */
  readonly most: { readonly awaited: number; readonly blocking: number };
  /** Those that have been started, whether or not they are up yet. */
  readonly started: number;
  /** Whether some have been sent for, and are yet to be started. */
  readonly isSummoned: boolean;
  /** The jobs that are unfinished, and the shared memory that they hold. */
  readonly backlog: number;
  readonly heldBytes: number;
}

/** The pool puts itself here, so that its state can be had without loading it. */
export const running: { pool: { state(): PoolState } | null } = { pool: null };

/** The number that the program or its environment has set. */
export const askedWorkers = (host: ThreadHost): number | undefined =>
  threadSettings.maxWorkers ?? host.presetMaxWorkers();

export function mostWorkers(host: ThreadHost | undefined, room = Infinity): PoolState["most"] {
  const asked = host ? askedWorkers(host) : 0;
  const cores = asked ?? Math.min((host as ThreadHost).cores(), MOST_BY_DEFAULT);
  return { awaited: Math.min(cores, room), blocking: Math.min(asked ?? cores - 1, room) };
}

export function poolState(): PoolState {
  if (running.pool) return running.pool.state();
  return { most: mostWorkers(platform.threads?.()), started: 0, isSummoned: false, backlog: 0, heldBytes: 0 };
}
