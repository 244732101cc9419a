// The assertions of testharness.js that the canvas tests use.

const LEGACY_NAMES: Record<string, string> = {
  INDEX_SIZE_ERR: "IndexSizeError",
  INVALID_STATE_ERR: "InvalidStateError",
  NOT_SUPPORTED_ERR: "NotSupportedError",
  SYNTAX_ERR: "SyntaxError",
};

export function fail(message: string): never {
  throw new Error(message);
}

function check(holds: boolean, found: string, description = ""): void {
  if (!holds) fail(description ? `${description}: ${found}` : found);
}

function thrownBy(action: () => unknown): unknown {
  try {
    action();
  } catch (error) {
    return error;
  }
  fail("did not throw");
}

function rejectionOf(promise: Promise<unknown>): Promise<unknown> {
  return promise.then(
    () => fail("did not reject"),
    (error) => error,
  );
}

function checkDomError(error: unknown, name: string): void {
  const wanted = LEGACY_NAMES[name] ?? name;
  check(error instanceof DOMException && error.name === wanted, `threw ${error}, not the DOMException ${wanted}`);
}

function checkJsError(error: unknown, type: ErrorConstructor): void {
  check((error as Error | undefined)?.constructor === type, `threw ${error}, not a ${type.name}`);
}

export const assertions = {
  assert_true: (value: unknown, text?: string) => check(value === true, "not true", text),
  assert_false: (value: unknown, text?: string) => check(value === false, "not false", text),
  assert_equals: (a: unknown, b: unknown, text?: string) => check(Object.is(a, b), `got ${a}, expected ${b}`, text),
  assert_not_equals: (a: unknown, b: unknown, text?: string) => check(!Object.is(a, b), `got ${a}`, text),
  assert_approx_equals: (a: number, b: number, slack: number, text?: string) =>
    check(Math.abs(a - b) <= slack, `got ${a}, expected ${b} ± ${slack}`, text),
  assert_array_equals: (a: ArrayLike<unknown>, b: ArrayLike<unknown>, text?: string) =>
    check(
      a.length === b.length && Array.from(a).every((item, index) => Object.is(item, b[index])),
      `got ${a}, expected ${b}`,
      text,
    ),
  assert_regexp_match: (a: string, pattern: RegExp) => check(pattern.test(a), `${a} does not match ${pattern}`),
  assert_unreached: fail,
  assert_throws_js: (type: ErrorConstructor, action: () => unknown) => checkJsError(thrownBy(action), type),
  assert_throws_dom: (name: string, action: () => unknown) => checkDomError(thrownBy(action), name),
  promise_rejects_js: async (_test: unknown, type: ErrorConstructor, promise: Promise<unknown>) =>
    checkJsError(await rejectionOf(promise), type),
  promise_rejects_dom: async (_test: unknown, name: string, promise: Promise<unknown>) =>
    checkDomError(await rejectionOf(promise), name),
};
