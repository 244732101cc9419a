// The root element as a box of CSS. As on a page, its background covers the whole image.
import type { Rectangle } from "../../list/backend.ts";
import { frameOf } from "../html/frame.ts";
import type { Scope } from "../resolve/scope.ts";
import { computeBox, PLAIN_BOX } from "../style/box.ts";
import type { Style } from "../style/properties.ts";
import { groupOf, type Node } from "../tree.ts";
import type { Element } from "../xml/document.ts";
import { outlineNodes } from "./borders.ts";
import { backgroundNodes, decorationOf } from "./decoration.ts";
import { inset, pathOf, roundedOf, within } from "./rounded.ts";

export interface RootBox {
  readonly background: Node;
  /** What the view box is fitted to. */
  readonly port: Rectangle;
  /** The content with the border around it. */
  around(content: Node): Node;
}

export function rootBoxOf(root: Element, style: Style, image: Rectangle, scope: Scope): RootBox {
  const { cascade, host } = scope.pass;
  const css = computeBox(cascade.declarationsOf(root), style, PLAIN_BOX, host.budget);
  const frame = frameOf(css, image.width);
  const { margin, across, down } = frame;
  const area = { x: margin.left, y: margin.top, width: image.width + across, height: image.height + down };
  const box = { css, style, frame, edge: roundedOf(css, area) };
  const port = inset(box.edge, frame.inset);
  const isClipped = across + down > 0 || margin.left > 0 || margin.top > 0 || port.radii.some(({ x }) => x > 0);
  return {
    background: groupOf(backgroundNodes(box, { ...image, radii: [] }, scope)),
    port,
    around: (content) =>
      groupOf([
        decorationOf(box, scope, []),
        isClipped ? within(pathOf(port), content) : content,
        ...outlineNodes(box.edge, css, style),
      ]),
  };
}
