// Real libraries draw on this package, found under the names they ask for, and draw the same in Chromium.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import type { Page } from "@playwright/test";
import { PNG } from "pngjs";
import { serve } from "../browser-fixture.ts";
import { expect, expectSamePicture, test } from "../harness.ts";
import { readBack } from "../vector-readers.ts";
import { CLIENTS, installClients, PROJECT } from "./install.ts";
import { auditMembers, RIVALS } from "./members.ts";

/** Served from the folder by the test itself: nothing goes to the network. */
const ORIGIN = "https://clients.test";
const ARIMO = { 400: "400Regular", 700: "700Bold" };

test.beforeAll(() => {
  test.setTimeout(600_000);
  installClients();
});

async function inNode(program: string, name = "inNode", ...replacement: string[]) {
  const command = ["run.mjs", program, name, ...replacement];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, command, { cwd: CLIENTS, maxBuffer: 2 ** 26 });
  // Clients warn, and go on, when their canvas lacks something.
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

async function inBrowser(page: Page, program: string) {
  await page.route("**", (route) => {
    const { pathname } = new URL(route.request().url());
    if (pathname === "/") return route.fulfill({ contentType: "text/html", body: "<meta charset=utf-8>" });
    return route.fulfill({ path: join(CLIENTS, pathname) });
  });
  await page.goto(ORIGIN);
  for (const [weight, face] of Object.entries(ARIMO)) {
    const file = readFileSync(join(PROJECT, `node_modules/@expo-google-fonts/arimo/${face}/Arimo_${face}.ttf`));
    const source = `url(data:font/ttf;base64,${file.toString("base64")})`;
    await page.evaluate(`new FontFace("Arimo", "${source}", { weight: "${weight}" }).load().then((face) => {
      document.fonts.add(face);
    })`);
  }
  const module = `import("/programs/${program}.mjs")`;
  const script = await page.evaluate(`${module}.then(({ script }) => script)`);
  if (script) await page.addScriptTag({ url: `/node_modules/${script}` });
  return page.evaluate(`${module}.then(({ inBrowser }) => inBrowser())`);
}

function expectSameUrls(actual: string, expected: string): void {
  const [ours, theirs] = [actual, expected].map((url) => PNG.sync.read(Buffer.from(url.split(",")[1], "base64")));
  const colors = new Set(new Uint32Array(Uint8Array.from(theirs.data).buffer));
  expect(colors.size, "the reference is not blank").toBeGreaterThan(4);
  expectSamePicture(ours, theirs);
}

for (const program of [
  "chart-js",
  "echarts",
  "vega",
  "konva",
  "jsdom",
  "jdenticon",
  "fabric",
  "openlayers",
  "lottie",
]) {
  test(`${program} draws as it does in Chromium`, async ({ page }) => {
    const [ours, theirs] = await Promise.all([inNode(program), inBrowser(page, program)]);
    expectSameUrls(ours, theirs);
  });
}

test("Konva draws through its skia back end as it does in Chromium", async ({ page }) => {
  const [ours, theirs] = await Promise.all([inNode("konva", "onSkiaEntry"), inBrowser(page, "konva")]);
  expectSameUrls(ours, theirs);
});

test("each output of chartjs-node-canvas is the chart that Chromium draws", async ({ page }) => {
  const [ours, theirs] = await Promise.all([inNode("chart-js", "throughWrapper"), inBrowser(page, "chart-js")]);
  expect(ours).toHaveLength(5);
  for (const url of new Set<string>(ours)) expectSameUrls(url, theirs);
});

test("chartjs-node-canvas's pdf and svg types show the chart that its PNG does", async ({ page }) => {
  const files = await inNode("chart-js", "asVectors");
  expect(files.streamed).toBe(files.pdf);
  await serve(".", async (origin) => {
    await page.goto(`${origin}/conformance/pinned/page.html`);
    for (const format of ["pdf", "svg"] as const) {
      const shown = await readBack(page, format, Buffer.from(files[format], "base64"), 2);
      expectSamePicture(shown, PNG.sync.read(Buffer.from(files.png, "base64")));
    }
  });
});

test("a scene of Fabric's, with text, goes to a PDF", async ({ page }) => {
  const [pdf, url] = await Promise.all([inNode("fabric", "asPdf"), inNode("fabric")]);
  await serve(".", async (origin) => {
    await page.goto(`${origin}/conformance/pinned/page.html`);
    const shown = await readBack(page, "pdf", Buffer.from(pdf, "base64"), 1);
    expectSamePicture(shown, PNG.sync.read(Buffer.from(url.split(",")[1], "base64")));
  });
});

test("pdf.js draws text, images, soft masks and patterns as it does in Chromium", async ({ page }) => {
  const [ours, theirs] = await Promise.all([inNode("pdf-js"), inBrowser(page, "pdf-js")]);
  for (const name of ["text", "images", "soft masks", "patterns"]) {
    await test.step(name, () => expectSameUrls(ours[name], theirs[name]));
  }
});

// In a browser pdf.js makes these with an SVG filter, which it does not have in Node.
test("pdf.js draws luminosity masks as it does on @napi-rs/canvas", async () => {
  const real = `@napi-rs/canvas=${join(PROJECT, "node_modules/@napi-rs/canvas")}`;
  const [ours, theirs] = await Promise.all([inNode("pdf-js"), inNode("pdf-js", "inNode", real)]);
  // Two renderers never give the same file, so this proves that the other one drew.
  expect(ours["luminosity masks"]).not.toBe(theirs["luminosity masks"]);
  expectSameUrls(ours["luminosity masks"], theirs["luminosity masks"]);
});

test("a program for canvas-renderer draws as it does there", async () => {
  const [ours, theirs] = await Promise.all(["onOurEntry", "onCanvasRenderer"].map((name) => inNode("jdenticon", name)));
  expectSameUrls(ours, theirs);
});

test("every name and file that programs import from the other libraries is here", async () => {
  expect(await inNode("imports", "missing")).toEqual([]);
});

for (const rival of Object.keys(RIVALS)) {
  test(`every member in the types of ${rival} works, or is listed in the manual`, async () => {
    const { checked, unlisted } = await auditMembers(rival);
    expect(checked).toBeGreaterThan(150);
    expect(unlisted).toEqual([]);
  });
}
