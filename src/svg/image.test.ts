import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { png, storedFile, svg, turnedJpeg } from "../codecs/testing/builders.ts";
import { configureImages, createCanvas, createImageBitmap, loadImage } from "../index.ts";
import {
  BLUE,
  CLEAR,
  colorAt,
  dataUrl,
  draw,
  drawFile,
  edgesOf,
  LIME,
  open,
  pixelAt,
  pixelsOf,
  RED,
  square,
} from "./testing/drawing.ts";

describe("size", () => {
  test.each([
    ['width="40" height="20.4"', [40, 20]],
    ["width='1in' height = '12pt'", [96, 16]],
    ['width="40" viewBox="0,0,2,1"', [40, 20]],
    ['width="100%" height="40" viewBox="0 0 2 1"', [80, 40]],
    ['viewBox="0 0 10 10"', [150, 150]],
    ['viewBox="0 0 30 10"', [300, 100]],
    ['stroke-width="9"', [300, 150]],
    ['width="0" height="5"', [0, 5]],
    ['width="2lh" height="1rlh" font-size="100" font-family="Arial"', [230, 115]],
    ['width="2lh" height="1rlh" style="line-height: 2"', [64, 32]],
    ['width="20ex" height="10ex"', [147, 73]],
    ['width="2em" height="10ex" font-size="50" font-family="Arial"', [100, 264]],
  ])("of <svg %s> is %o", (attributes, size) => {
    const { width, height } = open(svg(attributes));
    expect([width, height]).toEqual(size);
  });

  test.each([
    ['viewBox="0 0 2 1"', [0, 0, 400, 200]],
    ['viewBox="0 0 1 2"', [0, 0, 120, 240]],
    ['width="100%" height="100%"', [0, 0, 400, 240]],
    ['width="50"', [0, 0, 50, 240]],
    ['width="30" height="10" viewBox="0 0 1 1"', [10, 0, 20, 10]],
    ['width="0" height="9"', null],
    ['width="9" height="9" viewBox="0 0 0 1"', null],
  ])("<svg %s> on a canvas of 400×240 covers %o", (attributes, edges) => {
    const ctx = drawFile(svg(attributes, '<rect width="100%" height="100%"/>'), 400, 240);
    const covered = [0, 10, 19, 20, 49, 50, 119, 120, 399].flatMap((x) => [0, 9, 10, 199, 200, 239].map((y) => [x, y]));
    const isInside = ([x, y]) => !!edges && x >= edges[0] && y >= edges[1] && x < edges[2] && y < edges[3];
    expect(covered.map(([x, y]) => pixelAt(ctx, x, y)[3])).toEqual(covered.map((point) => 255 * +isInside(point)));
  });

  test("one image is laid out afresh for each canvas, unless its size is set", () => {
    const image = open(svg("", '<rect width="50%" height="10"/>'));
    const edgesOn = (side) => {
      const ctx = createCanvas(side, side).getContext("2d");
      ctx.drawImage(image, 0, 0);
      return edgesOf(ctx);
    };
    expect([edgesOn(40), edgesOn(60)]).toEqual([
      [0, 0, 20, 10],
      [0, 0, 30, 10],
    ]);
    Object.assign(image, { width: 30, height: 30 });
    expect(edgesOn(60)).toEqual([0, 0, 15, 2]);
  });

  test("a bitmap has whole pixels, and none of no area", async () => {
    const bitmap = await createImageBitmap(new Blob([svg('width="9.6" height="3.2"')]));
    expect([bitmap.width, bitmap.height]).toEqual([10, 3]);
    await expect(createImageBitmap(new Blob([svg('width="0"')]))).rejects.toThrow("no area");
  });
});

