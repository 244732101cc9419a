// `<a>`, which stays a link in a PDF or an SVG file.
import type { Node } from "../tree.ts";
import type { Element } from "../xml/document.ts";
import type { Scope } from "./scope.ts";

/** A link of another kind could run a script, or reach into the reader's own machine. */
const SCHEMES = /^(https?|ftp|mailto|tel|sms|geo):/i;

/** As in a browser, an image inside another has no links. */
export function linked(child: Node, { attributes }: Element, { pass }: Scope): Node {
  const url = attributes.href?.trim() ?? "";
  return SCHEMES.test(url) && pass.imageDepth === 0 ? { kind: "link", child, url } : child;
}
