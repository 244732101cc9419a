import type { Color } from "../../color/color.ts";
import type { Bounds } from "../../geometry/bounds.ts";
import type { Matrix } from "../../geometry/matrix.ts";
import type { PathData } from "../../geometry/path.ts";
import { type Outline, STEPS_PER_UNIT, traceOutline } from "../outline.ts";
import { clamp } from "../scene/recolor.ts";

/** Stands for what every id starts with, until the file is whole. Escaped text cannot have it. */
export const ID_PREFIX = "\0";

export const number = (value: number): number => Math.round(value * STEPS_PER_UNIT) / STEPS_PER_UNIT + 0;

/** For what is multiplied, and may be small. */
export const factor = (value: number): number => (Math.abs(value) < 1e-12 ? 0 : Number(value.toPrecision(7)));

/** It may be in a space that is scaled up afterwards. */
const offsetOf = (value: number): number => (Math.abs(value) < 1 ? factor(value) : number(value));

export function matrix({ a, b, c, d, e, f }: Matrix): string {
  const linear = [a, b, c, d].map(factor).join(" ");
  return `${linear === "1 0 0 1" ? "translate(" : `matrix(${linear} `}${offsetOf(e)} ${offsetOf(f)})`;
}

/** The attribute, unless it would do nothing. */
export function transformAttribute(transform: Matrix | null, name = "transform"): string {
  const value = transform && matrix(transform);
  return value && value !== "translate(0 0)" ? ` ${name}="${value}"` : "";
}

export const boxAttributes = ({ left, top, right, bottom }: Bounds, round = number): string =>
  ` x="${round(left)}" y="${round(top)}" width="${round(right - left)}" height="${round(bottom - top)}"`;

export const opacityAttribute = (name: string, alpha: number): string =>
  alpha < 1 ? ` ${name}="${Math.round(alpha * 1e4) / 1e4}"` : "";

export function hexOf({ red, green, blue }: Color): string {
  const byte = (level: number): number => Math.round(255 * clamp(level));
  return `#${((1 << 24) | (byte(red) << 16) | (byte(green) << 8) | byte(blue)).toString(16).slice(1)}`;
}

/** V8 keeps joined strings as a tree of their parts until a character is read, and so would keep millions of them. */
export function flattened(text: string): string {
  text.charCodeAt(0);
  return text;
}

/** In characters. */
export const PIECE_LENGTH = 2 ** 13;

const at = (x: number, y: number): string => `${number(x)} ${number(y)}`;

export class PathText implements Outline {
  #earlier = "";
  #last = "";

  get data(): string {
    return this.#earlier + this.#last;
  }

  moveTo(x: number, y: number): void {
    this.#add(`M${at(x, y)}`);
  }

  lineTo(x: number, y: number): void {
    this.#add(`L${at(x, y)}`);
  }

  quadraticTo(controlX: number, controlY: number, x: number, y: number): void {
    this.#add(`Q${at(controlX, controlY)} ${at(x, y)}`);
  }

  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.#add(`C${at(x1, y1)} ${at(x2, y2)} ${at(x, y)}`);
  }

  close(): void {
    this.#add("Z");
  }

  #add(segment: string): void {
    this.#last += segment;
    if (this.#last.length < PIECE_LENGTH) return;
    this.#earlier += flattened(this.#last);
    this.#last = "";
  }
}

export function pathData(path: PathData, transform: Matrix): string {
  const text = new PathText();
  traceOutline(path, transform, text);
  return text.data;
}

/** The elements that others refer to. Each is written once, however often it is defined. */
export class Definitions {
  readonly #ids = new Map<string, string>();
  readonly #known = new Map<object, { fragment: string; scale: number }>();
  readonly elements: string[] = [];

  /** `rest` is all of the element after its name. Returns the fragment that refers to it. */
  define(name: string, rest: string): string {
    let id = this.#ids.get(name + rest);
    if (id === undefined) {
      id = `${ID_PREFIX}${this.#ids.size}`;
      this.#ids.set(name + rest, id);
      this.elements.push(`<${name} id="${id}"${rest}\n`);
    }
    return `#${id}`;
  }

  /** Spares making the same element again for the same object, at the same scale. */
  once(source: object, define: () => string, scale = 1): string {
    const known = this.#known.get(source);
    if (known?.scale === scale) return known.fragment;
    const fragment = define();
    this.#known.set(source, { fragment, scale });
    return fragment;
  }
}
