export const script = "konva/konva.min.js";

async function draw(Konva, container) {
  const stage = new Konva.Stage({ container, width: 420, height: 260 });
  const layer = new Konva.Layer();
  stage.add(layer);

  const tile = new Konva.Group().add(
    new Konva.Rect({ width: 16, height: 16, fill: "gold" }),
    new Konva.Rect({ width: 8, height: 8, fill: "teal" }),
  );
  const image = await new Promise((resolve, reject) => Konva.Image.fromURL(tile.toDataURL(), resolve, reject));
  const blurred = new Konva.Rect({ x: 300, y: 160, width: 80, height: 60, fill: "tomato", blurRadius: 6 });
  const star = new Konva.Star({
    ...{ x: 90, y: 90, numPoints: 5, innerRadius: 30, outerRadius: 70, rotation: 12, stroke: "navy", strokeWidth: 4 },
    ...{ fillRadialGradientEndRadius: 70, fillRadialGradientColorStops: [0, "white", 1, "orange"] },
    ...{ shadowColor: "black", shadowBlur: 10, shadowOffset: { x: 5, y: 5 }, shadowOpacity: 0.5 },
  });
  const font = { fontFamily: "Arimo", fontSize: 20, fill: "#222" };
  layer.add(
    new Konva.Rect({ width: 420, height: 260, fill: "#f4f4f0" }),
    star,
    new Konva.Rect({ x: 190, y: 20, width: 96, height: 80, cornerRadius: 16, fillPatternImage: image.image() }),
    image.setAttrs({ x: 310, y: 30, width: 64, height: 64 }),
    new Konva.Text({ ...font, x: 20, y: 180, width: 170, align: "center", text: "Words that wrap where they must" }),
    new Konva.Path({
      x: 190,
      y: 120,
      data: "M0 0c30-20 60 40 90 0a20 20 0 1 1 -20 60z",
      fill: "#08f8",
      stroke: "black",
    }),
    new Konva.Arrow({ points: [200, 240, 240, 200, 280, 230], tension: 0.5, stroke: "green", dash: [6, 3] }),
    blurred,
  );
  blurred.cache({ offset: 10, pixelRatio: 2 }).filters([Konva.Filters.Blur]);
  layer.draw();

  // Konva finds a shape by the colour of a pixel on a hidden canvas.
  if (stage.getIntersection({ x: 90, y: 90 }) !== star) throw new Error("The star was not hit");
  return stage.toDataURL({ pixelRatio: 2 });
}

export const inBrowser = () => draw(window.Konva, document.createElement("div"));

export async function inNode() {
  const { default: Konva } = await import("konva");
  await import("konva/canvas-backend");
  return draw(Konva);
}

export async function onSkiaEntry() {
  const { default: Konva } = await import("konva");
  await import("konva/skia-backend");
  if (!Konva.Util.createCanvasElement().newPage) throw new Error("Konva did not get the skia-canvas entry");
  return draw(Konva);
}
