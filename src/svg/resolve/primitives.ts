// The filter primitives: from an element's attributes to an operation. Errors are taken as Chromium takes them.
import { type Color, TRANSPARENT } from "../../color/color.ts";
import { hueRotation, saturation } from "../../css/filter.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Rectangle } from "../../list/backend.ts";
import type { Curve, Light, Point3 } from "../../list/drawing-effect.ts";
import type { OperatorName } from "../../list/style.ts";
import { cos, sin } from "../../support/portable-math.ts";
import { colorOf } from "../style/colors.ts";
import { type Style, toBlendMode } from "../style/properties.ts";
import { toRadians } from "../style/transforms.ts";
import { toNumber, toNumbers } from "../style/values.ts";
import { groupOf, type TreeStep } from "../tree.ts";
import type { Element } from "../xml/document.ts";
import { resolveElement } from "./elements.ts";
import type { Graph } from "./filters.ts";
import { embeddedAt, placeEmbedded } from "./images.ts";
import { type Scope, targetOf, wholeFor } from "./scope.ts";

type Operation = TreeStep["operation"];

interface Use {
  readonly element: Element;
  readonly attributes: Element["attributes"];
  readonly style: Style;
  readonly scope: Scope;
  readonly graph: Graph;
  readonly inputs: readonly number[];
  readonly area: Rectangle;
  /** The box that lengths are fractions of, if any. */
  readonly unitBox: Rectangle | null;
}

interface Primitive {
  /** Their names. A missing one stands for the last result. */
  inputs(element: Element): (string | undefined)[];
  /** One that takes several steps adds them itself, and returns the index of the last. */
  make(use: Use): Operation | number;
}

const BLANK: Operation = { kind: "flood", color: TRANSPARENT };
const UNCHANGED: Operation = { kind: "offset", x: 0, y: 0 };
const LUMINANCE_TO_ALPHA = [...new Array(15).fill(0), 0.2125, 0.7154, 0.0721, 0, 0];
/** Further octaves add less than a level. */
const MOST_OCTAVES = 9;
/** Chromium draws nothing for a larger matrix. */
const MOST_CELLS = 256;

const OPERATORS = new Map<string | undefined, OperatorName>([
  ["in", "source-in"],
  ["out", "source-out"],
  ["atop", "source-atop"],
  ["xor", "xor"],
  ["lighter", "lighter"],
]);

function pairOf(text: string | undefined, otherwise: number): [number, number] {
  const [x = otherwise, y = x, ...rest] = toNumbers(text);
  return rest.length > 0 ? [otherwise, otherwise] : [x, y];
}

const scaled = ([x, y]: number[], { unitBox }: Use): [number, number] => [
  x * (unitBox?.width ?? 1),
  y * (unitBox?.height ?? 1),
];

function floodOf(style: Style): Color {
  const { red, green, blue, alpha } = colorOf(style["flood-color"], style);
  return { red, green, blue, alpha: alpha * style["flood-opacity"] };
}

function colorMatrix({ attributes: { type, values } }: Use): Operation {
  const numbers = toNumbers(values);
  if (type === "luminanceToAlpha") return { kind: "matrix", matrix: LUMINANCE_TO_ALPHA };
  if (type !== "saturate" && type !== "hueRotate")
    return numbers.length === 20 ? { kind: "matrix", matrix: numbers } : UNCHANGED;
  if (numbers.length !== 1) return UNCHANGED;
  return type === "saturate" ? saturation(numbers[0]) : hueRotation(toRadians(numbers[0]));
}

function curveOf(element: Element | undefined): Curve {
  const { type, tableValues, ...rest } = element?.attributes ?? {};
  const read = (name: string, otherwise: number): number => toNumber(rest[name]) ?? otherwise;
  const values = toNumbers(tableValues);
  if ((type === "table" || type === "discrete") && values.length > 0) return { kind: type, values };
  if (type === "gamma")
    return { kind: "power", amplitude: read("amplitude", 1), exponent: read("exponent", 1), offset: read("offset", 0) };
  const [amplitude, offset] = type === "linear" ? [read("slope", 1), read("intercept", 0)] : [1, 0];
  return { kind: "power", amplitude, exponent: 1, offset };
}

