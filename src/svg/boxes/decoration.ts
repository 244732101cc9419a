// What a box paints behind its content: shadows, backgrounds and borders.
import { Matrix } from "../../geometry/matrix.ts";
import type { Rectangle } from "../../list/backend.ts";
import { once } from "../../support/once.ts";
import type { Frame } from "../html/model.ts";
import { embeddedAt, placeEmbedded } from "../resolve/images.ts";
import type { Scope } from "../resolve/scope.ts";
import { hasArea } from "../resolve/viewport.ts";
import type { BoxStyle } from "../style/box.ts";
import { colorOf } from "../style/colors.ts";
import type { Style } from "../style/properties.ts";
import type { Shadow } from "../style/shadows.ts";
import { toPosition } from "../style/transforms.ts";
import { measure, toLength, urlIn, wordsOf } from "../style/values.ts";
import { type Brush, groupOf, NOTHING, type Node, pathOfRectangle, shapeOf, solidBrush } from "../tree.ts";
import { warnOfUnsupported } from "../warnings.ts";
import { borderNodes } from "./borders.ts";
import { gradientOf } from "./gradients.ts";
import { evenly, inset, pathOf, type Rounded, snapped, within } from "./rounded.ts";

const filters = once(() => require("../resolve/filters.ts") as typeof import("../resolve/filters.ts"));

export interface Decorated {
  readonly css: BoxStyle;
  readonly style: Style;
  readonly frame: Frame;
  /** The outer edge of its border. */
  readonly edge: Rounded;
}

const brushOf = (paint: Brush["paint"]): Brush => ({ paint, opacity: 1, pen: null, keepsWidth: false });

/** Where one copy of an image lies. A gradient has no natural size. */
function tileOf(
  size: string,
  position: string,
  area: Rectangle,
  natural: Pick<Rectangle, "width" | "height"> | null,
  style: Style,
): Rectangle {
  const [across, down] = wordsOf(size).map((word, i) => {
    const length = toLength(word, style);
    return length === undefined ? undefined : measure(length, i ? area.height : area.width);
  });
  let [width, height] = [across ?? area.width, down ?? area.height];
  if (natural) {
    const fitted =
      /^(cover|contain)$/i.test(size) &&
      Math[/cover/i.test(size) ? "max" : "min"](area.width / natural.width, area.height / natural.height);
    const scale = fitted || (across === undefined ? (down ?? natural.height) / natural.height : across / natural.width);
    [width, height] = [across ?? natural.width * scale, down ?? natural.height * scale];
  }
  if (wordsOf(position).length > 2) warnOfUnsupported("a background placed from the far edge of its box");
  const [x, y] = toPosition(position, style) ?? [0, 0];
  return snapped({
    x: area.x + measure(x, area.width - width),
    y: area.y + measure(y, area.height - height),
    width,
    height,
  });
}

function layerOf(layer: number, { css, style }: Decorated, area: Rectangle, painted: Rounded, scope: Scope): Node {
  const [source, size, position, repeat] = (["image", "size", "position", "repeat"] as const).map((name) => {
    const values = css[`background-${name}`];
    return values[layer % values.length];
  });
  scope.pass.host.budget.spend("elements", 1);
  const url = urlIn(source);
  const image = embeddedAt(url, scope);
  const tile = tileOf(size, position, area, image, style);
  if (/^none$/i.test(source) || (url !== undefined && !image) || !hasArea(tile)) return NOTHING;
  const { x, y, width, height } = tile;
  const own = { x: 0, y: 0, width, height };
  const transform = Matrix.IDENTITY.translate(x, y);
  if (!image) scope.pass.host.budget.spend("pathNumbers", 64 * source.length);
  const gradient = image ? undefined : gradientOf(source, tile, style);
  if (!image && !gradient) warnOfUnsupported("a background that is neither a standard gradient nor a file");
  const covers =
    x <= painted.x &&
    y <= painted.y &&
    x + width >= painted.x + painted.width &&
    y + height >= painted.y + painted.height;
  if (gradient && (covers || gradient.kind === "solid")) {
    const placed =
      gradient.kind === "solid"
        ? gradient
        : { ...gradient, transform: transform.multiply(gradient.transform ?? Matrix.IDENTITY) };
    return shapeOf(pathOf(painted), brushOf(placed));
  }
  const content = image
    ? placeEmbedded(image, own, style, "none")
    : gradient && shapeOf(pathOfRectangle(own), brushOf(gradient));
  if (!content) return NOTHING;
  const [alongX, alongY = alongX] = wordsOf(
    repeat.toLowerCase().replace("repeat-x", "repeat no").replace("repeat-y", "no repeat"),
  ).map((word) => !word.startsWith("no"));
  const filled = { ...(alongX ? painted : tile), y: alongY ? painted.y : y, height: alongY ? painted.height : height };
  return within(
    pathOf(painted),
    shapeOf(pathOfRectangle(filled), brushOf({ kind: "tiles", content, width, height, transform })),
  );
}

/** Images are placed in the padding box, and fill `painted`. */
export function backgroundNodes(box: Decorated, painted: Rounded, scope: Scope): Node[] {
  const { css, style, frame, edge } = box;
  const color = colorOf(css["background-color"], style);
  const area = inset(edge, frame.border);
  const layers = css["background-image"].map((_, layer) => layerOf(layer, box, area, painted, scope));
  return [
    ...(color.alpha > 0 ? [shapeOf(pathOf(painted), solidBrush(color))] : []),
    ...layers.filter((node) => node !== NOTHING).reverse(),
  ];
}

/** An outer shadow shows only outside `edge`, and an inset one only inside. */
function shadowOf({ x, y, sigma, spread, ink, isInset }: Shadow, edge: Rounded, style: Style): Node {
  const cast = inset({ ...edge, x: edge.x + x, y: edge.y + y }, evenly(spread), isInset ? 1 : -1);
  const reach = 3 * sigma + Math.abs(spread) + Math.abs(x) + Math.abs(y) + 1;
  const around = { ...inset(edge, evenly(reach), -1), radii: [] };
  const shape = shapeOf(isInset ? pathOf(around, cast) : pathOf(cast), solidBrush(colorOf(ink, style)), "evenodd");
  const blurred = sigma > 0 ? filters().withFunction(shape, { kind: "blur", sigma }) : shape;
  return within(isInset ? pathOf(edge) : pathOf(around, edge), blurred);
}

function shadowNodes({ css, style, frame, edge }: Decorated, isInset: boolean, scope: Scope): Node[] {
  const shadows = css["box-shadow"]?.filter((shadow) => shadow.isInset === isInset) ?? [];
  scope.pass.host.budget.spend("elements", shadows.length);
  return shadows.map((shadow) => shadowOf(shadow, isInset ? inset(edge, frame.border) : edge, style));
}

/** `background` takes the place of the box's own. */
export function decorationOf(box: Decorated, scope: Scope, background?: readonly Node[]): Node {
  const { css, style, frame, edge } = box;
  if (style.visibility !== "visible" || !hasArea(edge)) return NOTHING;
  const clip = css["background-clip"];
  const painted =
    clip === "padding-box" ? inset(edge, frame.border) : clip === "content-box" ? inset(edge, frame.inset) : edge;
  return groupOf([
    ...shadowNodes(box, false, scope),
    ...(background ?? (clip === "text" ? [] : backgroundNodes(box, painted, scope))),
    ...shadowNodes(box, true, scope),
    ...borderNodes(edge, frame.border, css, style),
  ]);
}
