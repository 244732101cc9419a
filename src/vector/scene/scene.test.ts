// What stays vector, what is rasterized, and what is left out. How it all looks is in conformance/vector.spec.ts.
import { describe, expect, it } from "vitest";
import { createCanvas, Path2D } from "../../index.ts";
import { countOf, drawn, imageSizesOf, objectsOf, pdfOf, svgOf, textOf } from "../testing/files.ts";

const box = (ctx, fillStyle, ...rectangle) => Object.assign(ctx, { fillStyle }).fillRect(...rectangle);
const disc = (x, y, radius) => new Path2D(`M${x - radius} ${y}a1 1 0 0 0 ${2 * radius} 0a1 1 0 0 0 ${-2 * radius} 0`);

const withOperator = (globalCompositeOperation, under, over) => (ctx) => {
  box(ctx, under, 10, 10, 150, 60);
  Object.assign(ctx, { globalCompositeOperation, fillStyle: over }).fill(disc(100, 70, 20));
};

function fadingGradient(gradient) {
  gradient.addColorStop(0, "red");
  gradient.addColorStop(1, "#00f3");
  return gradient;
}

const logo = () =>
  drawn(
    (ctx) => {
      ctx.fill(disc(10, 10, 7.125));
    },
    20,
    20,
  );

const VECTOR = {
  "a gradient with alpha": (ctx) =>
    box(ctx, fadingGradient(ctx.createRadialGradient(9, 9, 3, 50, 50, 40)), 0, 0, 99, 99),
  "a pattern of a vector canvas": (ctx) => box(ctx, ctx.createPattern(logo(), "repeat-x"), 0, 0, 99, 99),
  "a vector canvas": (ctx) => ctx.drawImage(logo(), 5, 5, 10, 10, 0, 0, 900, 900),
  "a sharp shadow of text": (ctx) => Object.assign(ctx, { shadowColor: "red", shadowOffsetX: 3 }).fillText("Hi", 9, 20),
  "a filter on a flat colour": (ctx) => box(Object.assign(ctx, { filter: "sepia(1)" }), "blue", 0, 0, 50, 50),
  "a layer": (ctx) => {
    Object.assign(ctx, { globalAlpha: 0.5, globalCompositeOperation: "multiply" }).beginLayer();
    withOperator("destination-out", "red", "#0008")(ctx);
    ctx.endLayer();
  },
  "a path far off the page": (ctx) => ctx.stroke(new Path2D("M-1e15 -1e15L1e15 1e15")),
  "hundreds of holes between draws": (ctx) => {
    for (let i = 0; i < 300; i++) {
      ctx.fill(disc((i * 37) % 200, (i * 53) % 100, 9));
      ctx.clearRect((i * 71) % 200, (i * 29) % 100, 3.5, 3.5);
    }
  },
  ...Object.fromEntries([
    ...["destination-over", "destination-out", "destination-in", "source-in", "source-out", "copy", "hue"].map(
      (name) => [name, withOperator(name, "#f008", "#00f8")],
    ),
    ["source-atop on what is opaque", withOperator("source-atop", "red", "#00f8")],
    ...["xor", "destination-atop"].map((name) => [`${name} with what is opaque`, withOperator(name, "#f008", "blue")]),
  ]),
};

it.each(Object.keys(VECTOR))("%s needs no pixels", async (name) => {
  const canvas = drawn(VECTOR[name]);
  const svg = canvas.toBuffer("svg").toString();
  expect([await objectsOf(canvas.toBuffer("pdf"), "Image"), countOf(svg, "image")]).toEqual([[], 0]);
  expect(countOf(svg, "(?:path|rect)")).toBeGreaterThan(0);
});