function convolution({ attributes }: Use): Operation {
  const [columns, rows] = pairOf(attributes.order, 3).map(Math.trunc);
  const cells = toNumbers(attributes.kernelMatrix);
  const targetX = Math.trunc(toNumber(attributes.targetX) ?? columns / 2);
  const targetY = Math.trunc(toNumber(attributes.targetY) ?? rows / 2);
  const hasTarget = targetX >= 0 && targetX < columns && targetY >= 0 && targetY < rows;
  if (!hasTarget || cells.length !== columns * rows || cells.length > MOST_CELLS) return BLANK;
  const divisor = toNumber(attributes.divisor) || Math.fround(cells.reduce((sum, cell) => sum + cell, 1)) - 1 || 1;
  const { edgeMode } = attributes;
  return {
    kind: "convolve",
    ...{ columns, rows, targetX, targetY },
    weights: cells.map((cell) => cell / divisor).reverse(),
    bias: toNumber(attributes.bias) ?? 0,
    edges: edgeMode === "wrap" || edgeMode === "none" ? edgeMode : "duplicate",
    keepsAlpha: attributes.preserveAlpha === "true",
  };
}

function turbulence({ attributes, graph }: Use): Operation {
  const [frequencyX, frequencyY] = pairOf(attributes.baseFrequency, 0);
  const octaves = Math.min(Math.trunc(toNumber(attributes.numOctaves) ?? 1), MOST_OCTAVES);
  if (frequencyX < 0 || frequencyY < 0 || octaves < 0) return BLANK;
  return {
    kind: "turbulence",
    ...{ x: -graph.region.x, y: -graph.region.y, frequencyX, frequencyY, octaves },
    seed: Math.trunc(toNumber(attributes.seed) ?? 0),
    isFractal: attributes.type === "fractalNoise",
    stitches: attributes.stitchTiles === "stitch",
  };
}

const within = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

function lightOf({ tag, attributes }: Element, use: Use): Light {
  const read = (name: string): number => toNumber(attributes[name]) ?? 0;
  if (tag === "feDistantLight") {
    const [azimuth, elevation] = [toRadians(read("azimuth")), toRadians(read("elevation"))];
    return { kind: "distant", toward: [cos(azimuth) * cos(elevation), sin(azimuth) * cos(elevation), sin(elevation)] };
  }
  const { unitBox, graph } = use;
  const point = (...names: string[]): Point3 => {
    const [x, y] = scaled(names.map(read), use);
    const z = read(names[2]) * (unitBox ? wholeFor("z", unitBox) : 1);
    return [x + (unitBox?.x ?? 0) - graph.region.x, y + (unitBox?.y ?? 0) - graph.region.y, z];
  };
  const at = point("x", "y", "z");
  if (tag === "fePointLight") return { kind: "point", at };
  const cone = cos(toRadians(Math.min(Math.abs(read("limitingConeAngle")) || 90, 90)));
  const focus = within(toNumber(attributes.specularExponent) ?? 1, 1, 128);
  return { kind: "spot", at, aim: point("pointsAtX", "pointsAtY", "pointsAtZ"), focus, cone };
}

function lighting(use: Use): Operation {
  const { element, attributes, style } = use;
  const source = element.children.find(({ tag }) => /^fe(Distant|Point|Spot)Light$/.test(tag));
  const isSpecular = element.tag === "feSpecularLighting";
  if (!source) return BLANK;
  return {
    kind: "lighting",
    light: lightOf(source, use),
    color: colorOf(style["lighting-color"], style),
    relief: toNumber(attributes.surfaceScale) ?? 1,
    reflectance: Math.max(toNumber(isSpecular ? attributes.specularConstant : attributes.diffuseConstant) ?? 1, 0),
    shininess: isSpecular ? within(toNumber(attributes.specularExponent) ?? 1, 1, 128) : 0,
  };
}

