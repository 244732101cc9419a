// What the fragment of an image's URL picks, by the section on linking of SVG 2.
import { Matrix } from "../../geometry/matrix.ts";
import type { Rectangle } from "../../list/backend.ts";
import { toAttributeTransform } from "../style/transforms.ts";
import { endOfBrackets, idOfUrl, toNumbers } from "../style/values.ts";
import type { Element, SvgDocument } from "../xml/document.ts";
import { hasArea, toViewBox } from "./viewport.ts";

export interface View {
  readonly viewBox: Rectangle | undefined;
  readonly preserveAspectRatio: string | undefined;
  /** Of the content, inside the view box. */
  readonly transform: Matrix;
  /** What `:target` matches. */
  readonly target?: Element | undefined;
  /** The part of the image that a media fragment cuts out, in pixels or in hundredths. */
  readonly crop?: (Rectangle & { readonly isPercent: boolean }) | undefined;
}

function cropIn(fragment: string): View["crop"] {
  const [, unit, numbers] = /(?:^|&)xywh=(?:(pixel|percent):)?([\d.,]+)(?:&|$)/.exec(fragment) ?? [];
  const [x, y, width, height] = toNumbers(numbers);
  return hasArea({ width, height }) ? { x, y, width, height, isPercent: unit === "percent" } : undefined;
}

/** `fragment` is empty, or starts with its "#". */
export function viewOf({ root, byId }: SvgDocument, fragment: string): View {
  const name = idOfUrl(fragment);
  const target = name ? byId.get(name) : undefined;
  const read = (attribute: string): string | undefined => {
    const start = name.startsWith("svgView(") ? name.indexOf(`${attribute}(`) : -1;
    if (start < 0) return target?.tag === "view" ? target.attributes[attribute] : undefined;
    const inside = start + attribute.length + 1;
    return name.slice(inside, endOfBrackets(name, inside));
  };
  return {
    viewBox: toViewBox(read("viewBox")) ?? toViewBox(root.attributes.viewBox),
    preserveAspectRatio: read("preserveAspectRatio") ?? root.attributes.preserveAspectRatio,
    transform: (!target && toAttributeTransform(read("transform"))) || Matrix.IDENTITY,
    target,
    crop: name ? cropIn(name) : undefined,
  };
}
