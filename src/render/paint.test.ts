import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { DOMMatrix, ImageData } from "../index.ts";
import { alphasOf, bytesOf, context, PIPELINES, pixelAt, runs, worstError } from "./testing/drawing.ts";
import { range } from "./testing/reference-coverage.ts";

const SIZE = 24;
const between = (least, most) => fc.noBias(fc.nat(1e6)).map((n) => least + ((most - least) * n) / 1e6);
const place = between(-5, SIZE + 5);
const eachPixel = (valueAt) => range(SIZE * SIZE, (i) => valueAt((i % SIZE) + 0.5, Math.floor(i / SIZE) + 0.5));

describe.each(PIPELINES)("gradients (%s)", (_, options) => {
  /** Alpha rises from 0 to 1 along the gradient, so it shows the position in either pipeline. */
  function positionError(create, positionAt) {
    const ctx = context(SIZE, SIZE, options);
    const gradient = create(ctx);
    gradient.addColorStop(0, "#f000");
    gradient.addColorStop(1, "#00f");
    ctx.fillStyle = gradient;
    ctx.fillRect(0, 0, SIZE, SIZE);
    return worstError(
      alphasOf(ctx),
      eachPixel((x, y) => Math.max(0, Math.min(1, positionAt(x, y)))),
      255,
    );
  }
  /** Half a level, and float error where the position changes fast. */
  const ROUNDING = 0.6;

  it("run along a line", () => {
    const property = fc.property(place, place, place, place, (x0, y0, x1, y1) => {
      const along = (x, y) => ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2);
      expect(positionError((ctx) => ctx.createLinearGradient(x0, y0, x1, y1), along)).toBeLessThan(ROUNDING);
    });
    fc.assert(property, runs(50));
  });

  it("take the last circle through each pixel", () => {
    const circle = fc.tuple(place, place, between(0, 20));
    const property = fc.property(circle, circle, ([x0, y0, r0], [x1, y1, r1]) => {
      const [dx, dy, dr] = [x1 - x0, y1 - y0, r1 - r0];
      const lastCircle = (x, y) => {
        const a = dx * dx + dy * dy - dr * dr;
        const b = (x - x0) * dx + (y - y0) * dy + r0 * dr;
        const root = Math.sqrt(b * b - a * ((x - x0) ** 2 + (y - y0) ** 2 - r0 * r0));
        return Math.max(...[(b + root) / a, (b - root) / a].filter((t) => r0 + t * dr >= 0));
      };
      expect(positionError((ctx) => ctx.createRadialGradient(x0, y0, r0, x1, y1, r1), lastCircle)).toBeLessThan(
        ROUNDING,
      );
    });
    fc.assert(property, runs(100));
  });

  it("turn clockwise from the start angle", () => {
    const property = fc.property(between(-7, 7), place, place, (angle, cx, cy) => {
      const turns = (x, y) => ((Math.atan2(y - cy, x - cx) - angle) / (2 * Math.PI) + 3) % 1;
      expect(positionError((ctx) => ctx.createConicGradient(angle, cx, cy), turns)).toBeLessThan(ROUNDING);
    });
    fc.assert(property, runs(50));
  });

  it("keep a hard stop on its pixel, however long they are", () => {
    const ctx = context(30_000, 1, options);
    const gradient = ctx.createLinearGradient(0, 0, 30_000, 0);
    for (const color of ["red", "blue"]) gradient.addColorStop(12_345 / 30_000, color);
    ctx.fillStyle = gradient;
    ctx.fillRect(0, 0, 30_000, 1);
    expect([...ctx.getImageData(12_344, 0, 2, 1).data]).toEqual([255, 0, 0, 255, 0, 0, 255, 255]);
  });
});

it("a wide gradient of one alpha, whose colour is stepped from pixel to pixel, does not drift", () => {
  const [width, height] = [3000, 3];
  const channel = fc.nat(255);
  const colors = fc.array(fc.tuple(channel, channel, channel), { minLength: 2, maxLength: 5 });
  const property = fc.property(
    between(-500, 1400),
    between(1600, 3500),
    between(-900, 900),
    colors,
    (x0, x1, rise, stops) => {
      const ctx = context(width, height);
      const gradient = ctx.createLinearGradient(x0, 0, x1, rise);
      for (const [i, stop] of stops.entries()) gradient.addColorStop(i / (stops.length - 1), `rgb(${stop})`);
      Object.assign(ctx, { fillStyle: gradient }).fillRect(0, 0, width, height);
      const expected = range(width * height, (i) => {
        const along =
          (((i % width) + 0.5 - x0) * (x1 - x0) + (Math.floor(i / width) + 0.5) * rise) / ((x1 - x0) ** 2 + rise ** 2);
        const position = Math.max(0, Math.min(1, along)) * (stops.length - 1);
        const from = Math.min(Math.floor(position), stops.length - 2);
        return [...stops[from].map((level, c) => level + (stops[from + 1][c] - level) * (position - from)), 255];
      });
      // Half a level of rounding, and float error in the position.
      expect(worstError(bytesOf(ctx), expected.flat())).toBeLessThan(0.52);
    },
  );
  fc.assert(property, runs(20));
});

