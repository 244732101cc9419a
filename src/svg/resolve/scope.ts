// What resolving an element needs besides the element and its style.
import type { Matrix } from "../../geometry/matrix.ts";
import type { Path } from "../../geometry/path.ts";
import type { Rectangle } from "../../list/backend.ts";
import type { Bitmap } from "../../list/picture.ts";
import { once } from "../../support/once.ts";
import { type Budget, checkLimit } from "../limits.ts";
import type { LinkedFiles } from "../linked-files.ts";
import type { Cascade } from "../style/cascade.ts";
import type { Style } from "../style/properties.ts";
import { idOfUrl, type Length, measure, toLength } from "../style/values.ts";
import type { FontBook } from "../text/fonts.ts";
import type { Element, SvgDocument } from "../xml/document.ts";
import type { Embedded } from "./images.ts";

/** What an image shares with the images inside it. */
export interface Host {
  readonly budget: Budget;
  readonly files: LinkedFiles;
  /** Null for a file that cannot be shown. */
  decodeBitmap(file: Uint8Array): Bitmap | null;
  /** Each says whether fonts have changed since some text was laid out. */
  readonly fontChecks: (() => boolean)[];
}

/** One pass over one document. */
export interface Pass {
  readonly host: Host;
  readonly document: SvgDocument;
  readonly cascade: Cascade;
  /** How many SVG images it is inside. */
  readonly imageDepth: number;
  /** Whether anything that is used may take its paint from the `<use>`. */
  readonly hasContextPaint: boolean;
  /** The elements whose references are being followed. One that comes up again is in a cycle. */
  readonly open: Set<Element>;
  readonly known: Map<string, unknown>;
  /** By their URLs. */
  readonly images: Map<string, Embedded | null>;
  /** By their data, or by their element if that is long. */
  readonly paths: Map<string | Element, Path>;
  /** How many elements so far blend with what is behind them. */
  blends: number;
  fonts: FontBook | undefined;
}

/** The element that `context-fill` and `context-stroke` take their paint from. */
export interface PaintContext {
  readonly style: Style;
  readonly scope: Scope;
  box(): Rectangle;
}

export interface Scope {
  readonly pass: Pass;
  /** Of the nearest viewport, in user units. */
  readonly width: number;
  readonly height: number;
  /** From user space to some space that is fixed while `context` is. */
  readonly transform: Matrix;
  readonly context: PaintContext | null;
  readonly depth: number;
  /** Inside a `<clipPath>` only the geometry counts. */
  readonly isClipping: boolean;
}

const fonts = once(() => require("../text/fonts.ts") as typeof import("../text/fonts.ts"));

export function fontsOf(pass: Pass): FontBook {
  pass.fonts ??= new (fonts().FontBook)(pass);
  return pass.fonts;
}

export function deeper({ pass, width, height, transform, context, depth, isClipping }: Scope): Scope {
  return { pass, width, height, transform, context, depth: depth + 1, isClipping };
}

/** What a percentage of the attribute with this name is of. */
export function wholeFor(name: string, { width, height }: Pick<Scope, "width" | "height">): number {
  if (/^(?:[cdfr]?x[12]?|refX|width|markerWidth)$/.test(name)) return width;
  if (/^(?:[cdfr]?y[12]?|refY|height|markerHeight)$/.test(name)) return height;
  return Math.sqrt((width * width + height * height) / 2);
}

export function inScope(length: Length, name: string, scope: Pick<Scope, "width" | "height">): number {
  return typeof length === "number" ? length : measure(length, wholeFor(name, scope));
}

/** An attribute in user units. Undefined if it is missing or invalid. */
export function lengthOf(element: Element, name: string, style: Style, scope: Scope): number | undefined {
  const length = toLength(element.attributes[name], style);
  return length === undefined ? undefined : inScope(length, name, scope);
}

type GeometryName = "x" | "y" | "cx" | "cy" | "r" | "rx" | "ry" | "width" | "height";

/** The same, for an attribute that CSS can override. */
export function geometryOf(element: Element, name: GeometryName, style: Style, scope: Scope): number | undefined {
  const declared = style[name];
  return declared === null ? lengthOf(element, name, style, scope) : inScope(declared, name, scope);
}

export const targetOf = ({ attributes }: Element, { document }: Pass): Element | undefined =>
  document.byId.get(idOfUrl(attributes.href));

/** Follows a reference to `element`. Undefined if that closes a cycle. */
export function following<Result>(element: Element, { open }: Pass, resolve: () => Result): Result | undefined {
  if (open.has(element)) return undefined;
  checkLimit("references", open.add(element).size);
  const result = resolve();
  open.delete(element);
  return result;
}

/** Works something out once for an element, in viewports of one size. */
export function onceFor<Result>(what: string, element: Element, scope: Scope, make: () => Result): Result {
  const { known } = scope.pass;
  const key = `${what} ${element.index} ${scope.width} ${scope.height}`;
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as Result;
}
