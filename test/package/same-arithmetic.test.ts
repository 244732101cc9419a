import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { VARIES_BY_ENGINE } from "../../scripts/build/portable-colors.ts";

/** The kernel's Math is compiled into its module, and the commands draw only through the public API. */
const EXEMPT = /^(kernel|cli|diff)\b|\.test\.ts$|\btesting\b/;
const COMMENT = /\/\*.*?\*\/|\/\/[^\n]*/gs;
/** Whole powers of two are exact. */
const POWER_OF_TWO = /\b2 \*\*/g;

test("the library calls no Math function whose last bit varies by engine", () => {
  const names = readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".ts") && !EXEMPT.test(name));
  const uses = names.flatMap((name) => {
    const code = readFileSync(join("src", name), "utf8").replace(COMMENT, "").replace(POWER_OF_TWO, "");
    const use = VARIES_BY_ENGINE.exec(code);
    return use ? `${name}: ${use[0]}` : [];
  });
  expect(names.length).toBeGreaterThan(100);
  expect(uses, "Use src/support/portable-math.ts").toEqual([]);
});