function picture({ element, style, scope, area }: Use): Operation {
  const { pass } = scope;
  const target = targetOf(element, pass);
  if (!target) {
    const image = embeddedAt(element.attributes.href, scope);
    return image
      ? { kind: "node", node: placeEmbedded(image, area, style, element.attributes.preserveAspectRatio) }
      : BLANK;
  }
  const node =
    target.parent &&
    resolveElement(target, pass.cascade.styleOf(target.parent), { ...scope, context: null, depth: scope.depth + 1 });
  return node ? { kind: "node", node: groupOf([node], Matrix.IDENTITY.translate(area.x, area.y)) } : BLANK;
}

function merge({ graph, inputs, area }: Use): Operation | number {
  if (inputs.length < 2) return inputs.length === 0 ? BLANK : UNCHANGED;
  return inputs.reduce((lower, upper) => graph.add({ kind: "blend", operator: "source-over" }, [upper, lower], area));
}

function deviationsOf(use: Use, otherwise: number): [number, number] {
  const [x, y] = scaled(pairOf(use.attributes.stdDeviation, otherwise), use);
  return [Math.max(x, 0), Math.max(y, 0)];
}

const source = (make: Primitive["make"]): Primitive => ({ inputs: () => [], make });
const unary = (make: Primitive["make"]): Primitive => ({ inputs: ({ attributes }) => [attributes.in], make });
const binary = (make: Primitive["make"]): Primitive => ({
  inputs: ({ attributes }) => [attributes.in, attributes.in2],
  make,
});

export const PRIMITIVES: ReadonlyMap<string, Primitive> = new Map(
  Object.entries({
    feFlood: source(({ style }) => ({ kind: "flood", color: floodOf(style) })),
    feImage: source(picture),
    feTurbulence: source(turbulence),
    feTile: unary(() => ({ kind: "tile" })),
    feColorMatrix: unary(colorMatrix),
    feConvolveMatrix: unary(convolution),
    feDiffuseLighting: unary(lighting),
    feSpecularLighting: unary(lighting),
    feComponentTransfer: unary(({ element: { children } }) => ({
      kind: "transfer",
      curves: [..."RGBA"].map((channel) => curveOf(children.findLast(({ tag }) => tag === `feFunc${channel}`))),
    })),
    feOffset: unary((use) => {
      const [x, y] = scaled([toNumber(use.attributes.dx) ?? 0, toNumber(use.attributes.dy) ?? 0], use);
      return { kind: "offset", x, y };
    }),
    feGaussianBlur: unary((use) => {
      const [x, y] = deviationsOf(use, 0);
      return { kind: "blur", x, y };
    }),
    feMorphology: unary((use) => {
      const [x, y] = scaled(pairOf(use.attributes.radius, 0), use).map((radius) => Math.max(radius, 0));
      return { kind: use.attributes.operator === "dilate" ? "dilate" : "erode", x, y };
    }),
    feDropShadow: unary((use) => {
      const offset = scaled([toNumber(use.attributes.dx) ?? 2, toNumber(use.attributes.dy) ?? 2], use);
      return use.graph.addShadow(use.inputs[0], deviationsOf(use, 2), offset, floodOf(use.style), use.area);
    }),
    feBlend: binary(({ attributes }) => ({
      kind: "blend",
      operator: toBlendMode(attributes.mode ?? "") ?? "source-over",
    })),
    feComposite: binary(({ attributes }) =>
      attributes.operator === "arithmetic"
        ? { kind: "arithmetic", factors: [1, 2, 3, 4].map((i) => toNumber(attributes[`k${i}`]) ?? 0) }
        : { kind: "blend", operator: OPERATORS.get(attributes.operator) ?? "source-over" },
    ),
    feDisplacementMap: binary((use) => {
      const { scale, xChannelSelector, yChannelSelector } = use.attributes;
      const [scaleX, scaleY] = scaled(pairOf(scale, 0), use);
      const [channelX, channelY] = [xChannelSelector, yChannelSelector].map(
        (name) => ["R", "G", "B"].indexOf(name ?? "") & 3,
      );
      return { kind: "displace", scaleX, scaleY, channelX, channelY };
    }),
    feMerge: {
      inputs: ({ children }) =>
        children.filter(({ tag }) => tag === "feMergeNode").map(({ attributes }) => attributes.in),
      make: merge,
    },
  } satisfies Record<string, Primitive>),
);
