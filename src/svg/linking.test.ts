// What leads into an image and out of it: a URL's fragment, the files that it links to, and its links.
import { afterEach, describe, expect, test, vi } from "vitest";
import { svg } from "../codecs/testing/builders.ts";
import { createCanvas, loadImage } from "../index.ts";
import { platform } from "../platform/index.ts";
import { testFont } from "../text/testing/fonts.ts";
import { SvgImage } from "./image.ts";
import { BLUE, CLEAR, colorAt, dataUrl, edgesOf, LIME, pixelAt, square } from "./testing/drawing.ts";

afterEach(() => void vi.restoreAllMocks());

const SIZE = 'width="40" height="40"';

async function drawn(source, options = {}) {
  const ctx = createCanvas(40, 40).getContext("2d");
  ctx.drawImage(await loadImage(source, options), 0, 0);
  return ctx;
}

describe("a fragment", () => {
  const sheet = dataUrl(
    "image/svg+xml",
    svg('width="80" height="40"', `${square('fill="blue"')}${square('x="40" fill="lime"')}`),
  );

  test.each([
    ["#xywh=40,0,30,20", [30, 20]],
    ["#t=1&xywh=percent:50,0,50,100", [40, 40]],
  ])("%s cuts a part out", async (fragment, size) => {
    const { width, height } = await loadImage(new URL(sheet + fragment));
    expect([width, height, pixelAt(await drawn(sheet + fragment), 5, 5)]).toEqual([...size, LIME]);
  });

  test.each(["#nothing", "#xywh=1,2", "#svgView(viewBox(a))", "#%"])("%s changes nothing", async (fragment) => {
    expect(pixelAt(await drawn(sheet + fragment), 5, 5)).toEqual(BLUE);
  });

  test("counts for an image inside another", () => {
    expect(colorAt(`<image ${SIZE} href="${sheet}#svgView(viewBox(40,0,40,20))"/>`, 30)).toEqual(LIME);
  });
});

describe("a linked file", () => {
  const linking = (href) => svg(SIZE, `<image ${SIZE} href="${href}"/>`);
  const heard = () => vi.spyOn(platform, "warn").mockImplementation(() => {}).mock.calls;

  test("is left out with one warning, which names it", async () => {
    const warnings = heard();
    for (const options of [{}, { readLinked: () => null }])
      expect(pixelAt(await drawn(linking("logo.png"), options), 5, 5)).toEqual(CLEAR);
    expect(warnings.flat()).toEqual([expect.stringMatching(/"logo.png".*readLinked/)]);
  });

  test("is asked for once, as are those that it links to", async () => {
    const warnings = heard();
    const files = {
      "a.svg": svg(SIZE, '<image href="b.svg"/><image href="b.svg#c"/>'),
      "b.svg": svg(SIZE, square('fill="lime"')),
    };
    const readLinked = vi.fn(async (url) => Buffer.from(files[url]));
    expect(pixelAt(await drawn(linking(" a.svg#view"), { readLinked }), 5, 5)).toEqual(LIME);
    expect([readLinked.mock.calls, warnings]).toEqual([[["a.svg"], ["b.svg"]], []]);
  });

  test("may be a font", async () => {
    const file = svg(
      SIZE,
      '<style>@font-face { font-family: Own; src: url(own.otf) }</style><text y="8" font-size="10" font-family="Own">A</text>',
    );
    expect(edgesOf(await drawn(file, { readLinked: () => testFont("blocks.otf") }))).toEqual([0, 0, 10, 10]);
  });

  test.each([
    [{ readLinked: "files" }, "must be a function"],
    [{ readLinked: () => "a.png" }, 'must give bytes or null, and did not for "a"'],
    [{ readLinked: () => Promise.reject(new Error("forbidden")) }, "forbidden"],
    [{ readLinked: () => new Uint8Array(999), maxBytes: 500 }, "maxBytes"],
    [{ readLinked: (url) => Buffer.from(linking(`${url}a`)) }, "levels of SVG images"],
    [
      {
        readLinked: () => Buffer.from(svg("", Array.from({ length: 1100 }, (_, i) => `<image href="${i}"/>`).join(""))),
      },
      "1024 linked files",
    ],
  ])("that cannot be had rejects the load (%#)", (options, message) =>
    expect(loadImage(linking("a"), options)).rejects.toThrow(message),
  );
});

describe("a link", () => {
  const URL = "https://example.com/?a";
  const to = (content, url = URL) => `<a href="${url}">${content}</a>`;
  const BOX = '<rect x="2" y="4" width="6" height="8" fill="none"/>';
  const areasIn = (content) =>
    (
      new SvgImage(Buffer.from(svg('width="80" height="80" viewBox="0 0 40 40"', content)), () => null).drawing({})
        .marks ?? []
    ).map((mark) => mark.kind === "link" && Object.values(mark.area).map(Math.round));

  test.each([
    [to(BOX), [[4, 8, 16, 24]]],
    [`<g transform="translate(10)" style="filter: blur(1px)">${to(BOX)}<circle r="30"/></g>`, [[24, 8, 36, 24]]],
    [`<svg width="5" height="40">${to(BOX)}</svg>`, [[4, 8, 10, 24]]],
    [`<text y="20" font-family="Arial">I${to("I")}</text>`, [[10, 18, 16, 40]]],
    [
      `<foreignObject ${SIZE}><b xmlns="http://www.w3.org/1999/xhtml" style="font: 16px Arial">I${to("I")}</b></foreignObject>`,
      [[10, 6, 16, 28]],
    ],
    [`<mask id="m">${to(square('fill="white"'))}</mask>${square('mask="url(#m)"')}`, []],
    [to(BOX, " javascript:alert(1)") + to(BOX, "file:///etc") + to(BOX, "#a"), []],
  ])("in %s covers %j", (content, areas) =>
    expect(areasIn(content)).toEqual(areas.map((area) => area.map((edge) => expect.closeTo(edge, -0.7)))),
  );

  test("stays one in an SVG file", async () => {
    const canvas = createCanvas(40, 40, "svg");
    canvas.getContext("2d").drawImage(await loadImage(svg(SIZE, to(square()))), 0, 0);
    expect(`${canvas.toBuffer()}`).toContain(`href="${URL}"`);
  });
});
