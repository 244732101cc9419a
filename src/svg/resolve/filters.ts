// `filter`: elements and CSS functions, as graphs of steps.
import type { Color } from "../../color/color.ts";
import type { Rectangle } from "../../list/backend.ts";
import { SOURCE } from "../../list/drawing-effect.ts";
import type { Filter } from "../../list/style.ts";
import { checkLimit } from "../limits.ts";
import { boxOf, edgesOf, inkOf, NOTHING, type Node, rectangleOf, type TreeStep } from "../tree.ts";
import type { Element } from "../xml/document.ts";
import { USUAL_REGION } from "./effects.ts";
import { PRIMITIVES } from "./primitives.ts";
import { following, type Scope } from "./scope.ts";
import { hasArea, regionOf } from "./viewport.ts";

const ALPHA_ONLY = [...new Array(18).fill(0), 1, 0];

/** Keeps the alpha, and makes all else one colour. */
function tintOf({ red, green, blue, alpha }: Color): Extract<Filter, { kind: "matrix" }> {
  return { kind: "matrix", matrix: [...[red, green, blue].flatMap((level) => [0, 0, 0, 0, level]), 0, 0, 0, alpha, 0] };
}

export const tinted = (child: Node, color: Color): Node => withFunction(child, tintOf(color));

/** The steps of one filter. Areas are given in user space. */
export class Graph {
  readonly steps: TreeStep[] = [];
  readonly region: Rectangle;
  /** For the steps that are added next. */
  isLinear = false;
  readonly #areas = new Map<number, Rectangle>();

  constructor(region: Rectangle) {
    this.region = region;
  }

  areaOf(index: number): Rectangle {
    return this.#areas.get(index) ?? this.region;
  }

  /** Returns the step's index. */
  add(operation: TreeStep["operation"], inputs: readonly number[], area = this.region): number {
    const { region, steps, isLinear } = this;
    const { x, y, width, height } = rectangleOf(edgesOf(area).intersection(edgesOf(region)));
    checkLimit("filterSteps", steps.length + 1);
    this.#areas.set(steps.length, area);
    return steps.push({ operation, inputs, area: { x: x - region.x, y: y - region.y, width, height }, isLinear }) - 1;
  }

  addShadow(
    input: number,
    blur: readonly number[],
    offset: readonly number[],
    color: Color,
    area = this.region,
  ): number {
    const blurred = this.add({ kind: "blur", x: blur[0], y: blur[1] }, [input]);
    const { isLinear } = this;
    this.isLinear = false;
    const colored = this.add(tintOf(color), [blurred]);
    this.isLinear = isLinear;
    const moved = this.add({ kind: "offset", x: offset[0], y: offset[1] }, [colored]);
    return this.add({ kind: "blend", operator: "source-over" }, [input, moved], area);
  }
}

export function withFunction(child: Node, filter: Filter): Node {
  const ink = inkOf(child);
  if (ink.isEmpty) return child;
  const offset = filter.kind === "shadow" ? Math.max(Math.abs(filter.x), Math.abs(filter.y)) : 0;
  const graph = new Graph(rectangleOf(ink.inflated(filter.kind === "matrix" ? 0 : 3 * filter.sigma + offset)));
  if (filter.kind === "matrix") graph.add(filter, [SOURCE]);
  else if (filter.kind === "blur") graph.add({ kind: "blur", x: filter.sigma, y: filter.sigma }, [SOURCE]);
  else graph.addShadow(SOURCE, [filter.sigma, filter.sigma], [filter.x, filter.y], filter.color);
  return { kind: "filter", child, region: graph.region, steps: graph.steps };
}

function withElement(child: Node, filter: Element, box: Rectangle, scope: Scope): Node {
  const { cascade, host } = scope.pass;
  const { filterUnits, primitiveUnits } = filter.attributes;
  const filterStyle = cascade.styleOf(filter);
  const region = regionOf(
    filter.attributes,
    USUAL_REGION,
    filterUnits === "userSpaceOnUse" ? null : box,
    filterStyle,
    scope,
  ) as Rectangle;
  if (!hasArea(region)) return NOTHING;
  const graph = new Graph(region);
  const unitBox = primitiveUnits === "objectBoundingBox" ? box : null;
  const results = new Map([["SourceGraphic", SOURCE]]);
  let last = SOURCE;
  const inputOf = (name = ""): number => {
    if (name === "SourceAlpha" && !results.has(name)) {
      const { isLinear } = graph;
      graph.isLinear = false;
      results.set(name, graph.add({ kind: "matrix", matrix: ALPHA_ONLY }, [SOURCE]));
      graph.isLinear = isLinear;
    }
    return results.get(name) ?? last;
  };

  for (const element of filter.children) {
    host.budget.spend("elements", 1 + element.children.length);
    const primitive = PRIMITIVES.get(element.tag);
    if (!primitive) continue;
    const { attributes } = element;
    const style = cascade.compute(element, filterStyle);
    graph.isLinear = style["color-interpolation-filters"] === "linearrgb";
    const inputs = primitive.inputs(element).map(inputOf);
    const covered = edgesOf(inputs.length === 0 || element.tag === "feTile" ? region : graph.areaOf(inputs[0]));
    for (const input of inputs) covered.add(edgesOf(graph.areaOf(input)));
    const area = { ...rectangleOf(covered), ...regionOf(attributes, {}, unitBox, style, scope) };
    const made = primitive.make({ element, attributes, style, scope, graph, inputs, area, unitBox });
    last = typeof made === "number" ? made : graph.add(made, inputs, area);
    if (attributes.result && !/^Source(Graphic|Alpha)$/.test(attributes.result)) results.set(attributes.result, last);
  }
  return last === SOURCE ? NOTHING : { kind: "filter", child, region, steps: graph.steps };
}

/** A string is the id of a `<filter>`. */
export function withFilters(content: Node, filters: readonly (string | Filter)[], scope: Scope): Node {
  checkLimit("effectNesting", filters.length);
  let node = content;
  for (const filter of filters) {
    const element = typeof filter === "string" ? scope.pass.document.byId.get(filter) : undefined;
    if (typeof filter !== "string") node = withFunction(node, filter);
    else if (element?.tag === "filter")
      node =
        following(element, scope.pass, () => withElement(node, element, rectangleOf(boxOf(content)), scope)) ?? node;
  }
  return node;
}
