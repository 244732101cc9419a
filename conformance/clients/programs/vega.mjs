export const script = "vega/build/vega.min.js";

const values = Array.from({ length: 12 }, (_, x) => ({ x, y: 5 + ((x * 7) % 11) }));
const place = { x: { scale: "x", field: "x" }, y: { scale: "y", field: "y" } };
const mark = (type, enter) => ({ type, from: { data: "table" }, encode: { enter: { ...place, ...enter } } });

const SPECIFICATION = {
  width: 380,
  height: 220,
  padding: 8,
  background: "white",
  title: { text: "Readings by hour", font: "Arimo" },
  config: { style: { "guide-label": { font: "Arimo", fontSize: 13 }, "guide-title": { font: "Arimo", fontSize: 14 } } },
  data: [{ name: "table", values }],
  scales: [
    { name: "x", range: "width", domain: { data: "table", field: "x" } },
    { name: "y", range: "height", domain: { data: "table", field: "y" } },
    { name: "color", range: { scheme: "viridis" }, domain: { data: "table", field: "y" } },
  ],
  axes: [
    { orient: "bottom", scale: "x", title: "Hour" },
    { orient: "left", scale: "y", title: "Reading", grid: true, gridDash: [4, 2] },
  ],
  legends: [{ fill: "color", type: "gradient", title: "Level" }],
  marks: [
    mark("area", { y2: { scale: "y", value: 0 }, interpolate: { value: "monotone" }, fillOpacity: { value: 0.3 } }),
    mark("symbol", { size: { value: 220 }, fill: { scale: "color", field: "y" }, stroke: { value: "black" } }),
    mark("text", { text: { field: "y" }, dy: { value: -12 }, font: { value: "Arimo" }, align: { value: "center" } }),
  ],
};

async function draw(vega) {
  const canvas = await new vega.View(vega.parse(SPECIFICATION), { renderer: "none" }).toCanvas(2);
  return canvas.toDataURL();
}

export const inBrowser = () => draw(window.vega);

export const inNode = async () => draw(await import("vega"));
