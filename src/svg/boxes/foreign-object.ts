// `<foreignObject>`: the fragments of its HTML become nodes, in the order of appendix E of CSS 2.
import { BLACK } from "../../color/color.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Rectangle } from "../../list/backend.ts";
import { buildBoxes } from "../html/boxes.ts";
import { Layout } from "../html/layout.ts";
import { type Bullet, clips, type Fragment, inLayoutUnits, type Part, type PlacedBox } from "../html/model.ts";
import { withEffects } from "../resolve/effects.ts";
import { resolveViewport } from "../resolve/elements.ts";
import { embeddedAt, placeEmbedded } from "../resolve/images.ts";
import { geometryOf, type Scope } from "../resolve/scope.ts";
import { transformOfBox } from "../resolve/transform.ts";
import { hasArea } from "../resolve/viewport.ts";
import { PLAIN_BOX } from "../style/box.ts";
import { hidesOverflow, type Style } from "../style/properties.ts";
import { clippedTo, edgesOf, faded, groupOf, NOTHING, type Node, shapeOf, solidBrush } from "../tree.ts";
import type { Element } from "../xml/document.ts";
import { outlineNodes } from "./borders.ts";
import { backgroundNodes, type Decorated, decorationOf } from "./decoration.ts";
import { evenly, inset, pathOf, roundedOf, snapped, within } from "./rounded.ts";
import { rowNode } from "./text.ts";

/** What one stacking context paints, each over the one before. */
interface Phases {
  readonly backgrounds: Node[];
  readonly contents: Node[];
  readonly positioned: { readonly order: number; readonly node: Node }[];
}

const FITS: Record<string, string> = { fill: "none", cover: "xMidYMid slice" };

const hasEffects = (style: Style): boolean =>
  style.opacity < 1 ||
  style["mix-blend-mode"] !== "source-over" ||
  [
    style.transform,
    style.translate,
    style.rotate,
    style.scale,
    style.filter,
    style["clip-path"],
    style["mask-image"],
  ].some(Boolean);

function decorated({ box: { css, style }, frame, width, height }: Fragment, x: number, y: number): Decorated {
  return { css, style, frame, edge: roundedOf(css, snapped({ x, y, width, height })) };
}

function bulletNode({ shape, width, height }: Bullet, x: number, y: number, { color }: Style): Node {
  const radius = shape === "square" ? 0 : width / 2;
  const edge = { ...snapped({ x, y, width, height }), radii: new Array(4).fill({ x: radius, y: radius }) };
  const path = shape === "circle" ? pathOf(inset(edge, evenly(-0.5)), inset(edge, evenly(0.5))) : pathOf(edge);
  return shapeOf(path, solidBrush(color), "evenodd");
}

/** Chromium starts each line on a whole pixel. */
const originOf = (part: Part, x: number, y: number): [number, number] => [
  x + part.x,
  part.kind === "row" ? Math.round(y + part.y - part.belowTop) + part.belowTop : y + part.y,
];

