import { expect, it } from "vitest";
import { BoundedCache } from "./bounded-cache.ts";

it("keeps what is in use and forgets the rest", () => {
  const cache = new BoundedCache(10);
  cache.set("used", 1);
  for (let i = 0; i < 100; i++) {
    cache.set(i, i);
    expect(cache.get("used")).toBe(1);
  }
  expect([cache.get(0), cache.get(99)]).toEqual([undefined, 99]);
  cache.clear();
  expect(cache.get(99)).toBeUndefined();
});

it("does not keep an entry that would take more than its half", () => {
  const cache = new BoundedCache(10, (key) => key.length);
  cache.set("too long", 1);
  expect(cache.get("too long")).toBeUndefined();
});
