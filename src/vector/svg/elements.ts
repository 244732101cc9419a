// A scene's nodes as elements.
import type { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Clip } from "../../list/clip.ts";
import { runNow, type Work } from "../../support/errand.ts";
import { isLong, outlineOfRun, stretchOf, toWritten, traceLong, type WrittenPen, writtenPen } from "../outline.ts";
import {
  boundsOf,
  chainOf,
  extentOf,
  flatRectangle,
  type Group,
  hasBlending,
  type Image,
  type Ink,
  type Node,
  pathOf,
  type Region,
  type Shape,
  type Text,
} from "../scene/nodes.ts";
import { rectangleOf } from "../scene/regions.ts";
import { defineFilter } from "./filters.ts";
import { defineGradient } from "./gradients.ts";
import { throughGraph } from "./graph.ts";
import {
  boxAttributes,
  type Definitions,
  factor,
  flattened,
  hexOf,
  opacityAttribute,
  PathText,
  PIECE_LENGTH,
  pathData,
  transformAttribute,
} from "./markup.ts";
import { glyphReferences, textElement } from "./text.ts";

const DEFAULT_MITER_LIMIT = 4;
/** The attribute is SVG 1.1's nearest word for it, and the property is what browsers follow. */
const BLOCKY = ' image-rendering="optimizeSpeed" style="image-rendering:pixelated"';

const inGroup = (attributes: string, markup: string): string => (attributes ? `<g${attributes}>${markup}</g>` : markup);

function penAttributes({ lineWidth, lineCap, lineJoin, miterLimit, lineDash, lineDashOffset }: WrittenPen): string {
  return [
    lineWidth === 1 ? "" : ` stroke-width="${factor(lineWidth)}"`,
    lineCap === "butt" ? "" : ` stroke-linecap="${lineCap}"`,
    lineJoin === "miter" ? "" : ` stroke-linejoin="${lineJoin}"`,
    lineJoin !== "miter" || miterLimit === DEFAULT_MITER_LIMIT ? "" : ` stroke-miterlimit="${factor(miterLimit)}"`,
    lineDash.length === 0 ? "" : ` stroke-dasharray="${lineDash.map(factor).join(" ")}"`,
    lineDashOffset === 0 ? "" : ` stroke-dashoffset="${factor(lineDashOffset)}"`,
  ].join("");
}

export class Elements {
  readonly definitions: Definitions;
  readonly #images: ReadonlyMap<Image, string>;
  readonly #outlinesText: boolean;
  readonly #shared = new Map<readonly Node[], string>();

  /** `images` has the fragment that refers to each. */
  constructor(definitions: Definitions, images: ReadonlyMap<Image, string>, outlinesText: boolean) {
    this.definitions = definitions;
    this.#images = images;
    this.#outlinesText = outlinesText;
  }