describe("files", () => {
  const accented = svg('width="40" height="40"', `<style>.é { fill: lime }</style>${square('class="&#233;"')}`);
  const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>`;
  const cyrillic = Buffer.from(
    declared("windows-1251") + accented.replace("é", "\xe6").replace("233", "1078"),
    "latin1",
  );

  test.each([
    ["UTF-8 with a mark", `\ufeff${accented}`],
    ["UTF-16LE", Buffer.from(`\ufeff${declared("UTF-16")}${accented}`, "utf16le")],
    ["UTF-16BE without a mark", Buffer.from(accented, "utf16le").swap16()],
    ["Latin-1", Buffer.from(declared("ISO-8859-1") + accented, "latin1")],
    ["Windows-1251", cyrillic],
    ["gzip", gzipSync(accented)],
    ["a long prolog", `<!--${"licence ".repeat(20_000)}-->${accented}`],
    ["a blank line before the declaration", `\n${declared("utf-8")}${accented}`],
    [
      "no namespace",
      `<svg width="40" height="40">${square('id="a" fill="lime" y="50"')}<use xlink:href="#a" y="-50"/></svg>`,
    ],
    [
      "prefixes",
      '<s:svg xmlns:s="http://www.w3.org/2000/svg" xmlns="urn:other" width="40" height="40"><s:circle r="99" fill="lime"/><circle r="99"/></s:svg>',
    ],
    [
      "entities",
      `<!-- <a> --><!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [<!ENTITY ns "http://www.w3.org/2000/svg">
      <!ENTITY ink "lime"><!ENTITY far SYSTEM "other.xml"><!ENTITY box '${square('fill="&ink;"')}'>]>
      <svg xmlns="&ns;" width="40" height="40">&far;&box;</svg>`,
    ],
  ])("%s", (_, file) => expect(pixelAt(drawFile(file), 20, 20)).toEqual(LIME));
});

describe("an image inside", () => {
  const showing = (href, more = "") =>
    `<image width="40" height="40" preserveAspectRatio="none" href="${href}" ${more}/>`;

  test.each([
    ["WebP", storedFile("lossless.webp")],
    ["BMP", storedFile("runs.bmp")],
    ["CMYK JPEG", storedFile("ycck.jpg")],
    ["turned JPEG", turnedJpeg(storedFile("rgb.jpg"), 6)],
  ])("%s looks as it does alone, whatever its label", async (_, file) => {
    const alone = createCanvas(40, 40).getContext("2d");
    alone.imageSmoothingQuality = "medium";
    alone.drawImage(await loadImage(file), 0, 0, 40, 40);
    expect(pixelsOf(draw(showing(dataUrl("image/png", file))))).toEqual(pixelsOf(alone));
  });

  test("may be an SVG, which is cut to its box and sees none of the styles around it", () => {
    const inner = svg('width="10" height="10"', '<circle r="99" fill="currentColor" color="blue"/>');
    const ctx = draw(
      `<style>circle { fill: red }</style><image x="5" width="20" href="data:image/svg+xml,${encodeURIComponent(inner)}"/>`,
    );
    expect([edgesOf(ctx), pixelAt(ctx, 10, 10)]).toEqual([[5, 0, 25, 20], BLUE]);
  });

  test.each([
    ["damaged", dataUrl("image/jpeg", storedFile("rgb.jpg").subarray(0, 60))],
    ["not base64", "data:image/png;base64,@@"],
    ["malformed SVG", dataUrl("image/svg+xml", "<svg><g></svg>")],
    ["a file", new URL("../codecs/testing/files/rgb.jpg", import.meta.url).pathname],
  ])("is left out if it is %s", (_, href) => expect(colorAt(square('fill="lime"') + showing(href))).toEqual(LIME));

  test("is held to maxPixels", () => {
    const bomb = png({ width: 20_000, height: 20_000, colorType: 6, rows: [0] });
    expect(() => draw(showing(dataUrl("image/png", bomb)))).toThrow("PNG image of 20000×20000 is past the limit");
  });
});

describe("a refusal names its cause, and the next image works", () => {
  const levels = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("");
  const laughs = `<!DOCTYPE svg [<!ENTITY a0 "ha">${levels(12, (i) => `<!ENTITY a${i + 1} "${`&a${i};`.repeat(10)}">`)}]>`;
  const uses = (count, leaf) =>
    `<defs><g id="a0">${leaf}</g>${levels(count, (i) => `<g id="a${i + 1}">${`<use href="#a${i}"/>`.repeat(10)}</g>`)}</defs><use href="#a${count}"/>`;
  const inside = (count) =>
    svg("", count === 0 ? "" : `<image href="${dataUrl("image/svg+xml", inside(count - 1))}"/>`);

  test.each([
    ["a missing tag", svg("", "\n<g>"), /SVG image: Missing end tag for element g \(line 2, column 4\)/],
    ["another namespace", '<svg xmlns="urn:other"/>', /root element is not in the namespace/],
    ["a huge size", svg('width="1e6" height="1e6"'), /SVG image of 1000000×1000000 is past the limit/],
    ["deep elements", svg("", "<g>".repeat(1100) + "</g>".repeat(1100)), /512 levels of elements/],
    ["endless elements", svg("", "<g>".repeat(100_000)), /512 levels of elements/],
    [
      "a chain of references",
      svg(
        "",
        levels(2000, (i) => `<use id="a${i}" href="#a${i + 1}"/>`),
      ),
      /levels of/,
    ],
    [
      "a chain of masks",
      svg(
        "",
        levels(2000, (i) => `<mask id="a${i}">${square(`mask="url(#a${i + 1})"`)}</mask>`) + square('mask="url(#a0)"'),
      ),
      /levels of/,
    ],
    ["entities that multiply", laughs + svg("", "&a12;"), /16777216 characters from entities/],
    ["an entity in itself", `<!DOCTYPE svg [<!ENTITY a "&a;">]>${svg("", "&a;")}`, /entity &a; refers to itself/],
    ["uses that multiply", svg("", uses(9, "<desc/>".repeat(50))), /1048576 elements/],
    [
      "variables that multiply",
      svg(`style="--a0:1;${levels(12, (i) => `--a${i + 1}:${`var(--a${i})`.repeat(10)};`)}"`),
      /characters from var/,
    ],
    [
      "filters that multiply",
      svg(
        'width="40" height="40"',
        `<filter id="f"><feTurbulence numOctaves="8"/></filter>${uses(3, square('filter="url(#f)"'))}`,
      ),
      /times its own area/,
    ],
    [
      "a tangled path that is used often",
      svg('width="40" height="40"', uses(3, `<path d="M0 0${"L40 40L0 39L39 0L1 1".repeat(300)}"/>`)),
      /times its own height/,
    ],
    [
      "a long filter",
      svg("", `<filter id="f">${"<feOffset/>".repeat(1100)}</filter>${square('filter="url(#f)"')}`),
      /1024 steps in one filter/,
    ],
    ["images in images", inside(9), /8 levels of SVG images/],
  ])("%s", (_, file, message) => {
    expect(() => open(file)).toThrow(message);
    expect(colorAt(square('fill="red"'))).toEqual(RED);
  });

  test("gzip that unpacks to too much", ({ onTestFinished }) => {
    const { maxBytes } = configureImages();
    onTestFinished(() => void configureImages({ maxBytes }));
    configureImages({ maxBytes: 5000 });
    expect(() => open(gzipSync(svg("", " ".repeat(9000))))).toThrow("maxBytes limit of 5000");
  });
});

test("groups draw at the deepest nesting, each with a clip, a layer and a transform", () => {
  const opening = '<g clip-path="url(#c)" opacity="0.99999" transform="scale(1)">'.repeat(500);
  const content = `<clipPath id="c">${square()}</clipPath>${opening}${square('fill="lime" stroke="red"')}${"</g>".repeat(500)}`;
  expect(colorAt(content)).toEqual(LIME);
});

test.each([
  ["use", '<g id="a"><use href="#b"/></g><g id="b"><use href="#a"/></g>'],
  ["pattern", `<pattern id="a" width="1" height="1">${square('fill="url(#a)"')}</pattern>${square('fill="url(#a)"')}`],
  ["gradient", `<linearGradient id="a" href="#b"/><linearGradient id="b" href="#a"/>${square('fill="url(#a)"')}`],
  ["marker", '<marker id="a"><path d="M0 0h1" marker-end="url(#a)"/></marker><path d="M0 0h1" marker-end="url(#a)"/>'],
])("a %s that refers to itself draws nothing", (_, content) => expect(colorAt(content)).toEqual(CLEAR));

test("a wide colour keeps its gamut on a Display P3 canvas", () => {
  const file = svg('width="40" height="40"', square('fill="color(display-p3 0 1 0)"'));
  expect(pixelAt(drawFile(file, 40, 40, { colorSpace: "display-p3" }), 9, 9)).toEqual(LIME);
});

test("a filter on a Display P3 canvas keeps an sRGB colour", () => {
  const at = (more) =>
    pixelAt(
      drawFile(svg('width="40" height="40"', square(`fill="red" ${more}`)), 40, 40, { colorSpace: "display-p3" }),
      9,
      9,
    );
  expect(at('filter="opacity(1)"')).toEqual(at(""));
});

test("a large image is the same on a blank canvas as on any other, and the next time", () => {
  const image = open(svg('viewBox="0 0 9 9"', '<circle cx="4" cy="4" r="3" fill="red" stroke="blue" opacity="0.7"/>'));
  const pictures = [false, true, false].map((isUsed) => {
    const ctx = createCanvas(300, 300).getContext("2d");
    if (isUsed) ctx.putImageData(ctx.createImageData(1, 1), 0, 0);
    ctx.drawImage(image, 0, 0);
    return Buffer.from(pixelsOf(ctx)).toString("base64");
  });
  expect(new Set(pictures).size).toBe(1);
});

test("it stays vector in an SVG file, masks included", () => {
  const canvas = createCanvas(40, 40, "svg");
  const content = `<mask id="m"><circle cx="20" cy="20" r="10" fill="#fff"/></mask>${square('fill="lime" mask="url(#m)"')}`;
  canvas.getContext("2d").drawImage(open(svg('viewBox="0 0 40 40"', content)), 0, 0);
  const written = canvas.toBuffer();
  expect(`${written}`).not.toContain("<image");
  expect([pixelAt(drawFile(written), 20, 20), pixelAt(drawFile(written), 2, 2)]).toEqual([LIME, CLEAR]);
});