/** Black, with a different alpha in every pixel. */
function noise(width, height) {
  const alphaAt = (x, y) => 40 + ((x * 97 + y * 57 + x * y * 31) % 170);
  const ctx = context(width, height);
  const bytes = range(width * height, (i) => [0, 0, 0, alphaAt(i % width, Math.floor(i / width))]).flat();
  ctx.putImageData(new ImageData(Uint8ClampedArray.from(bytes), width), 0, 0);
  return { canvas: ctx.canvas, alphaAt };
}

const FILTERS = {
  nearest: (distance) => (distance > -0.5 && distance <= 0.5 ? 1 : 0),
  low: (distance) => Math.max(0, 1 - Math.abs(distance)),
  high: (signed) => {
    const d = Math.abs(signed);
    return d < 1 ? 1.5 * d ** 3 - 2.5 * d * d + 1 : d < 2 ? -0.5 * d ** 3 + 2.5 * d * d - 4 * d + 2 : 0;
  },
};

function resample(texelAt, filter, u, v, spread = 1) {
  let [sum, total] = [0, 0];
  for (let y = Math.floor(v) - 5; y < v + 5; y++) {
    for (let x = Math.floor(u) - 5; x < u + 5; x++) {
      const weight = filter((u - x - 0.5) / spread) * filter((v - y - 0.5) / spread);
      sum += weight * texelAt(x, y);
      total += weight;
    }
  }
  return Math.max(0, sum / total);
}

describe.each([
  ["nearest", { imageSmoothingEnabled: false }, {}],
  ["nearest", { imageSmoothingEnabled: false }, { gammaCorrect: true }],
  ["low", {}, {}],
  ["low", {}, { colorType: "float16" }],
  ["high", { imageSmoothingQuality: "high" }, {}],
  ["high", {}, { gammaCorrect: true }],
])("the %s filter, from %j on %j", (name, settings, options) => {
  /** The 8-bit bilinear filter rounds its weights and then twice more. */
  const ROUNDING = 1.7;
  const spreadFor = (scale) => (name === "high" ? Math.max(1, 1 / scale) : 1);

  it("scales an image, holding its edge pixels", () => {
    const { canvas, alphaAt } = noise(48, 48);
    const property = fc.property(between(0.55, 5), (scale) => {
      const ctx = Object.assign(context(SIZE, SIZE, options), settings);
      ctx.drawImage(canvas, 0, 0, 48 * scale, 48 * scale);
      const held = (x, y) => alphaAt(Math.max(0, x), Math.max(0, y));
      const expected = eachPixel((x, y) => resample(held, FILTERS[name], x / scale, y / scale, spreadFor(scale)));
      expect(worstError(alphasOf(ctx), expected)).toBeLessThan(ROUNDING);
    });
    fc.assert(property, runs(8));
  });

  it.each(["repeat", "repeat-x", "repeat-y", "no-repeat"])("turns a pattern with %s", (repetition) => {
    const { canvas, alphaAt } = noise(5, 7);
    const wrap = (value, size, axis) =>
      ["repeat", `repeat-${axis}`].includes(repetition) ? (value + 100 * size) % size : value;
    const tiled = (x, y) => {
      const [u, v] = [wrap(x, 5, "x"), wrap(y, 7, "y")];
      return u >= 0 && u < 5 && v >= 0 && v < 7 ? alphaAt(u, v) : 0;
    };
    const property = fc.property(between(0, 360), between(1, 3), place, place, (degrees, scale, x0, y0) => {
      const ctx = Object.assign(context(SIZE, SIZE, options), settings);
      const matrix = new DOMMatrix().translate(x0, y0).rotate(degrees).scale(scale);
      ctx.fillStyle = ctx.createPattern(canvas, repetition);
      ctx.fillStyle.setTransform(matrix);
      ctx.fillRect(0, 0, SIZE, SIZE);
      const { a, b, c, d, e, f } = matrix.inverse();
      const repeated = (x, y) => alphaAt((x + 500) % 5, (y + 700) % 7);
      const inside = (at, size, axis) =>
        wrap(-1, size, axis) > 0 || Math.max(0, Math.min(1, 0.5 + scale * Math.min(at, size - at)));
      const cut = (u, v) => resample(repeated, FILTERS[name], u, v) * inside(u, 5, "x") * inside(v, 7, "y");
      const sample = options.gammaCorrect && name === "high" ? cut : (u, v) => resample(tiled, FILTERS[name], u, v);
      const expected = eachPixel((x, y) => sample(a * x + c * y + e, b * x + d * y + f));
      expect(worstError(alphasOf(ctx), expected)).toBeLessThan(ROUNDING);
    });
    fc.assert(property, runs(4));
  });
});

