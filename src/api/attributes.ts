// An element's attributes, for the libraries that set them on whatever canvas they get, as Fabric does for its text.
import type { Canvas } from "./canvas.ts";

const DEFAULT_SIZE = { width: 300, height: 150 };
const kept = new WeakMap<Canvas, Map<string, string>>();

const toName = (name: string): string => `${name}`.toLowerCase();
const isSide = (name: string): name is keyof typeof DEFAULT_SIZE => Object.hasOwn(DEFAULT_SIZE, name);

export function getAttribute(canvas: Canvas, given: string): string | null {
  const name = toName(given);
  return isSide(name) ? `${canvas[name]}` : (kept.get(canvas)?.get(name) ?? null);
}

export function setAttribute(canvas: Canvas, given: string, value: string): void {
  const name = toName(given);
  if (!isSide(name)) {
    kept.set(canvas, (kept.get(canvas) ?? new Map()).set(name, `${value}`));
    return;
  }
  const side = Number.parseInt(`${value}`, 10);
  canvas[name] = side >= 0 ? side : DEFAULT_SIZE[name];
}

export function removeAttribute(canvas: Canvas, given: string): void {
  const name = toName(given);
  if (isSide(name)) canvas[name] = DEFAULT_SIZE[name];
  else kept.get(canvas)?.delete(name);
}
