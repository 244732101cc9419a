// The members of a context that change what it draws. Nothing else is observed, stored or replayed.

/** A method's name and its arguments, or a property's name and its new value. */
export type Call = readonly [name: string, ...args: unknown[]];

/** A letter per argument: number, string, boolean, list of numbers, Path2D, image, or fill (a colour or an object). */
export type Kind = "n" | "s" | "b" | "l" | "p" | "i" | "f";

/** Each method's overloads, shortest first. */
export const PATH_METHODS: Readonly<Record<string, readonly string[]>> = {
  moveTo: ["nn"],
  lineTo: ["nn"],
  quadraticCurveTo: ["nnnn"],
  bezierCurveTo: ["nnnnnn"],
  arc: ["nnnnn", "nnnnnb"],
  arcTo: ["nnnnn"],
  ellipse: ["nnnnnnn", "nnnnnnnb"],
  rect: ["nnnn"],
  // The list holds an x and a y for each radius.
  roundRect: ["nnnn", "nnnnl"],
  closePath: [""],
};

const DRAWING_METHODS: typeof PATH_METHODS = {
  fill: ["", "s", "p", "ps"],
  stroke: ["", "p"],
  fillRect: ["nnnn"],
  strokeRect: ["nnnn"],
  clearRect: ["nnnn"],
  fillText: ["snn", "snnn"],
  strokeText: ["snn", "snnn"],
  drawImage: ["inn", "innnn", "innnnnnnn"],
  putImageData: ["inn", "innnnnn"],
  endLayer: [""],
  reset: [""],
};

export const METHODS: typeof PATH_METHODS = {
  ...PATH_METHODS,
  ...DRAWING_METHODS,
  beginPath: [""],
  clip: ["", "s", "p", "ps"],
  save: [""],
  restore: [""],
  // The string is the layer's own filter.
  beginLayer: ["", "s"],
  translate: ["nn"],
  scale: ["nn"],
  rotate: ["n"],
  transform: ["nnnnnn"],
  setTransform: ["nnnnnn"],
  resetTransform: [""],
  setLineDash: ["l"],
};

/** Each property's initial value, in an order that is safe to assign in. The last four are node-canvas's. */
export const PROPERTIES: Readonly<Record<string, string | number | boolean>> = {
  fillStyle: "#000000",
  strokeStyle: "#000000",
  globalAlpha: 1,
  globalCompositeOperation: "source-over",
  filter: "none",
  imageSmoothingEnabled: true,
  imageSmoothingQuality: "low",
  lineWidth: 1,
  lineCap: "butt",
  lineJoin: "miter",
  miterLimit: 10,
  lineDashOffset: 0,
  shadowColor: "rgba(0, 0, 0, 0)",
  shadowBlur: 0,
  shadowOffsetX: 0,
  shadowOffsetY: 0,
  font: "10px sans-serif",
  fontKerning: "auto",
  fontStretch: "normal",
  fontVariantCaps: "normal",
  letterSpacing: "0px",
  wordSpacing: "0px",
  textAlign: "start",
  textBaseline: "alphabetic",
  textRendering: "auto",
  direction: "inherit",
  lang: "inherit",
  textWrap: false,
  lineClamp: 0,
  textDecoration: "none",
  antialias: "default",
  patternQuality: "good",
  quality: "good",
  textDrawingMode: "path",
};

export const isProperty = (name: string): boolean => Object.hasOwn(PROPERTIES, name);
export const isPathMethod = (name: string): boolean => Object.hasOwn(PATH_METHODS, name);
export const isDrawing = (name: string): boolean => Object.hasOwn(DRAWING_METHODS, name);
export const isPaintProperty = (name: string): boolean => name === "fillStyle" || name === "strokeStyle";

/** None for a name that is not in the tables. */
export function overloadsOf(name: string): readonly string[] {
  if (isProperty(name)) return [isPaintProperty(name) ? "f" : (typeof PROPERTIES[name])[0]];
  return Object.hasOwn(METHODS, name) ? METHODS[name] : [];
}

/** Makes a test that is told every call in order, and picks those after which a new picture can be read. */
export function pictureChanges(): (name: string) => boolean {
  let layers = 0;
  return (name) => {
    if (name === "beginLayer") layers++;
    if (name === "endLayer") layers--;
    if (name === "reset") layers = 0;
    return layers === 0 && isDrawing(name);
  };
}
