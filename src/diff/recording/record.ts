import {
  type AnyCanvas,
  type AnyContext,
  type Context,
  type ContextOptions,
  entriesOf,
  IDENTITY,
  isSameTransform,
  readPicture,
  toContext,
  transformOf,
} from "../calls/context.ts";
import { normalizeCall } from "../calls/normalize.ts";
import { type Observer, observe } from "../calls/observe.ts";
import { type Call, isDrawing, isPaintProperty, overloadsOf, PROPERTIES } from "../calls/signatures.ts";
import { FORMAT, MAX_CALLS, type RecordedCall, type Recording, storeNumber, VERSION } from "./format.ts";
import { canvasBehind } from "./own-objects.ts";
import { Resources } from "./resources.ts";
import { RecordingError } from "./validate.ts";

export interface Recorder {
  /** The recording so far, which makes `JSON.stringify(recorder)` work. */
  toJSON(): Recording;
  /** Leaves the context as it was found, and returns the recording. */
  stop(): Recording;
}

/** The gradients and patterns in force, by property, each with the index under which it was last stored. */
type Paints = Readonly<Record<string, { readonly style: object; readonly resource: number } | undefined>>;

class Tape implements Observer {
  readonly resources: Resources;
  readonly #context: Context;
  #calls: RecordedCall[] = [];
  #paints: Paints = {};
  #savedPaints: Paints[] = [];
  #failure: RecordingError | undefined;

  constructor(context: Context) {
    this.#context = context;
    this.resources = new Resources(context);
  }

  prepare(call: Call): () => void {
    if (this.#failure) return () => {};
    if (isDrawing(call[0])) this.#refreshPaints();
    const stored = this.#store(call);
    return () => this.#add(call, stored);
  }

  /** Nothing before a resize can show, so the recording starts again. */
  resized(): void {
    this.#calls = [];
    this.#paints = {};
    this.#savedPaints = [];
  }

  failed(cause: unknown): void {
    const message = `Call ${this.#calls.length} could not be recorded: ${(cause as Error).message}`;
    this.#failure ??= new RecordingError(message, { cause });
  }

  /** Writes down what a context that is already in use shows and has set. */
  catchUp(): void {
    const context = this.#context;
    const write = (name: string, ...args: unknown[]): void => this.prepare(normalizeCall(name, args))();
    const picture = readPicture(context);
    const blankAlpha = this.#options().alpha === false ? 255 : 0;
    if (picture.data.some((level, i) => level !== (i % 4 === 3 ? blankAlpha : 0))) write("putImageData", picture, 0, 0);
    for (const [name, initial] of Object.entries(PROPERTIES)) {
      const value = Reflect.get(context, name);
      if (value !== undefined && value !== initial) write(name, value);
    }
    if (context.getLineDash?.().length) write("setLineDash", context.getLineDash());
    const transform = transformOf(context);
    if (!isSameTransform(transform, IDENTITY)) write("setTransform", ...entriesOf(transform));
  }

  recording(): Recording {
    if (this.#failure) throw this.#failure;
    const { width, height } = this.#context.canvas;
    const [contextOptions, resources, calls] = [this.#options(), [...this.resources.list], [...this.#calls]];
    return { format: FORMAT, version: VERSION, width, height, contextOptions, resources, calls };
  }

  #options(): ContextOptions {
    const { alpha, colorSpace = "srgb", colorType, gammaCorrect } = this.#context.getContextAttributes?.() ?? {};
    return {
      ...(alpha === false && { alpha }),
      ...(colorSpace !== "srgb" && { colorSpace }),
      ...(colorType === "float16" && { colorType }),
      ...(gammaCorrect && { gammaCorrect }),
    };
  }

  #store([name, ...args]: Call): RecordedCall {
    const takesImage = overloadsOf(name)[0][0] === "i";
    const stored = args.map((value) => {
      if (typeof value === "number") return storeNumber(value);
      if (typeof value !== "object") return value as string | boolean;
      if (Array.isArray(value)) return value.map(storeNumber);
      if (takesImage) return this.resources.image(value as Context["canvas"]);
      return isPaintProperty(name) ? this.resources.paint(value as object) : this.resources.path(value as object);
    });
    return [name, ...stored];
  }

  #add([name, value]: Call, stored: RecordedCall): void {
    if (this.#calls.length === MAX_CALLS) throw new Error(`a recording is limited to ${MAX_CALLS} calls`);
    this.#calls.push(stored);
    if (name === "save" || name === "beginLayer") this.#savedPaints.push(this.#paints);
    else if (name === "restore" || name === "endLayer") this.#paints = this.#savedPaints.pop() ?? this.#paints;
    else if (name === "reset") [this.#paints, this.#savedPaints] = [{}, []];
    else if (isPaintProperty(name) && typeof value === "object") {
      this.#paints = { ...this.#paints, [name]: { style: value as object, ...(stored[1] as { resource: number }) } };
    } else if (isPaintProperty(name) && this.#paints[name] && typeof Reflect.get(this.#context, name) === "string") {
      this.#paints = { ...this.#paints, [name]: undefined };
    }
  }

  /** A gradient or pattern can change after it is assigned. The recording then assigns its new self. */
  #refreshPaints(): void {
    for (const [name, paint] of Object.entries(this.#paints)) {
      if (!paint) continue;
      const reference = this.resources.paint(paint.style);
      if (reference.resource !== paint.resource) this.#add([name, paint.style], [name, reference]);
    }
  }
}

/**
 * Starts to capture everything that is drawn with `context`, which goes on working as before. Its picture, styles and
 * transform so far are taken over; its path, clip and saved states cannot be read, so record from the start.
 */
export function record(context: AnyContext | AnyCanvas): Recorder {
  const target = toContext(context, "record()");
  const tape = new Tape(target);
  tape.catchUp();
  const undoings = [observe(target, tape, canvasBehind(target)), ...tape.resources.followPaints()];
  let last: Recording | undefined;
  return {
    toJSON: () => last ?? tape.recording(),
    stop() {
      for (const undo of undoings.splice(0)) undo();
      last ??= tape.recording();
      return last;
    },
  };
}