  *#markupOf(nodes: readonly Node[]): Work<string> {
    return (yield* this.piecesOf(nodes)).join("");
  }

  /** Nodes under one clip share a group. That would keep a node from blending, so one that does has its own inside. */
  *piecesOf(nodes: readonly Node[]): Work<string[]> {
    const pieces: string[] = [];
    let markup = "";
    const open: Clip[] = [];
    const clipTo = (clip: Clip | null): void => {
      const chain = chainOf(clip);
      for (; open.length > 0 && open.at(-1) !== chain[open.length - 1]; open.pop()) markup += "</g>\n";
      for (const next of chain.slice(open.length)) {
        markup += `<g clip-path="url(${this.definitions.once(next, () => this.#clipPath([next], next.rule))})">\n`;
        open.push(next);
      }
    };
    for (const node of nodes) {
      const blends = node.blend !== "normal";
      if (blends) {
        clipTo(null);
        markup += `<g style="mix-blend-mode:${node.blend}">`;
      }
      if (node.clip !== (open.at(-1) ?? null)) clipTo(node.clip);
      const element =
        node.kind === "group" || (node.kind === "shape" && isLong(node))
          ? yield* this.#large(node)
          : this.#element(node);
      if (element) markup += `${element}\n`;
      if (blends) {
        clipTo(null);
        markup += "</g>\n";
      }
      if (markup.length < PIECE_LENGTH) continue;
      pieces.push(flattened(markup));
      markup = "";
      yield;
    }
    clipTo(null);
    return [...pieces, markup];
  }

  *#large(node: Group | Shape): Work<string> {
    if (node.kind === "group") return yield* this.#group(node);
    const text = new PathText();
    yield* traceLong(node, text);
    return this.#shape(node, text.data);
  }

  #element(node: Exclude<Node, Group>): string {
    if (node.kind === "shape") return this.#shape(node);
    return node.kind === "text" ? this.#text(node) : this.#image(node);
  }

  #clipPath(regions: readonly Region[], rule: Region["rule"]): string {
    const data = regions.map(({ path, toDevice }) => pathData(path, toDevice)).join("");
    return this.definitions.define(
      "clipPath",
      `><path d="${data}"${rule === "evenodd" ? ' clip-rule="evenodd"' : ""}/></clipPath>`,
    );
  }

  /** `space` is the element's own transform. */
  #paint(use: "fill" | "stroke", ink: Ink, alpha: number, space: Matrix | null): string {
    const start = use === "stroke" ? ' fill="none" stroke=' : " fill=";
    if (ink.kind === "solid")
      return `${start}"${hexOf(ink.color)}"${opacityAttribute(`${use}-opacity`, alpha * ink.color.alpha)}`;
    if (ink.kind === "conic") throw new Error("SVG has no conic gradients");
    const transform = space?.invert()?.multiply(ink.transform) ?? ink.transform;
    let server: string;
    if (ink.kind === "tiles") {
      const cell = ` patternUnits="userSpaceOnUse" width="${factor(ink.stepX)}" height="${factor(ink.stepY)}"`;
      const content = runNow(this.#markupOf(ink.nodes));
      server = this.definitions.define(
        "pattern",
        `${cell}${transformAttribute(transform, "patternTransform")}>${content}</pattern>`,
      );
    } else server = defineGradient(this.definitions, ink, transform);
    return `${start}"url(${server})"${opacityAttribute(`${use}-opacity`, alpha)}`;
  }

  #shape(shape: Shape, traced?: string): string {
    const { path, toDevice, rule, stroke, ink, alpha } = shape;
    const edges = shape.antialias ? "" : ' shape-rendering="crispEdges"';
    if (stroke) {
      const pen = writtenPen(stroke);
      const data = traced ?? pathData(path, toWritten(shape, pen));
      const paint = this.#paint("stroke", ink, alpha, pen.space);
      return data && `<path d="${data}"${transformAttribute(pen.space)}${paint}${penAttributes(pen)}${edges}/>`;
    }
    const paint = this.#paint("fill", ink, alpha, null) + edges;
    const rectangle = rectangleOf(shape);
    if (rectangle) return `<rect${boxAttributes(rectangle)}${paint}/>`;
    const data = traced ?? pathData(path, toDevice);
    return data && `<path d="${data}"${rule === "evenodd" ? ' fill-rule="evenodd"' : ""}${paint}/>`;
  }

  #text(text: Text): string {
    const { run, toDevice, ink, alpha, stroke, role } = text;
    const scale = stretchOf(toDevice);
    const space = toDevice.scale(1 / scale, 1 / scale);
    const placing = transformAttribute(space);
    const isText = !this.#outlinesText && role !== "seen" && !run.request?.drawsPaths;
    // A colour glyph is a picture beside this node, which a reader's font would draw again.
    if (isText && role !== "read" && !run.words.some((word) => word.hasColor)) {
      const pen = stroke && writtenPen({ pen: stroke.pen, transform: Matrix.IDENTITY.scale(scale, scale) });
      const paint = this.#paint(pen ? "stroke" : "fill", ink, alpha, space);
      return textElement(run, scale, placing + paint + (pen ? penAttributes(pen) : ""));
    }
    const unseen = isText ? textElement(run, scale, `${placing} fill-opacity="0"`) : "";
    if (role === "read") return unseen;
    // Glyphs that are drawn one by one must be opaque, or they would show through each other.
    if (stroke || ink.kind !== "solid") {
      return (
        this.#shape({ ...text, kind: "shape", path: outlineOfRun(run), rule: "nonzero", antialias: true }) + unseen
      );
    }
    const glyphs = glyphReferences(this.definitions, run, scale);
    const paint = ` fill="${hexOf(ink.color)}"${opacityAttribute("opacity", alpha * ink.color.alpha)}`;
    return (glyphs && inGroup(placing + paint, glyphs)) + unseen;
  }

  #image(node: Image): string {
    const { toDevice, crop, isSmooth, alpha } = node;
    const image = this.#images.get(node);
    const element = `<use xlink:href="${image}"${transformAttribute(toDevice)}${opacityAttribute("opacity", alpha)}${isSmooth ? "" : BLOCKY}/>`;
    const clip = crop && this.#clipPath([{ path: pathOf(boundsOf(crop)), toDevice, rule: "nonzero" }], "nonzero");
    return inGroup(clip ? ` clip-path="url(${clip})"` : "", element);
  }

  *#group({ nodes, transform, isShared, filters, mask, holes, extent, alpha }: Group): Work<string> {
    const { definitions } = this;
    const isolation = hasBlending(nodes) ? ' style="isolation:isolate"' : "";
    if (isShared && !this.#shared.has(nodes))
      this.#shared.set(nodes, definitions.define("g", `${isolation}>\n${yield* this.#markupOf(nodes)}</g>`));
    const shared = isShared && this.#shared.get(nodes);
    const placing = transformAttribute(transform);
    const plain = shared
      ? `<use xlink:href="${shared}"${placing}/>`
      : inGroup(placing + isolation, `\n${yield* this.#markupOf(nodes)}`);
    const [first] = filters;
    const content = first?.kind === "graph" ? throughGraph(definitions, first, plain) : plain;
    const chain = filters.filter((filter) => filter.kind !== "graph");
    const area = extent.inflated(1);
    const effects = [
      chain.length > 0
        ? ` filter="url(${defineFilter(definitions, chain, extentOf(nodes).through(transform ?? Matrix.IDENTITY))})"`
        : "",
      mask ? ` mask="url(${this.#mask(mask, area)})"` : "",
      holes.length > 0 ? ` clip-path="url(${this.#clipPath([flatRectangle(area), ...holes], "evenodd")})"` : "",
      opacityAttribute("opacity", alpha),
    ];
    return inGroup(effects.join(""), content);
  }

  #mask(nodes: readonly Node[], area: Bounds): string {
    return this.definitions.define(
      "mask",
      ` maskUnits="userSpaceOnUse"${boxAttributes(area)}>\n${runNow(this.#markupOf(nodes))}</mask>`,
    );
  }
}
