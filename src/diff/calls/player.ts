import { scaleFilter } from "../../css/scale-filter.ts";
import type { Picture } from "../picture.ts";
import { type Context, entriesOf, IDENTITY, isSameTransform, perform, type Transform, transformOf } from "./context.ts";
import { type Call, PROPERTIES } from "./signatures.ts";

function cornerRadii(pairs: readonly number[]): unknown[] {
  return Array.from({ length: pairs.length / 2 }, (_, i) => {
    const [x, y] = [pairs[2 * i], pairs[2 * i + 1]];
    return Object.is(x, y) ? x : { x, y };
  });
}

/** The part of a span of `size` at `start`, which may be negative, that lies between 0 and `limit`. */
function clampSpan(start: number, size: number, limit: number): [from: number, to: number] {
  return [Math.max(Math.min(start, start + size), 0), Math.min(Math.max(start, start + size), limit)];
}

/**
 * Makes calls meant for one canvas on another, larger or smaller. Scaling the transform is not enough: calls replace
 * it, and shadows, filters and `putImageData` ignore it. Our own contexts scale by themselves, so that part is for
 * other libraries'. The context's own state is kept safe until `finish`.
 */
export class Player {
  readonly #context: Context;
  readonly #size: { readonly width: number; readonly height: number };
  /** From the first canvas's pixels to this one's. */
  readonly #base: Transform;
  readonly #scale: number;
  /** The call that undoes each open `save` and `beginLayer`. */
  readonly #closers: string[] = [];

  /** `size` is the first canvas's. It lands where the context's transform, and then `scale`, put it. */
  constructor(context: Context, size: { readonly width: number; readonly height: number }, scale: number) {
    const { a, b, c, d, e, f } = transformOf(context);
    if (b !== 0 || c !== 0 || a !== d || !(a > 0)) {
      throw new RangeError("Calls can be replayed moved and evenly scaled, but this context is turned or stretched");
    }
    this.#context = context;
    this.#size = size;
    this.#scale = a * scale;
    this.#base = { a: this.#scale, b: 0, c: 0, d: this.#scale, e, f };
    this.#start();
  }

  play(call: Call): void {
    const [name, ...args] = call;
    switch (name) {
      case "save":
        this.#do(name);
        this.#closers.push("restore");
        break;
      case "beginLayer":
        this.#do(name, ...args.map((filter) => ({ filter })));
        this.#closers.push("endLayer");
        break;
      case "restore":
      case "endLayer":
        if (this.#closers.at(-1) === name) this.#do(this.#closers.pop() as string);
        break;
      case "reset":
        this.finish();
        this.#start();
        this.#do("clearRect", 0, 0, this.#size.width, this.#size.height);
        break;
      case "setTransform":
      case "resetTransform":
        if (!args.every(Number.isFinite)) break;
        if (args.length > 0 && isSameTransform(this.#base, IDENTITY)) this.#do(name, ...args);
        else {
          this.#do("setTransform", ...entriesOf(this.#base));
          if (args.length > 0) this.#do("transform", ...args);
        }
        break;
      case "shadowBlur":
      case "shadowOffsetX":
      case "shadowOffsetY":
        this.#do(name, (args[0] as number) * this.#scale);
        break;
      case "filter":
        this.#do(name, scaleFilter(args[0], this.#scale));
        break;
      case "roundRect":
        this.#do(name, ...args.slice(0, 4), args[4] ? cornerRadii(args[4] as number[]) : 0);
        break;
      case "putImageData":
        this.#put(args[0] as Picture, args.slice(1) as number[]);
        break;
      default:
        perform(this.#context, call);
    }
  }

  /** Closes whatever the calls left open, and gives the context its state back. */
  finish(): void {
    for (const closer of this.#closers.splice(0).reverse()) this.#do(closer);
    this.#tidy("restore");
  }

  #do(...call: Call): void {
    perform(this.#context, call);
  }

  /** A call that only keeps the state in order. A context that lacks the method has no such state. */
  #tidy(...call: Call): void {
    if (typeof Reflect.get(this.#context, call[0]) === "function") this.#do(...call);
  }

  /** Sets only what is not as on a new canvas, since a partial context may refuse the rest. */
  #start(): void {
    const context = this.#context;
    this.#tidy("save");
    for (const [name, initial] of Object.entries(PROPERTIES)) {
      if ((Reflect.get(context, name) ?? initial) !== initial) this.#do(name, initial);
    }
    if (context.getLineDash?.().length !== 0) this.#tidy("setLineDash", []);
    if (!isSameTransform(this.#base, transformOf(context))) this.#do("setTransform", ...entriesOf(this.#base));
    this.#tidy("beginPath");
  }

  /** Each pixel written takes the value of the source pixel under its centre. */
  #put(image: Picture & { colorSpace?: string }, numbers: number[]): void {
    const [x, y, dirtyX = 0, dirtyY = 0, dirtyWidth = image.width, dirtyHeight = image.height] = numbers.map(
      Math.trunc,
    );
    const sources = (shift: number, at: number, [from, to]: number[], limit: number) => {
      const edge = (source: number): number => Math.ceil(shift + (at + source) * this.#scale - 0.5);
      const first = Math.max(edge(from), 0);
      const length = Math.min(edge(to), limit) - first;
      const under = (_: unknown, i: number): number => Math.floor((first + i + 0.5 - shift) / this.#scale - at);
      return { first, indices: Array.from({ length }, under).map((i) => Math.min(Math.max(i, from), to - 1)) };
    };
    // Only enlarging needs the canvas's size as a bound, and a canvas that scales by itself has another.
    const canvas = this.#scale > 1 ? this.#context.canvas : { width: Infinity, height: Infinity };
    const columns = sources(this.#base.e, x, clampSpan(dirtyX, dirtyWidth, image.width), canvas.width);
    const rows = sources(this.#base.f, y, clampSpan(dirtyY, dirtyHeight, image.height), canvas.height);
    if (columns.indices.length === 0 || rows.indices.length === 0) return;

    const settings = { colorSpace: image.colorSpace };
    const scaled = this.#context.createImageData(columns.indices.length, rows.indices.length, settings);
    let to = 0;
    for (const row of rows.indices) {
      for (const column of columns.indices) {
        const from = 4 * (row * image.width + column);
        for (let channel = 0; channel < 4; channel++) scaled.data[to++] = image.data[from + channel];
      }
    }
    this.#do("putImageData", scaled, columns.first, rows.first);
  }
}
