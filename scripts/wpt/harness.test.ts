import { expect, test } from "vitest";
import { runTests } from "./harness.ts";

const run = (source) => runTests(source, { answer: 42 }, (url) => new TextEncoder().encode(url));

test("passes a file whose tests all pass", async () => {
  const source = `
    test(() => assert_equals(self.answer, 42));
    async_test((t) => t.step_timeout(t.step_func_done(() => assert_true(true)), 0));
    promise_test(async () => assert_equals(await (await fetch("/a")).text(), "/a"));`;
  await expect(run(source)).resolves.toBeUndefined();
});

test.each([
  ["test(() => assert_equals(0, -0))", "expected"],
  ["test(() => assert_approx_equals(NaN, 1, 5))", "expected 1 ± 5"],
  ["test(() => assert_throws_js(TypeError, () => {}))", "did not throw"],
  ["test(() => assert_throws_dom('SYNTAX_ERR', () => { throw new SyntaxError() }))", "not the DOMException"],
  ["promise_test(async (t) => { t.done(); await 0; assert_false(true) })", "not false"],
  ["promise_test((t) => promise_rejects_js(t, TypeError, Promise.resolve()))", "did not reject"],
  ["", "ran no test"],
])("fails %s", (source, message) => expect(run(source)).rejects.toThrow(message));
