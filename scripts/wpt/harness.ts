// Enough of testharness.js and of a worker's global scope to run one test file.
import { assertions, fail } from "./assertions.ts";

type Step = (this: unknown, ...values: unknown[]) => unknown;

const TIMEOUT_MS = 5000;

/** Its methods bear testharness.js's names. */
class Test {
  done!: () => void;
  reject!: (error: unknown) => void;
  readonly outcome = new Promise<void>((resolve, reject) => {
    this.done = resolve;
    this.reject = reject;
  });

  step(action: Step, self: unknown = this, ...values: unknown[]): unknown {
    try {
      return action.apply(self, values);
    } catch (error) {
      return this.reject(error);
    }
  }

  step_func(action: Step): Step {
    return (...values) => this.step(action, this, ...values);
  }

  step_func_done(action: Step = () => {}): Step {
    return this.step_func((...values) => {
      action.apply(this, values);
      this.done();
    });
  }

  step_timeout(action: Step, delay: number): void {
    setTimeout(this.step_func(action), delay);
  }

  unreached_func(description: string): Step {
    return this.step_func(() => fail(description));
  }
}

/** `fetch` and `XMLHttpRequest`, reading from the checkout. */
function loaders(read: (url: string) => Uint8Array<ArrayBuffer>): object {
  return {
    fetch: async (url: string) => new Response(read(url)),
    XMLHttpRequest: class {
      response?: Blob;
      onload?: () => void;
      open(_method: string, url: string): void {
        this.response = new Blob([read(url)]);
      }
      send(): void {
        setImmediate(() => this.onload?.());
      }
    },
  };
}

/** Resolves when every test in `source` has passed, and rejects with the first failure. */
export async function runTests(
  source: string,
  globals: object,
  read: (url: string) => Uint8Array<ArrayBuffer>,
): Promise<void> {
  const tests: Test[] = [];
  const start = (body?: Step | string): Test => {
    const started = new Test();
    tests.push(started);
    if (typeof body === "function") started.step(body, started, started);
    return started;
  };
  const scope: Record<string, unknown> = {
    ...globals,
    ...assertions,
    ...loaders(read),
    importScripts() {},
    done() {},
    async_test: start,
    test: (body: Step) => start(body).done(),
    promise_test(body: Step) {
      const test = start();
      // Such a test ends with its promise, even if it calls `done` sooner.
      const view = Object.assign(Object.create(test), { done() {} });
      Promise.resolve(view).then(body).then(test.done, test.reject);
    },
  };
  scope.self = scope;
  new Function(...Object.keys(scope), source)(...Object.values(scope));
  if (tests.length === 0) fail("ran no test");
  const timer = setTimeout(() => {
    for (const test of tests) test.reject(new Error("timed out"));
  }, TIMEOUT_MS);
  await Promise.all(tests.map(({ outcome }) => outcome)).finally(() => clearTimeout(timer));
}
