// The root element: an image's own size, and what it draws in a box of any size.
import type { Size } from "../../codecs/raster.ts";
import { MEDIUM_FONT_SIZE } from "../../css/font.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { once } from "../../support/once.ts";
import { Cascade } from "../style/cascade.ts";
import type { Style } from "../style/properties.ts";
import { toAttributeTransform } from "../style/transforms.ts";
import { toLength } from "../style/values.ts";
import { edgesOf, faded, groupOf, type Node } from "../tree.ts";
import type { SvgDocument } from "../xml/document.ts";
import { checkExpansion } from "../xml/expansion.ts";
import { withEffects } from "./effects.ts";
import { resolveChildren } from "./elements.ts";
import { fontsOf, type Host, type Pass, type Scope } from "./scope.ts";
import { transformOfBox } from "./transform.ts";
import { fitInto, hasArea, toViewBox } from "./viewport.ts";

const boxes = once(() => require("../boxes/root.ts") as typeof import("../boxes/root.ts"));

const PAINTS_A_BOX = /^(background|border|padding|margin|outline|box-shadow)/;

/** What CSS calls natural dimensions. Any may be missing. */
export interface NaturalSize extends Partial<Size> {
  readonly aspect?: number;
}

/** The size of a replaced element that has none of its own. */
const DEFAULT_SIZE: Size = { width: 300, height: 150 };
const ROOT_UNITS = { "font-size": MEDIUM_FONT_SIZE, page: { fontSize: MEDIUM_FONT_SIZE, ...DEFAULT_SIZE } };

/** The default sizing algorithm of CSS Images 3. */
export function concreteSize({ width, height, aspect }: NaturalSize, room = DEFAULT_SIZE): Size {
  if (!aspect) return { width: width ?? room.width, height: height ?? room.height };
  if (width !== undefined) return { width, height: height ?? width / aspect };
  const down = height ?? Math.min(room.height, room.width / aspect);
  return { width: height === undefined ? Math.min(room.width, room.height * aspect) : down * aspect, height: down };
}

/** The content of the root, and what it was resolved for. */
interface Resolved {
  readonly host: Host;
  readonly scope: Scope;
  readonly children: readonly Node[];
}

export class Page {
  readonly natural: NaturalSize;
  readonly #document: SvgDocument;
  readonly #imageDepth: number;
  readonly #depth: number;
  /** Whether the content is the same in a box of any size. */
  readonly isScalable: boolean;
  #resolved: Resolved | undefined;

  constructor(document: SvgDocument, imageDepth = 0, depth = 0) {
    if (document.markup.includes("use")) checkExpansion(document);
    const { attributes } = document.root;
    const [width, height] = [attributes.width, attributes.height].map((text) => {
      const length = /v(w|h|min|max)/.test(text ?? "") ? undefined : toLength(text, ROOT_UNITS);
      return typeof length === "number" && length >= 0 ? length : undefined;
    });
    const viewBox = toViewBox(attributes.viewBox);
    const aspect = viewBox && hasArea(viewBox) ? viewBox.width / viewBox.height : undefined;
    this.natural = { width, height, aspect };
    this.isScalable = aspect !== undefined && !/@media|\d[sld]?v(w|h|min|max)\b/.test(document.markup);
    this.#document = document;
    this.#imageDepth = imageDepth;
    this.#depth = depth;
  }

  /** With the same host as last time, the content is not resolved again. */
  resolve(width: number, height: number, host: Host): Node {
    const { root } = this.#document;
    const port = { x: 0, y: 0, width, height };
    const viewBox = toViewBox(root.attributes.viewBox) ?? port;
    if (this.#resolved?.host !== host) this.#resolved = this.#resolveContent(port, viewBox, host);
    const { scope, children } = this.#resolved;
    const style = scope.pass.cascade.styleOf(root);
    if (!hasArea(viewBox)) return groupOf([]);

    // The root is a box of CSS: its effects and its transform are outside the view box, and turn about its centre.
    const outer = { ...scope, width, height };
    const hasBox = scope.pass.cascade.declarationsOf(root).some(({ name }) => PAINTS_A_BOX.test(name));
    const box = hasBox ? boxes().rootBoxOf(root, style, port, outer) : undefined;
    const content = groupOf(children, fitInto(viewBox, box?.port ?? port, root.attributes.preserveAspectRatio));
    const whole = groupOf([box?.around(content) ?? content], Matrix.IDENTITY, edgesOf(port));
    const transform = transformOfBox(style, port, style.transform ?? toAttributeTransform(root.attributes.transform));
    const figure = groupOf([withEffects(whole, style, outer, false)], transform);
    if (!box) return figure;
    return groupOf([faded(box.background, style.opacity), figure]);
  }

  #resolveContent(port: Size, { width, height }: Size, host: Host): Resolved {
    const document = this.#document;
    const cascade = new Cascade(document, port.width, port.height, host.budget, (unit, units) =>
      fontsOf(pass).measure(unit, units as Style),
    );
    const pass: Pass = {
      host,
      document,
      cascade,
      imageDepth: this.#imageDepth,
      open: new Set(),
      known: new Map(),
      images: new Map(),
      blends: 0,
    };
    const scope = {
      pass,
      width,
      height,
      transform: Matrix.IDENTITY,
      context: null,
      depth: this.#depth,
      isClipping: false,
    };
    return { host, scope, children: resolveChildren(document.root, cascade.styleOfRoot(document.root), scope) };
  }
}
