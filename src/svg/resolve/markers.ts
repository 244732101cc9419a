import { parseAngle } from "../../css/length.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path.ts";
import { addSvgPath } from "../../geometry/svg-path.ts";
import { atan2 } from "../../support/portable-math.ts";
import { hidesOverflow } from "../style/properties.ts";
import { toRadians } from "../style/transforms.ts";
import { toNumber } from "../style/values.ts";
import { clippedTo, groupOf, type Node } from "../tree.ts";
import type { Element } from "../xml/document.ts";
import { resolveChildren } from "./elements.ts";
import { following, inScope, lengthOf, type PaintContext } from "./scope.ts";
import { fitInto, hasArea, toViewBox } from "./viewport.ts";

/** The directions, in radians, in which the path comes and goes. */
interface Vertex {
  readonly x: number;
  readonly y: number;
  arriving?: number;
  leaving?: number;
}

/** Notes where each command of path data ends. An arc is one command, however many conics it takes. */
class VertexFinder extends Path {
  readonly vertices: Vertex[] = [];
  /** The points of the current command, control points among them. */
  #points: number[] = [];
  #first: Vertex | undefined;
  #kind: "move" | "draw" | "close" = "move";

  override moveTo(x: number, y: number): void {
    this.#kind = "move";
    super.moveTo(x, y);
  }

  override lineTo(x: number, y: number): void {
    this.#points.push(x, y);
    super.lineTo(x, y);
  }

  override conicTo(controlX: number, controlY: number, x: number, y: number, weight: number): void {
    this.#points.push(controlX, controlY, x, y);
    super.conicTo(controlX, controlY, x, y, weight);
  }

  override cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.#points.push(x1, y1, x2, y2, x, y);
    super.cubicTo(x1, y1, x2, y2, x, y);
  }

  override close(): void {
    this.#kind = "close";
    super.close();
    this.#points.push(this.lastX, this.lastY);
  }

  endCommand(): void {
    const vertex: Vertex = { x: this.lastX, y: this.lastY };
    const previous = this.vertices.at(-1);
    if (this.#kind === "move" || !previous) this.#first = vertex;
    else {
      const points = [previous.x, previous.y, ...this.#points];
      const steps = points.flatMap((x, i) =>
        i % 2 === 0 && i > 0 ? [[points[i + 1] - points[i - 1], x - points[i - 2]]] : [],
      );
      const headings = steps.filter(([dy, dx]) => dx !== 0 || dy !== 0).map(([dy, dx]) => atan2(dy, dx));
      // A second close has no length, and heads the way that its subpath starts.
      const repeats = this.#kind === "close" && headings.length === 0 && previous.leaving !== undefined;
      if (!repeats) previous.leaving = headings[0] ?? previous.arriving ?? 0;
      vertex.arriving = headings.at(-1) ?? previous.leaving;
      if (this.#kind === "close" && this.#first) {
        vertex.leaving = this.#first.leaving;
        if (repeats || this.#first.arriving === undefined) this.#first.arriving = vertex.arriving;
      }
    }
    this.vertices.push(vertex);
    this.#points = [];
    this.#kind = "draw";
  }
}

function headingAt({ arriving, leaving }: Vertex): number {
  if (arriving === undefined || leaving === undefined) return arriving ?? leaving ?? 0;
  // Where the path turns straight back, Chromium points to the left of its way there.
  if (Math.abs(arriving - leaving) === Math.PI) return arriving - Math.PI / 2;
  return (arriving + leaving) / 2 + (Math.abs(arriving - leaving) > Math.PI ? Math.PI : 0);
}

const takesServer = ({ style }: PaintContext): boolean =>
  [style.fill, style.stroke].some((paint) => (typeof paint === "object" ? "id" in paint : /^context/.test(`${paint}`)));

/** The marker at each of some vertices. */
function placeMarker(marker: Element, vertices: readonly Vertex[], isStart: boolean, context: PaintContext): Node[] {
  const { scope } = context;
  const { attributes } = marker;
  const style = scope.pass.cascade.styleOf(marker);
  const read = (name: string): number | undefined => lengthOf(marker, name, style, scope);
  const port = { x: 0, y: 0, width: read("markerWidth") ?? 3, height: read("markerHeight") ?? 3 };
  const viewBox = toViewBox(attributes.viewBox) ?? port;
  if (!hasArea(port) || !hasArea(viewBox)) return [];
  const toPort = fitInto(viewBox, port, attributes.preserveAspectRatio);
  const [refX = 0, refY = 0] = [read("refX"), read("refY")];
  const size = attributes.markerUnits === "userSpaceOnUse" ? 1 : inScope(context.style["stroke-width"], "", scope);
  const { orient = "" } = attributes;
  const turn = orient === "auto-start-reverse" && isStart ? Math.PI : 0;
  const fixed = /^auto(-start-reverse)?$/.test(orient)
    ? undefined
    : toRadians(toNumber(orient) ?? parseAngle(orient) ?? 0);

  let shared: Node | undefined;
  scope.pass.host.budget.spend("elements", vertices.length);
  return vertices.map((vertex) => {
    const placement = Matrix.IDENTITY.translate(vertex.x, vertex.y)
      .rotate(fixed ?? headingAt(vertex) + turn)
      .scale(size, size)
      .translate(-toPort.mapX(refX, refY), -toPort.mapY(refX, refY));
    // A gradient from the context stays with the path, so it differs at each vertex.
    if (!shared || takesServer(context)) {
      const transform = scope.transform.multiply(placement).multiply(toPort);
      const content = groupOf(resolveChildren(marker, style, { ...scope, transform, context }), toPort);
      shared = hidesOverflow(style) ? { ...clippedTo(port, content), isSnapped: true } : content;
    }
    return groupOf([shared], placement);
  });
}

export function resolveMarkers(data: string, context: PaintContext): Node | null {
  const { style, scope } = context;
  if (!style["marker-start"] && !style["marker-mid"] && !style["marker-end"]) return null;
  const finder = new VertexFinder();
  addSvgPath(finder, data, () => finder.endCommand());
  const { vertices } = finder;
  const places = { start: vertices.slice(0, 1), mid: vertices.slice(1, -1), end: vertices.slice(-1) };
  return groupOf(
    (["start", "mid", "end"] as const).flatMap((place) => {
      const marker = scope.pass.document.byId.get(style[`marker-${place}`] ?? "");
      if (marker?.tag !== "marker") return [];
      return following(marker, scope.pass, () => placeMarker(marker, places[place], place === "start", context)) ?? [];
    }),
  );
}
