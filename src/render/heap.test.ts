import fc from "fast-check";
import { expect, it } from "vitest";
import { Heap } from "./heap.ts";
import { runs } from "./testing/drawing.ts";

const newHeap = (maximum) => new Heap(new WebAssembly.Memory({ initial: 1, maximum }), 1000);

it("hands out zeroed blocks that never overlap, and takes all of them back", () => {
  const steps = fc.array(fc.tuple(fc.integer({ min: 1, max: 40_000 }), fc.option(fc.nat())), {
    maxLength: 60,
    size: "max",
  });
  const property = fc.property(steps, (list) => {
    const heap = newHeap(100);
    const live = [];
    const free = ({ address, size, mark }) => {
      expect(heap.bytes.subarray(address, address + size).every((byte) => byte === mark)).toBe(true);
      heap.free(address, size);
    };
    for (const [i, [size, victim]] of list.entries()) {
      const address = heap.allocate(size, { zeroed: true });
      expect(heap.bytes.subarray(address, address + size).some(Boolean)).toBe(false);
      heap.bytes.fill(i + 1, address, address + size);
      live.push({ address, size, mark: i + 1 });
      if (victim !== null && i % 3 > 0) free(live.splice(victim % live.length, 1)[0]);
    }
    live.forEach(free);
    expect(heap.allocate(3_000_000, { zeroed: false })).toBe(1024);
  });
  fc.assert(property, runs(30));
});

it("answers 0 when the memory cannot grow, and goes on working", () => {
  const heap = newHeap(4);
  expect(heap.allocate(2 ** 20, { zeroed: false })).toBe(0);
  expect(heap.allocate(2 ** 33, { zeroed: false })).toBe(0);
  expect(heap.allocate(250_000, { zeroed: false })).toBe(1024);
});
