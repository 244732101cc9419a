// The root element: an image's own size, and what it draws in a box of any size.
import type { Size } from "../../codecs/raster.ts";
import { MEDIUM_FONT_SIZE } from "../../css/font.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Rectangle } from "../../list/backend.ts";
import { once } from "../../support/once.ts";
import { Cascade } from "../style/cascade.ts";
import type { Style } from "../style/properties.ts";
import { toAttributeTransform } from "../style/transforms.ts";
import { type FontMeasure, toLength } from "../style/values.ts";
import { edgesOf, faded, groupOf, type Node } from "../tree.ts";
import type { SvgDocument } from "../xml/document.ts";
import { checkExpansion } from "../xml/expansion.ts";
import { withEffects } from "./effects.ts";
import { resolveChildren } from "./elements.ts";
import { fontsOf, type Host, type Pass, type Scope } from "./scope.ts";
import { transformOfBox } from "./transform.ts";
import { type View, viewOf } from "./view.ts";
import { fitInto, hasArea } from "./viewport.ts";

const boxes = once(() => require("../boxes/root.ts") as typeof import("../boxes/root.ts"));
const smil = once(() => require("../animation/smil.ts") as typeof import("../animation/smil.ts"));

const VIEWPORT_UNIT = /v(w|h|i|b|min|max)\b/;
const FONT_UNIT = /em|ex|ch|lh/i;
const PAINTS_A_BOX = /^(background|border|padding|margin|outline|box-shadow)/;

/** What CSS calls natural dimensions. Any may be missing. */
export interface NaturalSize extends Partial<Size> {
  readonly aspect?: number;
}

/** The size of a replaced element that has none of its own. */
const DEFAULT_SIZE: Size = { width: 300, height: 150 };
const ROOT_UNITS = { "font-size": MEDIUM_FONT_SIZE, page: { root: undefined, ...DEFAULT_SIZE } };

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
  readonly #view: View;
  /** The natural size before any crop. */
  readonly #whole: NaturalSize;
  readonly #imageDepth: number;
  readonly #depth: number;
  /** Whether the content is the same in a box of any size. */
  readonly isScalable: boolean;
  #resolved: Resolved | undefined;

  /** `fragment` is that of its URL. */
  constructor(document: SvgDocument, fragment: string, host: Host, imageDepth = 0, depth = 0) {
    if (document.animations.length > 0) smil().settleAnimations(document, host.budget);
    if (document.hasUses) checkExpansion(document);
    this.#document = document;
    this.#view = viewOf(document, fragment);
    this.#imageDepth = imageDepth;
    this.#depth = depth;
    const { root, markup } = document;
    const [width, height] = [root.attributes.width, root.attributes.height].map((text = "") => {
      if (VIEWPORT_UNIT.test(text)) return undefined;
      const units = FONT_UNIT.test(text) ? this.#passIn(DEFAULT_SIZE, host).cascade.styleOfRoot(root) : ROOT_UNITS;
      const length = toLength(text, units);
      return typeof length === "number" && length >= 0 ? length : undefined;
    });
    const { viewBox } = this.#view;
    const aspect = viewBox && hasArea(viewBox) ? viewBox.width / viewBox.height : undefined;
    this.#whole = { width, height, aspect };
    this.natural = this.#crop ?? this.#whole;
    this.isScalable = aspect !== undefined && !markup.includes("@media") && !VIEWPORT_UNIT.test(markup);
  }

  /** With the same host as last time, the content is not resolved again. */
  resolve(width: number, height: number, host: Host): Node {
    const crop = this.#crop;
    if (!crop) return this.#resolveWhole({ x: 0, y: 0, width, height }, host);
    const whole = this.#resolveWhole({ x: 0, y: 0, ...concreteSize(this.#whole) }, host);
    return groupOf([whole], fitInto(crop, { x: 0, y: 0, width, height }, "none"));
  }

  get #crop(): Rectangle | undefined {
    const { crop } = this.#view;
    if (!crop?.isPercent) return crop;
    const [across, down] = Object.values(concreteSize(this.#whole)).map((side) => side / 100);
    return { x: crop.x * across, y: crop.y * down, width: crop.width * across, height: crop.height * down };
  }

  #resolveWhole(port: Rectangle, host: Host): Node {
    const { root } = this.#document;
    const { viewBox = port, preserveAspectRatio, transform: ofView } = this.#view;
    if (this.#resolved?.host !== host) this.#resolved = this.#resolveContent(port, viewBox, host);
    const { scope, children } = this.#resolved;
    const style = scope.pass.cascade.styleOf(root);
    if (!hasArea(viewBox)) return groupOf([]);

    // The root is a box of CSS: its effects and its transform are outside the view box, and turn about its centre.
    const outer = { ...scope, width: port.width, height: port.height };
    const hasBox = scope.pass.cascade.declarationsOf(root).some(({ name }) => PAINTS_A_BOX.test(name));
    const box = hasBox ? boxes().rootBoxOf(root, style, port, outer) : undefined;
    const content = groupOf(children, fitInto(viewBox, box?.port ?? port, preserveAspectRatio).multiply(ofView));
    const whole = groupOf([box?.around(content) ?? content], Matrix.IDENTITY, edgesOf(port));
    const transform = transformOfBox(style, port, style.transform ?? toAttributeTransform(root.attributes.transform));
    const figure = groupOf([withEffects(whole, style, outer, false)], transform);
    return box ? groupOf([faded(box.background, style.opacity), figure]) : figure;
  }

  #passIn(port: Size, host: Host): Pass {
    const document = this.#document;
    const measureFont: FontMeasure = (unit, units) => fontsOf(pass).measure(unit, units as Style);
    const pass: Pass = {
      host,
      document,
      cascade: new Cascade(document, port, this.#view.target, host.budget, measureFont),
      imageDepth: this.#imageDepth,
      hasContextPaint: document.hasUses && /context-[fs]/i.test(document.markup),
      open: new Set(),
      known: new Map(),
      images: new Map(),
      paths: new Map(),
      blends: 0,
      fonts: undefined,
    };
    return pass;
  }

  #resolveContent(port: Size, { width, height }: Size, host: Host): Resolved {
    const { root } = this.#document;
    const pass = this.#passIn(port, host);
    const scope = {
      pass,
      width,
      height,
      transform: Matrix.IDENTITY,
      context: null,
      depth: this.#depth,
      isClipping: false,
    };
    return { host, scope, children: resolveChildren(root, pass.cascade.styleOfRoot(root), scope) };
  }
}