describe("what a format cannot hold", () => {
  it("is rasterized over its own area, at the density", async () => {
    const canvas = drawn(withOperator("lighter", "red", "blue"));
    // The disc is 40 across, and its extent has a unit to spare on each side.
    const sizesAt = (density) => imageSizesOf(canvas.toBuffer("pdf", { density }));
    expect([await sizesAt(1), await sizesAt(undefined), await sizesAt(5)]).toEqual([["42×42"], ["84×83"], ["210×206"]]);
    expect(() => canvas.toBuffer("pdf", { density: 0 })).toThrow(/density must be a number above 0/);
  });

  it("is only the shadow of a figure in a PDF, and nothing in an SVG", async () => {
    const canvas = drawn((ctx) => Object.assign(ctx, { shadowColor: "red", shadowBlur: 4 }).fillText("Glow", 50, 50));
    expect([(await imageSizesOf(canvas.toBuffer("pdf"))).length, await textOf(canvas.toBuffer("pdf"))]).toEqual([
      1,
      "Glow",
    ]);
    expect(canvas.toBuffer("svg").toString()).toMatch(/^(?!.*<image).*<feGaussianBlur/s);
  });

  it.each([{ filter: "blur(1px)" }, { globalCompositeOperation: "lighter" }])("can be read under %o", async (state) => {
    expect(await textOf(pdfOf((ctx) => Object.assign(ctx, state).fillText("Faint", 50, 50)))).toBe("Faint");
  });

  it("takes a bounded number of pictures, however it alternates with the rest", async () => {
    const file = pdfOf((ctx) => {
      for (let i = 0; i < 2000; i++) {
        ctx.globalCompositeOperation = i % 2 ? "lighter" : "source-over";
        box(ctx, "#0808", 50 + (i % 7), 40, 30, 30);
      }
    });
    expect((await imageSizesOf(file)).length).toBeLessThan(20);
  });
});

describe("what has been wholly cleared", () => {
  const WAYS = {
    "a rectangle that is not on whole pixels": (ctx) => ctx.clearRect(5.5, 5.5, 120, 40),
    "two rectangles together": (ctx) => {
      ctx.clearRect(0, 0, 30, 45);
      ctx.clearRect(30, 0, 90, 45);
    },
    "a turned rectangle": (ctx) => {
      ctx.rotate(0.05);
      ctx.clearRect(-10, -10, 150, 55);
    },
    "an opaque eraser": (ctx) =>
      Object.assign(ctx, { globalCompositeOperation: "destination-out" }).fill(disc(30, 0, 60)),
  };

  it.each(Object.keys(WAYS))("by %s is not in the file", async (name) => {
    const canvas = drawn((ctx) => {
      ctx.fillText("Secret", 12, 30);
      ctx.drawImage(createCanvas(8, 8), 25, 10);
      ctx.fillText("Public", 12, 90);
      WAYS[name](ctx);
    });
    const [pdf, svg] = [canvas.toBuffer("pdf"), canvas.toBuffer("svg", { outline: false }).toString()];
    expect([await textOf(pdf), await objectsOf(pdf, "Image")]).toEqual(["Public", []]);
    expect(svg).toMatch(/^(?!.*(Secret|<image)).*Public/s);
  });

  it("goes letter by letter", async () => {
    const canvas = drawn((ctx) => {
      ctx.font = "10px monospace";
      ctx.fillText("PIN:1234;", 10, 30);
      ctx.clearRect(34, 15, 24, 20);
    });
    expect(await textOf(canvas.toBuffer("pdf"))).toMatch(/^PIN: +;$/);
    expect(canvas.toBuffer("svg", { outline: false }).toString()).toContain(">PIN:    ;</text>");
  });
});

it("a vector canvas that is drawn many times is in the file once", async () => {
  const stamp = logo();
  const draw = (ctx) => {
    for (let i = 0; i < 50; i++) ctx.drawImage(stamp, i * 3, 20, 11 + i / 10, 11 + i / 10);
  };
  expect([(await objectsOf(pdfOf(draw), "Form")).length, countOf(svgOf(draw), "path")]).toEqual([1, 1]);
});

it("layers and clips may be nested thousands deep", async () => {
  const canvas = drawn(
    (ctx) => {
      for (let i = 0; i < 200; i++) ctx.beginLayer();
      for (let i = 0; i < 3000; i++) {
        ctx.clip(i < 2900 ? new Path2D("M1 1H19V19H1Z") : disc(10, 10, 9));
        box(ctx, "#f001", 2, 2, 15, 15);
      }
      for (let i = 0; i < 200; i++) ctx.endLayer();
    },
    20,
    20,
  );
  expect([await imageSizesOf(canvas.toBuffer("pdf")), countOf(canvas.toBuffer("svg").toString(), "image")]).toEqual([
    ["30×30"],
    1,
  ]);
});
