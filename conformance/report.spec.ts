import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, runDiff, test, writeFiles } from "./harness.ts";

const MARKUP = "</script><img src=x onerror=document.title='run'>$&";

/** A red square, which Chromium draws in `color`. */
const square = (color: string): string => `export const width = 40, height = 20;
export default (ctx) => {
  ctx.fillStyle = globalThis.document ? "${color}" : "rgb(200, 0, 0)";
  ctx.fillRect(10, 0, 20, 20);
};`;

test("the report stands alone, puts the worst first, keeps text as text, swipes and zooms", async ({ page }) => {
  const folder = writeFiles({
    "a-same.mjs": square("rgb(200, 0, 0)"),
    "b-slight &amp; #1.mjs": square("rgb(206, 0, 0)"),
    "c-throws.mjs": `export const width = 9, height = 9; export default () => { throw new Error(${JSON.stringify(MARKUP)}); };`,
    "d-worst.mjs": square("rgb(0, 0, 250)"),
  });
  const report = pathToFileURL(join(folder, "report.html")).href;
  expect(runDiff(folder, "--report", join(folder, "report.html")).status).toBe(2);

  const troubles: unknown[] = [];
  page.on("pageerror", (error) => troubles.push(error));
  page.on(
    "request",
    (request) => request.url() === report || request.url().startsWith("data:") || troubles.push(request.url()),
  );
  await page.goto(report);

  await expect(page.locator(".name")).toHaveText([/d-worst/, /b-slight &amp; #1/, /c-throws/, /a-same/]);
  await expect(page.locator(".verdict")).toHaveText(["differs", "differs", "error", "agrees"]);
  await expect(page.locator(".error .headline")).toContainText(MARKUP);
  await expect(page).toHaveTitle("exact-canvas diff");

  const worst = page.locator("details").first();
  await expect(worst.locator(".lines")).toContainText("first part at call 1: fillRect(10, 0, 20, 20)");
  const values = worst.locator("tbody td");
  await expect(values).toHaveText("200 0 0 255 0 0 250 255 200 0 -250 0".split(" "));

  const frame = worst.locator(".frame").first();
  const { width, height } = await frame.boundingBox();
  await frame.hover({ position: { x: (9.5 * width) / 40, y: (5.5 * height) / 20 } });
  await expect(worst.locator(".position")).toHaveText("(9, 5)");
  await expect(values).toHaveText(Array(12).fill("0"));
  await frame.press("ArrowRight");
  await expect(values.first()).toHaveText("200");
  const zoomed = (canvas) => [...canvas.getContext("2d").getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data];
  expect(await worst.locator(".zoom").nth(1).evaluate(zoomed)).toEqual([0, 0, 250, 255]);

  await worst.getByRole("slider").fill("25");
  await expect(worst.locator(".over")).toHaveCSS("clip-path", /75%/);

  const agreeing = page.locator(".agrees");
  await expect(agreeing.locator("img")).toHaveCount(0);
  await agreeing.locator("summary").click();
  await expect(agreeing.locator("tbody td")).toHaveText("200 0 0 255 200 0 0 255 0 0 0 0".split(" "));
  expect(troubles).toEqual([]);
});
