export const script = "ol/dist/ol.js";

const [WIDTH, HEIGHT] = [360, 220];

const FEATURES = {
  type: "FeatureCollection",
  features: [
    {
      type: "Polygon",
      coordinates: [
        [
          [-70, -30],
          [-20, -40],
          [0, 20],
          [-50, 40],
          [-70, -30],
        ],
      ],
    },
    {
      type: "LineString",
      coordinates: [
        [10, -40],
        [30, 10],
        [75, -20],
      ],
    },
    { type: "Point", coordinates: [45, 30] },
  ].map((geometry) => ({ type: "Feature", geometry, properties: { name: geometry.type } })),
};

const STYLE = {
  "fill-color": "#f0b42988",
  "stroke-color": "navy",
  "stroke-width": 3,
  "circle-radius": 9,
  "circle-fill-color": "crimson",
  "text-value": ["get", "name"],
  "text-font": "16px Arimo",
  "text-fill-color": "black",
  "text-offset-y": -20,
};

function draw({ Map: OpenMap, View, Layer, Source, GeoJSON }, target) {
  const source = new Source({ features: new GeoJSON().readFeatures(FEATURES) });
  const map = new OpenMap({
    target,
    pixelRatio: 1,
    layers: [new Layer({ source, style: STYLE, background: "#e8f0f8" })],
    view: new View({ projection: "EPSG:4326", center: [0, 0], resolution: 0.5 }),
  });
  return new Promise((resolve) => map.once("rendercomplete", resolve));
}

export async function inBrowser() {
  const { Map: OpenMap, View, layer, source, format } = window.ol;
  const canvas = Object.assign(document.createElement("canvas"), { width: WIDTH, height: HEIGHT });
  document.body.append(canvas);
  await draw({ Map: OpenMap, View, Layer: layer.Vector, Source: source.Vector, GeoJSON: format.GeoJSON }, canvas);
  return canvas.toDataURL();
}

export async function inNode() {
  await import("canvas/globals");
  // In what it takes for a web worker, OpenLayers needs no document.
  globalThis.self = globalThis;
  globalThis.WorkerGlobalScope = Object;
  globalThis.requestAnimationFrame = setImmediate;
  globalThis.cancelAnimationFrame = clearImmediate;
  const paths = { Map: "Map", View: "View", Layer: "layer/Vector", Source: "source/Vector", GeoJSON: "format/GeoJSON" };
  const ol = {};
  for (const [name, path] of Object.entries(paths)) ol[name] = (await import(`ol/${path}.js`)).default;
  const canvas = new OffscreenCanvas(WIDTH, HEIGHT);
  await draw(ol, canvas);
  const png = await (await canvas.convertToBlob()).arrayBuffer();
  return `data:image/png;base64,${Buffer.from(png).toString("base64")}`;
}
