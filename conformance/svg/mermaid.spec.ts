// Mermaid makes its diagrams in Chromium, and each file is then drawn here and there.
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { CLIENTS, installLockedPackages } from "../clients/install.ts";
import { expect, test } from "../harness.ts";
import { expectAsInChromium, fontRules } from "./in-both.ts";
import { DIAGRAMS } from "./mermaid-sources.ts";

const SETTINGS = {
  startOnLoad: false,
  fontFamily: "Sans",
  themeCSS: "text, div { font-family: Sans !important } code { font-family: Fixed }",
};

let page: Page;
test.beforeAll(async ({ browser }) => {
  test.setTimeout(600_000);
  installLockedPackages();
  page = await browser.newPage();
  await page.addStyleTag({ content: fontRules("Sans Fixed") });
  await page.addScriptTag({ path: join(CLIENTS, "node_modules/mermaid/dist/mermaid.min.js") });
  await page.evaluate(
    `Promise.all([...document.fonts].map((face) => face.load())).then(() => mermaid.initialize(${JSON.stringify(SETTINGS)}))`,
  );
});

/** As Mermaid's own command saves it. A size in whole pixels spares each side rounding it in its own way. */
async function diagramOf(source: string) {
  const { svg } = await (globalThis as unknown as { mermaid }).mermaid.render("diagram", source);
  const root = Object.assign(document.createElement("div"), { innerHTML: svg }).firstChild as SVGSVGElement;
  const [width, height] = [root.viewBox.baseVal.width, root.viewBox.baseVal.height].map(Math.ceil);
  root.setAttribute("width", `${width}`);
  root.setAttribute("height", `${height}`);
  return { file: new XMLSerializer().serializeToString(root), width, height };
}

for (const [kind, source] of Object.entries(DIAGRAMS)) {
  test(`Mermaid's ${kind} diagram is as Chromium draws it`, async () => {
    const { file, width, height } = await page.evaluate(diagramOf, source);
    expect(file.includes("<foreignObject")).toBe(kind !== "sequence" && kind !== "Gantt");
    await expectAsInChromium(page, file, width, height);
  });
}
