export type Context2D = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;
export type AnyCanvas = HTMLCanvasElement | OffscreenCanvas;

export const CONTEXT_PROTOTYPES = [CanvasRenderingContext2D.prototype, OffscreenCanvasRenderingContext2D.prototype];
export const CANVAS_PROTOTYPES = [HTMLCanvasElement.prototype, OffscreenCanvas.prototype];

type Native = (...args: unknown[]) => unknown;

/** Puts `around` between callers and a method or setter, on each of the prototypes that has it. */
export function patch<Self>(
  prototypes: readonly Self[],
  name: string,
  around: (self: Self, native: Native, args: unknown[]) => unknown,
): void {
  for (const prototype of prototypes) {
    const { value, set } = Object.getOwnPropertyDescriptor(prototype, name) ?? {};
    const native: Native | undefined = set ?? value;
    if (!native) continue;
    const wrapper = function (this: Self, ...args: unknown[]): unknown {
      return around(this, native.bind(this), args);
    };
    Object.defineProperty(prototype, name, set ? { set: wrapper } : { value: wrapper });
  }
}
