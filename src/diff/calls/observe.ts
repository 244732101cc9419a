import { findDescriptor } from "../../support/find-descriptor.ts";
import type { Context } from "./context.ts";
import { normalizeCall } from "./normalize.ts";
import { type Call, METHODS, PROPERTIES } from "./signatures.ts";

export interface Observer {
  /** Told of each call before it is made. The function it returns is run afterwards, unless the call threw. */
  prepare(call: Call): () => void;
  /** The canvas was given a size, which wipes it and its state. */
  resized(): void;
  /** The observer could not follow a call that succeeded. The program is not disturbed. */
  failed(error: unknown): void;
}

type Method = (...args: unknown[]) => unknown;

/** Puts `around` between callers and a method or setter of one object. Returns a function that takes it away. */
export function intercept(
  object: object,
  name: string,
  around: (proceed: Method, args: unknown[]) => unknown,
): () => void {
  const own = Object.getOwnPropertyDescriptor(object, name);
  const { value, get, set, configurable } = findDescriptor(object, name) ?? {};
  const original: unknown = set ?? value;
  if (typeof original !== "function" || (own && !configurable)) return () => {};
  const proceed = original.bind(object);
  const wrapper: Method = (...args) => around(proceed, args);
  const member = set ? { get, set: wrapper } : { value: wrapper, writable: true };
  Object.defineProperty(object, name, { ...member, configurable: true });
  return () => (own ? Object.defineProperty(object, name, own) : Reflect.deleteProperty(object, name));
}

/** An iterator could be read by the observer or by the context, but not by both. */
const rereadable = (value: unknown): unknown =>
  typeof value === "object" && value && "next" in value && Symbol.iterator in value
    ? Array.from(value as Iterable<unknown>)
    : value;

/**
 * Follows a context in place, so that code which gets it from `canvas.getContext` is seen too. Returns a function
 * that ends the observation.
 */
export function observe(context: Context, observer: Observer, canvas: object = context.canvas): () => void {
  // A library may build one member on another, and an observer may draw.
  let isInsideCall = false;

  const follow = (name: string, proceed: Method, given: unknown[]): unknown => {
    if (isInsideCall) return proceed(...given);
    const args = given.map(rereadable);
    let commit: () => void;
    isInsideCall = true;
    try {
      commit = observer.prepare(normalizeCall(name, args));
    } catch (error) {
      commit = () => observer.failed(error);
    }
    try {
      const result = proceed(...args);
      try {
        commit();
      } catch (error) {
        observer.failed(error);
      }
      return result;
    } finally {
      isInsideCall = false;
    }
  };

  const undoings = [
    ...Object.keys({ ...METHODS, ...PROPERTIES }).map((name) =>
      intercept(context, name, (proceed, args) => follow(name, proceed, args)),
    ),
    intercept(context, "currentTransform", (proceed, args) => follow("setTransform", proceed, args)),
    // Handing the pixels over leaves blank ones, whatever the clip.
    intercept(context.canvas, "transferToImageBitmap", (proceed) => {
      const blank = context.createImageData(context.canvas.width || 1, context.canvas.height || 1);
      return follow("putImageData", () => proceed(), [blank, 0, 0]);
    }),
    ...["width", "height"].map((side) =>
      intercept(canvas, side, (proceed, args) => {
        proceed(...args);
        observer.resized();
      }),
    ),
  ];
  return () => {
    for (const undo of undoings.splice(0)) undo();
  };
}
