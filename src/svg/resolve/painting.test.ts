import { describe, expect, test } from "vitest";
import { BLUE, CLEAR, colorAt, draw, edgesOf, inkOf, LIME, pixelAt, RED, square } from "../testing/drawing.ts";

test.each([
  ['<circle cx="20" cy="10" r="8"/>', [12, 2, 28, 18]],
  ['<ellipse cx="20" cy="20" rx="9"/>', [11, 11, 29, 29]],
  ['<rect width="9" height="-1"/>', null],
  ['<path d="M30 30"/><path d="m2 2h8v8h-8z L nonsense"/>', [2, 2, 10, 10]],
  ['<polygon points="2,2 9,2 9,9 2,9 30"/>', [2, 2, 9, 9]],
  ['<line x1="5" x2="50%" y1="9" y2="9" stroke="red" stroke-width="4" stroke-linecap="square"/>', [3, 7, 22, 11]],
  ['<path d="M10 10z" stroke="red" stroke-width="8" stroke-linecap="round"/>', [6, 6, 14, 14]],
  ['<path d="M0 9h40" pathLength="4" stroke-dasharray="1 9" stroke="red" stroke-width="2"/>', [0, 8, 10, 10]],
  [
    '<path d="M0 2h4" transform="scale(5)" vector-effect="non-scaling-stroke" stroke="red" stroke-width="2"/>',
    [0, 9, 20, 11],
  ],
  [
    '<svg x="5" y="5" width="20" height="10" viewBox="0 0 1 1" preserveAspectRatio="xMaxYMin"><rect width="9" height="9"/></svg>',
    [15, 5, 25, 15],
  ],
  [
    '<symbol id="s" viewBox="0 0 2 2"><rect width="1" height="1"/></symbol><use href="#s" x="4" width="20" height="20"/>',
    [4, 0, 14, 10],
  ],
  [
    '<switch><rect systemLanguage="fr" width="1" height="1"/><foreignObject requiredExtensions="a"/><rect width="2" height="2"/><rect width="9" height="9"/></switch>',
    [0, 0, 2, 2],
  ],
  [
    '<g visibility="hidden"><rect width="9" height="9"/><rect width="2" height="2" visibility="visible"/></g>',
    [0, 0, 2, 2],
  ],
])("%s covers %o", (content, edges) => expect(edgesOf(draw(content))).toEqual(edges));

test("paint-order puts the stroke under the fill", () => {
  const at = (order) =>
    colorAt(
      `<rect x="10" y="10" width="20" height="20" fill="lime" stroke="red" stroke-width="8" paint-order="${order}"/>`,
      12,
    );
  expect([at("normal"), at("stroke")]).toEqual([RED, LIME]);
});

describe("markers", () => {
  const marker = (more) =>
    `<marker id="m" overflow="visible" ${more}><path d="M0-1h4v2h-4z" fill="context-stroke"/></marker>`;

  test.each([
    ['orient="auto"', "marker-end", [28, 20, 32, 28]],
    ['orient="auto-start-reverse"', "marker-start", [2, 8, 10, 12]],
    ['orient="90" markerUnits="userSpaceOnUse" refX="4"', "marker-mid", [29, 6, 31, 10]],
  ])("%s as %s", (more, place, edges) => {
    const ctx = draw(
      `${marker(more)}<path d="M10 10H30V20" fill="none" stroke="lime" stroke-opacity="0" stroke-width="2" ${place}="url(#m)"/>`,
    );
    expect([edgesOf(ctx), pixelAt(ctx, edges[0], edges[1])]).toEqual([edges, LIME]);
  });

  test("an arc has none in its middle", () => {
    expect(
      inkOf(
        draw(
          `${marker("")}<path d="M5 20a15 15 0 1 1 30 0" fill="none" stroke="red" stroke-opacity="0" marker-mid="url(#m)"/>`,
        ),
      ),
    ).toBe(0);
  });
});

