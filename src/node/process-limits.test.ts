import { expect, it } from "vitest";
import { workersWithinLimits } from "./process-limits.ts";

const GIBIBYTE = 2 ** 30;
const limits = ({ data = "unlimited", addresses = "unlimited" }) =>
  `Limit              Soft Limit  Hard Limit  Units
Max data size      ${data}  unlimited  bytes
Max stack size     8388608  unlimited  bytes
Max address space  ${addresses}  unlimited  bytes`;

it.each([
  ["no limit", {}, 0, Infinity],
  ["few addresses", { addresses: 32 * GIBIBYTE }, 0, 0],
  ["many addresses", { addresses: 512 * GIBIBYTE }, 0, 4],
  ["a limit on data", { data: 4 * GIBIBYTE }, 0, 2],
  ["a small container", {}, GIBIBYTE / 8, 0],
  ["a container and a looser limit", { data: 16 * GIBIBYTE }, GIBIBYTE / 2, 4],
])("the room for workers under %s", (_, set, memory, room) => {
  expect(workersWithinLimits(limits(set), memory)).toBe(room);
});
