import { EventEmitter } from "node:events";
import type { RequestOptions } from "node:https";
import { fileURLToPath } from "node:url";
import {
  type ImageLocation,
  loadImage as loadStandardImage,
  Image as StandardImage,
  setSource,
} from "../../../api/image.ts";
import { defineInterface, toDictionary } from "../../../api/webidl.ts";
import { imageSettings } from "../../../codecs/settings.ts";
import { unsupported } from "../lacking.ts";
import { adopt } from "./adopt.ts";
import { isSharp, type Sharp } from "./sharp.ts";

type Handler<Value> = ((this: Image, value: Value) => unknown) | null;
type Listener = Parameters<EventEmitter["on"]>[1];

const OWN = Symbol("own");

interface OwnState {
  /** What `src` gives in place of the source. */
  name?: string | undefined;
  readonly handlers: Partial<Record<"load" | "error", Listener | undefined>>;
  /** The types of event that are passed on to the emitter's listeners. */
  readonly relayed: Set<string | symbol>;
}

/** The standard Image, less the members whose types differ here. */
const BaseImage: new (
  width?: number,
  height?: number,
) => Omit<StandardImage, "src" | "onload" | "onerror" | "decode" | "complete"> = StandardImage;

const inherited = (image: Image, name: "src" | "complete"): unknown =>
  Reflect.get(StandardImage.prototype, name, image);

function stateOf(image: Image): OwnState {
  image[OWN] ??= { handlers: {}, relayed: new Set() };
  return image[OWN];
}

/** An image that nothing listens to is not kept for its events, so each type is relayed only from its first listener on. */
function relayed(image: Image, type: string | symbol): Image {
  const { relayed } = stateOf(image);
  if ((type !== "load" && type !== "error") || relayed.has(type)) return image;
  relayed.add(type);
  image.addEventListener(type, (event) => {
    if (image.listenerCount(type) > 0) image.emit(type, Reflect.get(event, "error") ?? image);
  });
  return image;
}

function setHandler(image: Image, type: "load" | "error", handler: unknown): void {
  const { handlers } = stateOf(image);
  if (handlers[type]) image.off(type, handlers[type]);
  handlers[type] = typeof handler === "function" ? (handler as Listener) : undefined;
  if (handlers[type]) image.on(type, handlers[type]);
}

/** sharp may be set to give raw pixels, which say nothing of their size. */
const toLocation = (source: ImageLocation | Sharp): ImageLocation =>
  isSharp(source) ? source.clone().png({ compressionLevel: 0 }) : source;

export interface Image extends Omit<EventEmitter, "on" | "addListener" | "prependListener"> {}

/** The standard Image, which is also an EventEmitter. "load" gives the image, and "error" the error. */
export class Image extends BaseImage {
  static {
    defineInterface(Image, "HTMLImageElement", [EventEmitter]);
  }

  /** @internal */
  declare [OWN]: OwnState | undefined;

  /** `name` is what `src` then gives. */
  constructor(source?: ImageLocation | number, name?: number | string) {
    const isSized = typeof source === "number";
    super(...(isSized ? [source, name as number] : []));
    if (isSized || source === undefined) return;
    this.src = source;
    stateOf(this).name = name === undefined ? undefined : `${name}`;
  }

  /** Bytes and `data:` URLs fire their events during the assignment, if something listens by then. */
  get src(): string {
    const source = this[OWN]?.name ?? inherited(this, "src");
    if (typeof source !== "string") return "::Buffer::";
    return source.startsWith("file:") ? fileURLToPath(source) : source;
  }

  set src(source: ImageLocation) {
    stateOf(this).name = undefined;
    const isAtHand = ArrayBuffer.isView(source) || (typeof source === "string" && /^\s*data:/i.test(source));
    setSource(this as unknown as StandardImage, toLocation(source), isAtHand || imageSettings.syncEvents);
  }

  /** False while there is no source. */
  get complete(): boolean {
    return inherited(this, "src") !== "" && (inherited(this, "complete") as boolean);
  }

  get onload(): Handler<Image> {
    return this[OWN]?.handlers.load ?? null;
  }

  set onload(handler: Handler<Image>) {
    setHandler(this, "load", handler);
  }

  get onerror(): Handler<Error> {
    return this[OWN]?.handlers.error ?? null;
  }

  set onerror(handler: Handler<Error>) {
    setHandler(this, "error", handler);
  }

  on(type: string | symbol, listener: Listener): this {
    EventEmitter.prototype.on.call(relayed(this, type), type, listener);
    return this;
  }

  addListener(type: string | symbol, listener: Listener): this {
    return this.on(type, listener);
  }

  prependListener(type: string | symbol, listener: Listener): this {
    EventEmitter.prototype.prependListener.call(relayed(this, type), type, listener);
    return this;
  }

  /** Resolves to the image. */
  async decode(): Promise<this> {
    await StandardImage.prototype.decode.call(this);
    return this;
  }

  /** Lets go of the pixels. */
  dispose(): void {
    this.src = "";
  }

  async release(): Promise<void> {
    this.dispose();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.release();
  }
}

/** @internal Where the standard draws nothing, skia-canvas throws. */
export function checkLoaded<Source>(source: Source): Source {
  if (!(source instanceof Image) || source.complete) return source;
  throw new Error("The image has not loaded: listen for its load event, or await decode()");
}

/** @internal */
export function toRequestOptions(options: (RequestOptions & { body?: unknown }) | undefined): RequestOptions {
  const settings = toDictionary(options, "The options");
  if (settings.body !== undefined) throw unsupported("A request with a body");
  return settings;
}

/** The options are those of `https.get`. The source may also be an image of sharp's. */
export async function loadImage(source: ImageLocation, options?: RequestOptions): Promise<Image> {
  try {
    return adopt(await loadStandardImage(toLocation(source), { requestOptions: toRequestOptions(options) }), Image);
  } catch (error) {
    throw /^Unsupported image type: PDF\b/.test((error as Error).message) ? unsupported("Reading PDF") : error;
  }
}
