// What a matcher can learn of the test that calls it, in the same terms for Jest and vitest.

type Outcome = "added" | "updated" | "matched";

/** Jest has a number, and vitest one for each test. */
type Tally = number | { increment(testId: string): void };

interface SnapshotState extends Record<Outcome, Tally> {
  readonly _updateSnapshot: "all" | "new" | "none";
  /** Before Jest had identities for its tests, it made this anew for each retry. */
  readonly _counters: object;
}

interface VitestTask {
  readonly id: string;
  readonly result?: { readonly retryCount?: number; readonly repeatCount?: number };
}

/** The `this` of a matcher. */
export interface MatcherContext {
  readonly isNot?: boolean;
  readonly soft?: boolean;
  readonly testPath?: string;
  readonly currentTestName?: string;
  readonly snapshotState?: SnapshotState;
  readonly task?: VitestTask;
  currentConcurrentTestName?(): string | undefined;
  currentTestIdentity?(): { readonly invocations: number } | undefined;
}

/** How many snapshots of one name each test has taken, in its latest attempt. */
type Takers = Map<unknown, { attempt: unknown; count: number }>;

/** By the state of a test file's run, which a watcher makes anew. */
const takersByName = new WeakMap<SnapshotState, Map<string, Takers>>();

export class RunningTest {
  readonly path: string;
  readonly name: string;
  readonly #state: SnapshotState;
  readonly #task: VitestTask | undefined;
  readonly #identity: unknown;
  /** Changes when the test is retried or repeated. */
  readonly #attempt: unknown;

  constructor(context: MatcherContext) {
    const { testPath, snapshotState } = context;
    const name = context.currentConcurrentTestName?.() ?? context.currentTestName;
    if (!testPath || !snapshotState || name === undefined) {
      throw new Error("toMatchCanvasSnapshot must be called within a test of Jest or vitest");
    }
    const task: VitestTask | undefined = context.task ?? Reflect.get(globalThis, "__vitest_worker__")?.current;
    const jestTest = context.currentTestIdentity?.();
    this.path = testPath;
    // Joined as Jest joins them, a suite's and a test's names give both runners the same file.
    this.name = name.replaceAll(" > ", " ");
    this.#state = snapshotState;
    this.#task = task;
    this.#identity = task ?? jestTest;
    this.#attempt = task
      ? `${task.result?.retryCount} ${task.result?.repeatCount}`
      : (jestTest?.invocations ?? snapshotState._counters);
  }

  /** Which snapshots may be written: "all" under `-u`, and "none" in CI. */
  get mayWrite(): SnapshotState["_updateSnapshot"] {
    return this.#state._updateSnapshot;
  }

  /** The number of the next snapshot called `name`, and a function that moves on from it. */
  nextNumber(name: string): [number: number, advance: () => void] {
    const names = takersByName.get(this.#state) ?? new Map<string, Takers>();
    const takers: Takers = names.get(name) ?? new Map();
    const earlier = takers.get(this.#identity);
    const own = earlier && earlier.attempt === this.#attempt ? earlier : { attempt: this.#attempt, count: 0 };
    takersByName.set(this.#state, names.set(name, takers.set(this.#identity, own)));
    const all = [...takers.values()];
    // Tests of one name number on from each other. One that failed at once still has its place.
    const before = all.slice(0, all.indexOf(own)).reduce((sum, { count }) => sum + Math.max(count, 1), 0);
    return [before + own.count + 1, () => own.count++];
  }

  /** Counts a snapshot in the runner's summary. */
  report(outcome: Outcome): void {
    const tally = this.#state[outcome];
    if (typeof tally === "number") this.#state[outcome] = tally + 1;
    else tally?.increment?.(this.#task?.id ?? "");
  }
}