class Painter {
  readonly #scope: Scope;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  /** All that a fragment paints, with its corner at `x` and `y`. */
  whole(fragment: Fragment, x: number, y: number, isClipped: boolean): Node {
    const box = decorated(fragment, x, y);
    const phases: Phases = { backgrounds: [], contents: [], positioned: [] };
    this.#addParts(fragment, x, y, phases);
    const layers = phases.positioned.sort((a, b) => a.order - b.order);
    const [under, over] = [true, false].map((isUnder) =>
      layers.flatMap(({ order, node }) => (order < 0 === isUnder ? node : [])),
    );
    const content = groupOf([...under, ...phases.backgrounds, ...phases.contents, ...over]);
    const shown = isClipped ? within(pathOf(inset(box.edge, box.frame.border)), content) : content;
    const nodes = [this.#decoration(fragment, box, x, y), shown, ...outlineNodes(box.edge, box.css, box.style)];
    return groupOf(nodes, Matrix.IDENTITY, edgesOf(box.edge));
  }

  #decoration(fragment: Fragment, box: Decorated, x: number, y: number): Node {
    if (box.css === PLAIN_BOX) return NOTHING;
    if (box.css["background-clip"] !== "text") return decorationOf(box, this.#scope);
    const child = groupOf(backgroundNodes(box, box.edge, this.#scope));
    return decorationOf(box, this.#scope, [
      { kind: "mask", child, mask: this.#textOf(fragment, x, y), channel: "alpha" },
    ]);
  }

  #textOf({ parts }: Pick<Fragment, "parts">, x: number, y: number): Node {
    this.#scope.pass.host.budget.spend("layoutSteps", 16 * parts.length);
    return groupOf(
      parts.map((part) => {
        if (part.kind === "row") return rowNode(part, ...originOf(part, x, y), this.#scope, solidBrush(BLACK));
        return part.kind === "box" ? this.#textOf(part.fragment, x + part.x, y + part.y) : NOTHING;
      }),
    );
  }

  #addParts(fragment: Fragment, x: number, y: number, phases: Phases): void {
    const { box, parts } = fragment;
    if (box.format === "replaced") phases.contents.push(this.#replaced(fragment, x, y));
    for (const part of parts) {
      const [left, top] = originOf(part, x, y);
      if (part.kind === "box") this.#addBox(part, left, top, phases);
      else if (part.kind === "bullet")
        phases.contents.push(box.style.visibility === "visible" ? bulletNode(part, left, top, box.style) : NOTHING);
      else if (part.kind === "row") {
        if (part.clusters[0].span.style.visibility === "visible")
          phases.contents.push(faded(rowNode(part, left, top, this.#scope), part.opacity));
      } else if (part.box.css !== PLAIN_BOX) {
        const { css, style } = part.box;
        const isCut = (corner: string): boolean => (corner.endsWith("left") ? part.isCutLeft : part.isCutRight);
        const own = {
          css,
          style,
          frame: part.frame,
          edge: roundedOf(css, snapped({ ...part, x: left, y: top }), isCut),
        };
        const onText =
          css["background-clip"] === "text"
            ? [
                {
                  kind: "mask",
                  child: groupOf(backgroundNodes(own, own.edge, this.#scope)),
                  mask: this.#textOf(fragment, x, y),
                  channel: "alpha",
                } as const,
              ]
            : undefined;
        phases.contents.push(
          faded(groupOf([decorationOf(own, this.#scope, onText), ...outlineNodes(own.edge, css, style)]), part.opacity),
        );
      }
    }
  }

  #addBox({ fragment, isAtomic }: PlacedBox, x: number, y: number, phases: Phases): void {
    const { box } = fragment;
    const { css, style } = box;
    const isLayer = css.position !== "static" || hasEffects(style);
    if (!isLayer && !isAtomic && !clips(box) && css["outline-style"] === "none") {
      phases.backgrounds.push(this.#decoration(fragment, decorated(fragment, x, y), x, y));
      this.#addParts(fragment, x, y, phases);
      return;
    }
    const { pass } = this.#scope;
    const { blends } = pass;
    const whole = this.whole(fragment, x, y, clips(box) && box.element?.tag !== "svg");
    if (!isLayer) phases.contents.push(whole);
    else {
      const transform = transformOfBox(style, { x, y, width: fragment.width, height: fragment.height });
      const node = groupOf([withEffects(whole, style, this.#scope, pass.blends > blends)], transform);
      phases.positioned.push({ order: css.position === "static" ? 0 : css["z-index"], node });
    }
  }

  #replaced(fragment: Fragment, x: number, y: number): Node {
    const { css, style, frame, edge } = decorated(fragment, x, y);
    const element = fragment.box.element as Element;
    const port = inset(edge, frame.inset);
    const scope = { ...this.#scope, depth: this.#scope.depth + 1 };
    if (element.tag === "svg") return resolveViewport(element, style, scope, port) ?? NOTHING;
    const image = embeddedAt(element.attributes.src, scope);
    if (!image || !hasArea(port) || style.visibility !== "visible") return NOTHING;
    const fit = css["object-fit"];
    const isOwnSize =
      fit === "none" || (fit === "scale-down" && image.width <= port.width && image.height <= port.height);
    const own: Rectangle = {
      ...image,
      x: port.x + (port.width - image.width) / 2,
      y: port.y + (port.height - image.height) / 2,
    };
    return within(pathOf(port), placeEmbedded(image, isOwnSize ? own : port, style, FITS[fit]));
  }
}

export function resolveForeignObject(object: Element, style: Style, scope: Scope): Node | null {
  const [x = 0, y = 0, width = 0, height = 0] = (["x", "y", "width", "height"] as const).map((name) =>
    geometryOf(object, name, style, scope),
  );
  const port = { x, y, width: Math.max(width, 0), height: Math.max(height, 0) };
  if (!hasArea(port) && hidesOverflow(style)) return null;
  const room = { width: inLayoutUnits(port.width), height: inLayoutUnits(port.height) };
  const fragment = new Layout(scope).layOut(buildBoxes(object, style, scope), room, room.width, room.height);
  const whole = new Painter(scope).whole(fragment, inLayoutUnits(x), inLayoutUnits(y), false);
  const content = groupOf([whole], Matrix.IDENTITY, edgesOf(port));
  return hidesOverflow(style) ? clippedTo(snapped(port), content) : content;
}
