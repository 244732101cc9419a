export interface ThreadSettings {
  /**
   * The most worker threads that draw and encode beside the calling thread: 0 for none. Null, the default, leaves it
   * to the environment variable EXACT_CANVAS_MAX_WORKERS, and then to the number of cores.
   */
  maxWorkers: number | null;
}

export const MAX_WORKERS = 64;
/** More gain little, since the caller alone issues the commands. */
export const MOST_BY_DEFAULT = 8;

export const threadSettings: ThreadSettings = { maxWorkers: null };

/** Changes the settings for all that is drawn from now on, and returns them. Pictures and files never depend on them. */
export function configureThreads(changes: Partial<ThreadSettings> = {}): ThreadSettings {
  const unknown = Object.keys(changes).find((name) => !Object.hasOwn(threadSettings, name));
  if (unknown !== undefined) throw new TypeError(`There is no thread setting named ${unknown}`);
  const { maxWorkers = threadSettings.maxWorkers } = changes;
  if (maxWorkers !== null && !isWorkerCount(maxWorkers)) {
    throw new TypeError(`The thread setting maxWorkers must be null or a whole number from 0 to ${MAX_WORKERS}`);
  }
  threadSettings.maxWorkers = maxWorkers;
  return { ...threadSettings };
}

export const isWorkerCount = (count: number): boolean => Number.isInteger(count) && count >= 0 && count <= MAX_WORKERS;
