// What Chromium makes of the text in our SVG files, and both formats from the browser entry.
import { createCanvas, deregisterAllFonts, registerFont } from "exact-canvas";
import { test } from "./browser-fixture.ts";
import { expect, expectSamePicture } from "./harness.ts";
import { readBack } from "./vector-readers.ts";

const AWKWARD = `(a) "b" 'c' \\ </svg><script>alert(1)</script> &amp; ]]> $&`;

test.afterEach(() => deregisterAllFonts());

test("users' text stays text in an SVG", async ({ page }) => {
  registerFont("fonts/blocks.otf", { family: AWKWARD });
  const canvas = createCanvas(400, 100, "svg");
  const ctx = canvas.getContext("2d");
  ctx.font = `10px ${JSON.stringify(AWKWARD)}`;
  ctx.fillText(`${AWKWARD}\u0001\ud800`, 5, 20);
  ctx.annotateNamedDestination(0, 0, AWKWARD);
  for (const url of [AWKWARD, " Java\tScript:alert(1)"]) ctx.annotateLinkUrl(0, 0, 9, 9, url);
  ctx.annotateLinkToDestination(0, 0, 9, 9, AWKWARD);
  const markup = canvas.toBuffer("svg", { outline: false, title: AWKWARD, description: AWKWARD }).toString();
  const found = await page.evaluate((source) => {
    const svg = document.body.appendChild(new DOMParser().parseFromString(source, "image/svg+xml").documentElement);
    const links = [...svg.querySelectorAll("a")].map((link) => link.href.baseVal);
    return {
      elements: [...svg.querySelectorAll("*")].map(({ tagName }) => tagName).join(" "),
      texts: ["title", "desc", "text"].map((name) => svg.querySelector(name).textContent),
      family: getComputedStyle(svg.querySelector("text")).fontFamily,
      links: [links[0], new URL(links[1], location.href).protocol, svg.querySelector(links[2]).tagName],
    };
  }, markup);
  expect(found).toEqual({
    elements: "title desc text rect a rect a rect a rect",
    texts: [AWKWARD, AWKWARD, `${AWKWARD}\ufffd\ufffd`],
    family: expect.stringContaining(JSON.stringify(AWKWARD)),
    links: [AWKWARD, "http:", "rect"],
  });
});

test("a text element lies where its outlines would, in either direction", async ({ page }) => {
  const canvas = createCanvas(300, 100, "svg");
  const ctx = canvas.getContext("2d");
  ctx.scale(2, 2);
  ctx.fillText("Left  to right", 10, 10);
  Object.assign(ctx, { direction: "rtl" }).fillText("Right to left", 100, 30, 40);
  await page.setContent(`<body style="margin: 0">${canvas.toBuffer("svg", { outline: false })}`);
  const edges = await page.evaluate(() =>
    [...document.querySelectorAll("text")]
      .map((text) => text.getBoundingClientRect())
      .flatMap(({ left, right }) => [left, right]),
  );
  const wanted = [20, 20 + 2 * ctx.measureText("Left  to right").width, 120, 200];
  // The box that Chromium reports is rounded out to the ink of whatever font it finds.
  for (const [i, edge] of wanted.entries()) expect(Math.abs(edges[i] - edge)).toBeLessThan(2.5);
});

test("the browser entry writes both formats", async ({ page }) => {
  const { svg, pdf } = await page.evaluate(async () => {
    await library.preload("regular-text");
    const draw = (ctx) => Object.assign(ctx, { font: "30px serif", fillStyle: "teal" }).fillText("Hello", 10, 40);
    const canvas = library.createCanvas(100, 60, "vector");
    draw(canvas.getContext("2d"));
    const document = new library.PDFDocument();
    const ctx = document.beginPage(100, 60);
    draw(ctx);
    ctx.annotateLinkUrl(0, 0, 9, 9, "https://example.com/");
    return { svg: canvas.toDataURL("image/svg+xml"), pdf: document.close().toBase64() };
  });
  const ctx = createCanvas(100, 60, "vector").getContext("2d");
  Object.assign(ctx, { font: "30px serif", fillStyle: "teal" }).fillText("Hello", 10, 40);
  const file = Buffer.from(pdf, "base64");
  expect([svg, file.includes("(https://example.com/)")]).toEqual([ctx.canvas.toDataURL("image/svg+xml"), true]);
  expectSamePicture(await readBack(page, "pdf", file), ctx.getImageData(0, 0, 100, 60));
});
