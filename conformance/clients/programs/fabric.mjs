export const script = "fabric/dist/index.min.js";

const SIZE = { width: 360, height: 200 };

function compose({ StaticCanvas, Rect, Circle, FabricText, Textbox, Gradient, Shadow }, element) {
  const canvas = new StaticCanvas(element, { ...SIZE, backgroundColor: "#f4f4f0", enableRetinaScaling: false });
  const colorStops = [
    { offset: 0, color: "gold" },
    { offset: 1, color: "crimson" },
  ];
  const fill = new Gradient({ type: "linear", coords: { x1: 0, y1: 0, x2: 110, y2: 0 }, colorStops });
  const text = { fontFamily: "Arimo", fontSize: 22, objectCaching: false };
  canvas.add(
    new Rect({ left: 30, top: 20, width: 110, height: 70, rx: 12, angle: 10, fill, stroke: "navy", strokeWidth: 3 }),
    new Circle({ left: 230, top: 20, radius: 40, fill: "teal", shadow: new Shadow("#0008 4px 4px 8px") }),
    new FabricText("Underlined", { ...text, left: 20, top: 140, underline: true }),
    new Textbox("Words that wrap where they must", { ...text, left: 170, top: 120, width: 170, textAlign: "center" }),
  );
  return canvas;
}

export const inBrowser = () => compose(window.fabric, document.createElement("canvas")).toDataURL();

export async function inNode() {
  return compose(await import("fabric/node")).toDataURL();
}

/** The file is in base64. */
export async function asPdf() {
  const [fabric, { createCanvas }] = await Promise.all([import("fabric/node"), import("canvas")]);
  const [scene, page] = [compose(fabric), createCanvas(SIZE.width, SIZE.height, "pdf")];
  scene.renderCanvas(page.getContext("2d"), scene.getObjects());
  return page.toBuffer().toString("base64");
}
