// SVG files, drawn here and by Chromium's `<img>`.
import type { Page } from "@playwright/test";
import { test } from "../harness.ts";
import { ANIMATIONS, FRAGMENTS, HTML, ROOT_BOXES, SPRITES, TEXT, VERTICAL_TEXT } from "./cases.ts";
import { expectAsInChromium, fileOf } from "./in-both.ts";

let page: Page;
test.beforeAll(async ({ browser }) => {
  page = await browser.newPage();
});

for (const [topic, cases] of Object.entries({
  "HTML in a foreignObject": HTML,
  "SVG text": TEXT,
  "animations at rest": ANIMATIONS,
})) {
  for (const [name, content] of Object.entries(cases))
    test(`${topic}: ${name}`, () => expectAsInChromium(page, fileOf(content)));
}

for (const [name, content] of Object.entries(VERTICAL_TEXT))
  test(`vertical text: ${name}`, () => expectAsInChromium(page, fileOf(content), 130, 80));

for (const fragment of FRAGMENTS)
  test(`the fragment ${fragment}`, () => expectAsInChromium(page, fileOf(SPRITES), 260, 160, fragment));

for (const style of ROOT_BOXES) {
  const file = fileOf(
    '<circle r="6" fill="green"/><circle cx="20" cy="9" r="6"/>',
    `viewBox="0 0 26 16" style="${style}"`,
  );
  test(`a root with ${style}`, () => expectAsInChromium(page, file));
}
