import { writeFileSync } from "node:fs";
import * as library from "exact-canvas";
import draw from "./draw.cjs";

test("draws", async () => {
  const png = await draw(library);
  expect(Buffer.isBuffer(png)).toBe(true);
  writeFileSync(`vitest-${typeof document === "undefined" ? "node" : "jsdom"}.png`, png);
});
