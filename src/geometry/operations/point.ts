import { hypot } from "../../support/portable-math.ts";

/** Or a vector. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export const subtract = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });
export const dot = (a: Point, b: Point): number => a.x * b.x + a.y * b.y;
/** Positive where `b` points to the right of `a` on the screen. */
export const cross = (a: Point, b: Point): number => a.x * b.y - a.y * b.x;
export const norm = ({ x, y }: Point): number => hypot(x, y);
export const distance = (a: Point, b: Point): number => hypot(a.x - b.x, a.y - b.y);
export const magnitude = ({ x, y }: Point): number => Math.max(Math.abs(x), Math.abs(y));
export const leftOf = ({ x, y }: Point): Point => ({ x: y, y: -x });

/** `from`, moved by `times` the vector. */
export function along(from: Point, vector: Point, times: number): Point {
  return { x: from.x + vector.x * times, y: from.y + vector.y * times };
}

export const between = (a: Point, b: Point, share: number): Point => along(a, subtract(b, a), share);

export function unit(vector: Point): Point {
  const length = norm(vector) || 1;
  return { x: vector.x / length, y: vector.y / length };
}
