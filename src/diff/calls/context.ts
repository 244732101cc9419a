import type { ColorSpace } from "../../color/color.ts";
import type { Picture } from "../picture.ts";
import { type Call, isProperty } from "./signatures.ts";

export interface Transform {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  readonly e: number;
  readonly f: number;
}

export const IDENTITY: Transform = { a: 1, b: 0, c: 0, d: 1, e: 0, f: 0 };

export const entriesOf = ({ a, b, c, d, e, f }: Transform): number[] => [a, b, c, d, e, f];

export const isSameTransform = (first: Transform, second: Transform): boolean =>
  `${entriesOf(first)}` === `${entriesOf(second)}`;

/** A context that cannot tell is taken to be as it was made. */
export const transformOf = (context: Context): Transform => context.getTransform?.() ?? IDENTITY;

/** The second argument of `getContext`. */
export interface ContextOptions {
  readonly alpha?: boolean;
  readonly colorSpace?: ColorSpace;
  readonly colorType?: "unorm8" | "float16";
  readonly gammaCorrect?: boolean;
  /** A choice of whoever draws, so recordings do not store it. */
  readonly precision?: "default" | "reference";
}

/** A 2D context of this library, another, or a browser. */
export interface AnyContext {
  readonly canvas: { readonly width: number; readonly height: number };
}

/** A canvas of any library, or a `<canvas>` element. */
export interface AnyCanvas {
  getContext(kind: "2d"): AnyContext | null;
}

/** The members of any context that are used by name here. */
export interface Context extends AnyContext {
  getTransform?(): Transform;
  getLineDash?(): number[];
  getContextAttributes?(): ContextOptions;
  getImageData(x: number, y: number, width: number, height: number, settings?: object): Picture;
  createImageData(width: number, height: number, settings?: object): Picture;
}

export function toContext(value: AnyContext | AnyCanvas, caller: string): Context {
  const context = Object(value).getContext?.("2d") ?? value;
  if (typeof Object(context).fillRect === "function" || Object(context).canvas) return context;
  throw new TypeError(`${caller} needs a 2D context, or a canvas that has one`);
}

/** Calls the method or sets the property. A property that this kind of context lacks is left out. */
export function perform(target: object, [name, ...args]: Call): unknown {
  if (isProperty(name)) return name in target && Reflect.set(target, name, args[0]);
  const method: unknown = Reflect.get(target, name);
  if (typeof method !== "function") throw new TypeError(`This canvas has no ${name} method`);
  return method.apply(target, args);
}

/** The 8-bit colour space that holds a context's colours. */
export const pictureSpace = (context: Context): "srgb" | "display-p3" =>
  context.getContextAttributes?.().colorSpace?.startsWith("display-p3") ? "display-p3" : "srgb";

export function readPicture(context: Context): Picture {
  const { width, height } = context.canvas;
  if (width * height === 0) return { width, height, data: new Uint8ClampedArray(0) };
  return context.getImageData(0, 0, width, height, { colorSpace: pictureSpace(context) });
}

/** A new canvas from the library that `context` comes from. */
export function scratchContext(
  { canvas }: AnyContext,
  width: number,
  height: number,
  options?: ContextOptions,
): Context {
  type Canvas = { getContext(kind: "2d", options?: ContextOptions): Context };
  // A browser's canvas elements have no constructor to call.
  const Maker = "ownerDocument" in canvas ? Reflect.get(globalThis, "OffscreenCanvas") : canvas.constructor;
  return (Reflect.construct(Maker, [width, height]) as Canvas).getContext("2d", options);
}
