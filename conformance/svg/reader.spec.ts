// SVG files, drawn here and by Chromium's `<img>`.
import type { Page } from "@playwright/test";
import { test } from "../harness.ts";
import { HTML, TEXT, VERTICAL_TEXT } from "./cases.ts";
import { expectAsInChromium, fileOf } from "./in-both.ts";

let page: Page;
test.beforeAll(async ({ browser }) => {
  page = await browser.newPage();
});

for (const [topic, cases] of Object.entries({ "HTML in a foreignObject": HTML, "SVG text": TEXT })) {
  for (const [name, content] of Object.entries(cases))
    test(`${topic}: ${name}`, () => expectAsInChromium(page, fileOf(content)));
}

for (const [name, content] of Object.entries(VERTICAL_TEXT))
  test(`vertical text: ${name}`, () => expectAsInChromium(page, fileOf(content), 130, 80));
