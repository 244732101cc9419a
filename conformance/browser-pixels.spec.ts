import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { test } from "./browser-fixture.ts";
import { hashInNode, STORED_HASHES } from "./pinned/in-node.mjs";

const stored = JSON.parse(readFileSync(STORED_HASHES, "utf8"));

test("Node draws the pinned pixels", async () => {
  expect(await hashInNode(), "If the change is meant, run: npm run pin-pixels").toEqual(stored);
});

test("the browser entry in Chromium draws the pinned pixels", async ({ page }) => {
  const hashes = await page.evaluate(async () => {
    const { hashScenes } = await import("/conformance/pinned/hashes.mjs");
    await library.preload();
    return hashScenes(library, async (name) => (await fetch(`/fonts/${name}`)).arrayBuffer());
  });
  expect(hashes).toEqual(stored);
});