describe("shrinking", () => {
  function stripes() {
    const ctx = context(301, 301, { alpha: false });
    ctx.fillStyle = "white";
    for (let x = 0; x < 301; x += 2) ctx.fillRect(x, 0, 1, 301);
    return ctx.canvas;
  }

  it.each([
    ["medium", {}, 128],
    ["high", {}, 128],
    ["low", { gammaCorrect: true }, 188],
  ])("averages fine stripes at %s quality on %j", (imageSmoothingQuality, options, grey) => {
    const ctx = Object.assign(context(7, 7, options), { imageSmoothingQuality });
    ctx.drawImage(stripes(), 0, 0, 7, 7);
    // A box of about 30 columns can hold one more white stripe than black ones.
    expect(
      worstError(
        bytesOf(ctx).filter((_, i) => i % 4 === 0),
        Array(49).fill(grey),
      ),
    ).toBeLessThan(5);
  });

  it("sees changes to a canvas that it has shrunk before", () => {
    const [source, ctx] = [context(64), Object.assign(context(4), { imageSmoothingQuality: "high" })];
    for (source.fillStyle of ["red", "blue"]) {
      source.fillRect(0, 0, 64, 64);
      for (let side = 4; side < 40; side *= 1.5) ctx.drawImage(source.canvas, 0, 0, side, 4);
    }
    expect(pixelAt(ctx, 1, 1)).toEqual([0, 0, 255, 255]);
  });
});

describe.each(PIPELINES)("blurs (%s)", (_, options) => {
  const cumulative = (x) =>
    range(2000, (i) => Math.exp(-((x - (i + 0.5) / 200) ** 2) / 2)).reduce((a, b) => a + b) /
    200 /
    Math.sqrt(2 * Math.PI);
  const edgeProfile = (sigma) => range(160, (x) => cumulative(Math.min(5, (x + 0.5 - 80) / sigma)));
  /** Three boxes stray from a Gaussian edge by up to 1%. */
  const THREE_BOXES = 3.1;

  it.each([1, 1.9, 2, 3.3, 9, 24])("spread an edge as a Gaussian of σ = %d does", (sigma) => {
    const shadowed = Object.assign(context(160, 1, options), {
      shadowColor: "black",
      shadowBlur: 2 * sigma,
      shadowOffsetY: 5000,
    });
    shadowed.fillRect(80, -5500, 500, 1000);
    const filtered = Object.assign(context(160, 1, options), { filter: `blur(${sigma}px)` });
    filtered.fillRect(80, -500, 500, 1000);
    for (const ctx of [shadowed, filtered])
      expect(worstError(alphasOf(ctx), edgeProfile(sigma), 255)).toBeLessThan(THREE_BOXES);
  });

  it("blur a sharp change of alpha within a gradient", () => {
    const [graded, solid] = range(2, () => context(40, 1, options));
    for (const ctx of [graded, solid]) Object.assign(ctx, { shadowColor: "black", shadowBlur: 8, shadowOffsetY: 200 });
    graded.fillStyle = graded.createLinearGradient(0, 0, 40, 0);
    graded.fillStyle.addColorStop(0.5, "transparent");
    graded.fillStyle.addColorStop(0.5, "red");
    graded.fillRect(-50, -250, 150, 100);
    solid.fillRect(20, -250, 80, 100);
    expect(alphasOf(graded)).toEqual(alphasOf(solid));
    expect(alphasOf(solid)[19]).toBeGreaterThan(100);
  });

  it("cast the same shadow from a colour, a gradient and a filter", () => {
    const [solid, graded, dropped] = range(3, () => context(40, 40, options));
    for (const ctx of [solid, graded]) Object.assign(ctx, { shadowColor: "red", shadowBlur: 6, shadowOffsetX: 9 });
    graded.fillStyle = graded.createLinearGradient(0, 0, 1, 0);
    graded.fillStyle.addColorStop(0, "black");
    dropped.filter = "drop-shadow(9px 0 3px red)";
    for (const ctx of [solid, graded, dropped]) {
      ctx.arc(14, 20, 9, 0, 7);
      ctx.fill();
    }
    // Each route rounds to 8 bits at different points.
    for (const ctx of [graded, dropped]) expect(worstError(alphasOf(ctx), alphasOf(solid))).toBeLessThanOrEqual(2);
  });
});
