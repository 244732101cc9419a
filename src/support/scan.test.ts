import fc from "fast-check";
import { expect, test } from "vitest";
import { FAILED, scanNumber } from "./scan.ts";

function scan(text) {
  const into = new Float64Array(1);
  const end = scanNumber(text, 0, into, 0);
  return end === FAILED ? null : [into[0], text.slice(end)];
}

test("reads exactly what Number does", () => {
  const decimal = fc.tuple(fc.double({ min: -1e6, max: 1e6, noNaN: true }), fc.nat(20)).map(([x, n]) => x.toFixed(n));
  const text = fc.oneof(decimal, fc.double({ noNaN: true, noDefaultInfinity: true }).map(String));
  fc.assert(
    fc.property(text, (number) => void expect(scan(number)).toEqual([Number(number), ""])),
    { seed: 1, numRuns: 3000 },
  );
});

test.each([
  ["+.5.5", [0.5, ".5"]],
  ["1E+2-3", [100, "-3"]],
  ["2em", [2, "em"]],
  ["2e-", [2, "e-"]],
  ["1.", null],
  ["-", null],
  ["", null],
])("stops in %j where the number does", (text, expected) => expect(scan(text)).toEqual(expected));
