// The filter graph of an SVG image, as the primitives that it was read from.
import type { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { type Curve, type Light, type Operation, SOURCE } from "../../list/drawing-effect.ts";
import type { OperatorName } from "../../list/style.ts";
import { atan2, hypot } from "../../support/portable-math.ts";
import { boundsOf, type Graph } from "../scene/nodes.ts";
import { boxAttributes, type Definitions, factor, hexOf, transformAttribute } from "./markup.ts";

type Attributes = Record<string, string | number | readonly number[]>;
type Primitive = [name: string, attributes: Attributes, content?: string];

const COMPOSITES: Partial<Record<OperatorName, string>> = {
  "source-over": "over",
  "source-in": "in",
  "source-out": "out",
  "source-atop": "atop",
  xor: "xor",
  lighter: "lighter",
};

function element([name, attributes, content]: Primitive, more = ""): string {
  const spelled = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "string" ? value : [value].flat().map(factor).join(" ")}"`,
  );
  return `<${name}${spelled.join("")}${more}${content ? `>${content}</${name}>` : "/>"}`;
}

const degreesOf = (rise: number, run: number): number => (atan2(rise, run) * 180) / Math.PI;

function curveAttributes(curve: Curve): Attributes {
  if (curve.kind !== "power") return { type: curve.kind, tableValues: curve.values };
  const { amplitude, exponent, offset } = curve;
  return exponent === 1
    ? { type: "linear", slope: amplitude, intercept: offset }
    : { type: "gamma", amplitude, exponent, offset };
}

function lightOf(light: Light, shift: Matrix): Primitive {
  if (light.kind === "distant") {
    const [x, y, z] = light.toward;
    return ["feDistantLight", { azimuth: degreesOf(y, x), elevation: degreesOf(z, hypot(x, y)) }];
  }
  const place = { x: light.at[0] + shift.e, y: light.at[1] + shift.f, z: light.at[2] };
  if (light.kind === "point") return ["fePointLight", place];
  const { aim, focus, cone } = light;
  const target = { pointsAtX: aim[0] + shift.e, pointsAtY: aim[1] + shift.f, pointsAtZ: aim[2] };
  return [
    "feSpotLight",
    { ...place, ...target, specularExponent: focus, limitingConeAngle: degreesOf(Math.sqrt(1 - cone * cone), cone) },
  ];
}

function primitiveOf(operation: Operation, shift: Matrix): Primitive {
  switch (operation.kind) {
    case "flood":
      return ["feFlood", { "flood-color": hexOf(operation.color), "flood-opacity": operation.color.alpha }];
    case "offset":
      return ["feOffset", { dx: operation.x, dy: operation.y }];
    case "tile":
      return ["feTile", {}];
    case "blur":
      return ["feGaussianBlur", { stdDeviation: [operation.x, operation.y] }];
    case "erode":
    case "dilate":
      return ["feMorphology", { operator: operation.kind, radius: [operation.x, operation.y] }];
    case "matrix":
      return ["feColorMatrix", { values: operation.matrix }];
    case "transfer":
      return [
        "feComponentTransfer",
        {},
        operation.curves.map((curve, i) => element([`feFunc${"RGBA"[i]}`, curveAttributes(curve)])).join(""),
      ];
    case "blend": {
      const operator = COMPOSITES[operation.operator];
      return operator ? ["feComposite", { operator }] : ["feBlend", { mode: operation.operator }];
    }
    case "arithmetic": {
      const [k1, k2, k3, k4] = operation.factors;
      return ["feComposite", { operator: "arithmetic", k1, k2, k3, k4 }];
    }
    case "convolve": {
      const { columns, rows, weights, bias, targetX, targetY, edges, keepsAlpha } = operation;
      const kernel = { order: [columns, rows], kernelMatrix: weights.toReversed(), divisor: 1, bias, targetX, targetY };
      return ["feConvolveMatrix", { ...kernel, edgeMode: edges, preserveAlpha: `${keepsAlpha}` }];
    }
    case "displace": {
      const { scaleX, channelX, channelY } = operation;
      return [
        "feDisplacementMap",
        { scale: scaleX, xChannelSelector: "RGBA"[channelX], yChannelSelector: "RGBA"[channelY] },
      ];
    }
    case "turbulence": {
      const { frequencyX, frequencyY, octaves, seed, isFractal, stitches } = operation;
      const kind = { type: isFractal ? "fractalNoise" : "turbulence", stitchTiles: stitches ? "stitch" : "noStitch" };
      return [
        "feTurbulence",
        { ...kind, baseFrequency: [frequencyX, frequencyY], numOctaves: octaves, seed: `${seed}` },
      ];
    }
    case "lighting": {
      const { light, color, relief, reflectance, shininess } = operation;
      const [surface, source] = [
        { "lighting-color": hexOf(color), surfaceScale: relief },
        element(lightOf(light, shift)),
      ];
      if (shininess === 0) return ["feDiffuseLighting", { ...surface, diffuseConstant: reflectance }, source];
      return ["feSpecularLighting", { ...surface, specularConstant: reflectance, specularExponent: shininess }, source];
    }
    default:
      throw new Error("A picture in a filter is not written");
  }
}

/** `markup` through the graph. Noise starts at the origin of the filter's space, so that is put where the noise has it. */
export function throughGraph(definitions: Definitions, { steps, region }: Graph, markup: string): string {
  const noise = steps.map(({ operation }) => operation).find((operation) => operation.kind === "turbulence");
  const shift = Matrix.IDENTITY.offset(-(noise?.x ?? 0), -(noise?.y ?? 0));
  const boxOf = (bounds: Bounds): string => boxAttributes(bounds.through(shift), factor);
  const primitives = steps.map(({ operation, inputs, area, isLinear }, index) => {
    const sources = inputs.map(
      (input, i) => ` ${i === 0 ? "in" : "in2"}="${input === SOURCE ? "SourceGraphic" : `r${input}`}"`,
    );
    const space = ` color-interpolation-filters="${isLinear ? "linearRGB" : "sRGB"}"`;
    return element(
      primitiveOf(operation, shift),
      `${sources.slice(0, 2).join("")} result="r${index}"${boxOf(boundsOf(area))}${space}`,
    );
  });
  const filter = definitions.define(
    "filter",
    ` filterUnits="userSpaceOnUse"${boxOf(region)}>${primitives.join("")}</filter>`,
  );
  return `<g${transformAttribute(shift.invert())} filter="url(${filter})"><g${transformAttribute(shift)}>${markup}</g></g>`;
}