describe("paint servers", () => {
  const halves = '<stop offset="50%" stop-color="lime"/><stop offset="0.2" style="stop-color: blue"/>';
  const row = (content) => [2, 7, 12, 17].map((x) => colorAt(content + square("fill='url(\"#p\")'"), x, 2));

  test.each([
    ["pad", [LIME, BLUE, BLUE, BLUE]],
    ["repeat", [LIME, BLUE, LIME, BLUE]],
    ["reflect", [LIME, BLUE, BLUE, LIME]],
  ])("a gradient can %s", (spread, colors) => {
    expect(row(`<linearGradient id="p" x2="25%" spreadMethod="${spread}">${halves}</linearGradient>`)).toEqual(colors);
    const radial = `<radialGradient id="p" href="#q" cx="0" cy="2" r="10"/>`;
    expect(
      row(
        `${radial}<linearGradient id="q" gradientUnits="userSpaceOnUse" spreadMethod="${spread}">${halves}</linearGradient>`,
      ),
    ).toEqual(colors);
  });

  test.each([
    ['patternUnits="userSpaceOnUse" width="10" height="10"', "5", [LIME, CLEAR, LIME, CLEAR]],
    ['width="0.25" height="1" viewBox="0 0 2 8" patternTransform="translate(5)"', "1", [CLEAR, LIME, CLEAR, LIME]],
    ['width="1" height="1" patternContentUnits="objectBoundingBox"', "0.25", [LIME, LIME, CLEAR, CLEAR]],
  ])("a pattern with %s", (attributes, side, colors) => {
    expect(row(`<pattern id="p" ${attributes}><rect width="${side}" height="${side}" fill="lime"/></pattern>`)).toEqual(
      colors,
    );
  });

  test("a bounding box follows a curve, not its control points", () => {
    const content = `<linearGradient id="p" x2="0" y2="1">${halves}</linearGradient><path d="M0 0Q20 40 40 0" fill="url(#p)"/>`;
    expect([colorAt(content, 20, 9), colorAt(content, 20, 10)]).toEqual([LIME, BLUE]);
  });
});

describe("groups", () => {
  test("opacity applies to the whole", () => {
    expect(colorAt(`<g opacity="0.2">${square('fill="blue"')}${square('fill="red"')}</g>`)).toEqual([255, 0, 0, 51]);
  });

  test("a blend stops at an isolated group", () => {
    const on = (style) =>
      colorAt(
        `${square('fill="yellow"')}<g style="${style}">${square('fill="cyan" style="mix-blend-mode: multiply"')}</g>`,
      );
    expect([on(""), on("isolation: isolate")]).toEqual([LIME, [0, 255, 255, 255]]);
  });

  test.each(['opacity=".5"', 'clip-path="url(#c)"', 'mask="url(#m)"', 'filter="blur(2px)"'])(
    "%s far outside leaves the rest",
    (effect) => {
      const resources =
        '<clipPath id="c"><rect width="400" height="50"/></clipPath><mask id="m"><rect width="400" height="50" fill="#fff"/></mask>';
      expect(
        colorAt(
          `${resources}${square('fill="lime"')}<g ${effect}><rect x="300" width="9" height="9" stroke="red"/></g>`,
        ),
      ).toEqual(LIME);
    },
  );
});

describe("clips and masks", () => {
  const clipped = (clip) =>
    draw(`<clipPath id="d"><rect width="5" height="40"/></clipPath>${clip}${square('clip-path="url(#c)"')}`);

  test.each([
    [
      "shapes that wind against each other",
      '<clipPath id="c"><path d="M0 0h20v10H0z"/><path d="M10 0v10h20V0z"/></clipPath>',
      300,
    ],
    [
      "shapes apart",
      '<clipPath id="c"><rect width="5" height="5"/><rect x="9" width="5" height="5" fill="none"/></clipPath>',
      50,
    ],
    ["clip-rule", '<clipPath id="c"><path d="M0 0h10v10H0zM2 2h5v5H2z" clip-rule="evenodd"/></clipPath>', 75],
    ["box units", '<clipPath id="c" clipPathUnits="objectBoundingBox"><rect width=".5" height=".25"/></clipPath>', 200],
    ["a clip of its own", '<clipPath id="c" clip-path="url(#d)"><rect width="20" height="10"/></clipPath>', 50],
    ["a clipped child", '<clipPath id="c"><rect width="20" height="10" clip-path="url(#d)"/></clipPath>', 50],
    ["nothing", '<clipPath id="c"><g><rect width="9" height="9"/></g></clipPath>', 0],
  ])("a clip of %s", (_, clip, area) => expect(inkOf(clipped(clip))).toBe(area));

  test.each([
    ["inset(5px 25%)", [10, 5, 30, 35]],
    ["circle(10px at left 50%)", [0, 10, 10, 30]],
    ["polygon(0 0, 50% 0, 50% 9px, 0 9px)", [0, 0, 20, 9]],
  ])("clip-path: %s", (shape, edges) => expect(edgesOf(draw(square(`style="clip-path: ${shape}"`)))).toEqual(edges));

  test.each([
    ["", "#000", 0],
    ["", "lime", 182],
    ["", "rgb(255 255 255 / 0.2)", 51],
    ['style="mask-type:alpha"', "#000", 255],
    ['mask-type="alpha"', "#D9D9D9", 255],
    ['width="0.2"', "#fff", 0],
  ])("<mask %s> filled %s lets through %i", (attributes, fill, alpha) => {
    expect(colorAt(`<mask id="m" ${attributes}>${square(`fill="${fill}"`)}</mask>${square('mask="url(#m)"')}`)[3]).toBe(
      alpha,
    );
  });
});
