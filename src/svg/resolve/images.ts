// `<image>`, and the pictures of `<feImage>`.
import { unzipped } from "../../codecs/gzip.ts";
import { ImageFault } from "../../codecs/raster.ts";
import { sniffFormat } from "../../codecs/sniff.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Rectangle } from "../../list/backend.ts";
import { checkLimit, PastLimit } from "../limits.ts";
import type { Style } from "../style/properties.ts";
import { clippedTo, edgesOf, groupOf, type Node } from "../tree.ts";
import { type Element, readDocument } from "../xml/document.ts";
import { concreteSize, Page } from "./page.ts";
import { geometryOf, type Scope } from "./scope.ts";
import { fitInto, hasArea } from "./viewport.ts";

export interface Embedded {
  readonly width: number;
  readonly height: number;
  /** From the origin, at its own size. */
  node(isSmooth: boolean): Node;
}

/** A file is told by its content, whatever its label says. Browsers leave out one that they cannot decode. */
function open(url: string, { pass, depth }: Scope): Embedded | null {
  const { host, imageDepth } = pass;
  const bytes = host.files.read(url, "image");
  if (!bytes) return null;
  try {
    const file = unzipped(bytes);
    if (sniffFormat(file) === "SVG") {
      checkLimit("imageNesting", imageDepth + 1);
      const page = new Page(readDocument(file, host.budget), /#.*/s.exec(url)?.[0] ?? "", host, imageDepth + 1, depth);
      const { width, height } = concreteSize(page.natural);
      const node = clippedTo({ x: 0, y: 0, width, height }, page.resolve(width, height, host));
      return { width, height, node: () => ({ kind: "layer", child: node, opacity: 1, operator: "source-over" }) };
    }
    const bitmap = host.decodeBitmap(file);
    if (!bitmap) return null;
    const { width, height } = bitmap;
    host.budget.spend("imagePixels", width * height);
    return { width, height, node: (isSmooth) => ({ kind: "image", bitmap, isSmooth }) };
  } catch (error) {
    if (error instanceof ImageFault && !(error instanceof PastLimit)) return null;
    throw error;
  }
}

export function embeddedAt(url: string | undefined, scope: Scope): Embedded | null {
  const { images } = scope.pass;
  if (!url) return null;
  if (!images.has(url)) images.set(url, open(url, scope));
  const image = images.get(url);
  return image && hasArea(image) ? image : null;
}

export function placeEmbedded(image: Embedded, port: Rectangle, style: Style, preserveAspectRatio = ""): Node {
  const isSmooth = !["pixelated", "crisp-edges"].includes(style["image-rendering"]);
  const node = groupOf([image.node(isSmooth)], fitInto({ ...image, x: 0, y: 0 }, port, preserveAspectRatio));
  return preserveAspectRatio.includes("slice") ? clippedTo(port, node) : node;
}

export function resolveImage(element: Element, style: Style, scope: Scope): Node | null {
  const image = embeddedAt(element.attributes.href, scope);
  if (!image) return null;
  const [x = 0, y = 0, givenWidth, givenHeight] = (["x", "y", "width", "height"] as const).map((name) =>
    geometryOf(element, name, style, scope),
  );
  const width = givenWidth ?? ((givenHeight ?? image.height) * image.width) / image.height;
  const port = { x, y, width, height: givenHeight ?? (width * image.height) / image.width };
  if (!hasArea(port)) return null;
  const children =
    style.visibility === "visible" ? [placeEmbedded(image, port, style, element.attributes.preserveAspectRatio)] : [];
  return groupOf(children, Matrix.IDENTITY, edgesOf(port));
}
