import { imageSettings } from "../codecs/settings.ts";
import type { Picture } from "../list/picture.ts";
import { type ReadLimits, TooEarlyError } from "../platform/images.ts";
import { once } from "../support/once.ts";
import type { Backing } from "./backing.ts";
import type { BitmapMembers } from "./dom-types.ts";
import { Announcement } from "./image-events.ts";
import type { FilePicture, SlowFile } from "./image-file.ts";
import { PICTURE } from "./image-source.ts";
import { warnOfUnknown } from "./options.ts";
import { defineInterface, domError, hasSlot, requireSlot, toDictionary } from "./webidl.ts";

/** The decoders, and all that leads to them. */
export const imageFiles = once(() => require("./image-file.ts") as typeof import("./image-file.ts"));

/** A path, a `file:`, `data:` or http(s) URL, SVG markup, or a file's bytes. */
export type ImageLocation = string | URL | ArrayBufferView | ArrayBufferLike | Blob | AsyncIterable<Uint8Array>;

/** Nothing leaves it out. */
type LinkedFile = ArrayBufferView | ArrayBufferLike | null | undefined;

export interface LoadImageOptions extends Partial<ReadLimits> {
  alt?: string;
  /** In Node, options for `http.get`, such as `headers` and `agent`. */
  requestOptions?: object;
  /** Supplies an image or a font that an SVG file links to, by its URL as written. Without it none is read. */
  readLinked?: (url: string) => LinkedFile | Promise<LinkedFile>;
}

const LOAD_OPTIONS: (keyof LoadImageOptions)[] = [
  "alt",
  "requestOptions",
  "readLinked",
  "allowNetwork",
  "maxBytes",
  "timeout",
  "maxRedirects",
];

/** Emptied once the file is decoded, or a synchronous loop would keep every image's pixels until its turn ended. */
interface Undecoded {
  readonly file: SlowFile;
  readonly request: ImageRequest | null;
}

/** Of the files that have been put off in this turn. Past the bound, they are decoded at once. */
let putOffBytes = 0;
const MOST_PUT_OFF_BYTES = 32 * 2 ** 20;

async function decodeAfterTurn(undecoded: Undecoded): Promise<void> {
  await undefined;
  putOffBytes = 0;
  const { file, request } = undecoded;
  if (request?.isAwaited) await request.decodeLater(file);
  else request?.decodeNow();
}

/**
 * One setting of `src`. It has a picture or an error as soon as it is done. A large file that is at hand counts as
 * done too, but is decoded only when that is looked at or the caller's turn ends: by then, it may have been awaited.
 */
class ImageRequest {
  /** Neither promise rejects. */
  readonly done: Promise<void>;
  /** Whether it ended within the constructor. */
  readonly wasImmediate: boolean;
  private outcome: { picture?: FilePicture; error?: Error } | undefined;
  private undecoded: Undecoded | undefined;

  constructor(
    readonly source: ImageLocation,
    options: LoadImageOptions,
    /** Lets a worker decode it. */
    public isAwaited = false,
  ) {
    this.done = this.load(options);
    this.wasImmediate = (this.outcome ?? this.undecoded) !== undefined;
  }

  get picture(): FilePicture | undefined {
    this.decodeNow();
    return this.outcome?.picture;
  }

  get error(): Error | undefined {
    this.decodeNow();
    return this.outcome?.error;
  }

  get hasEnded(): boolean {
    return this.outcome !== undefined;
  }

  get wasTooEarly(): boolean {
    return this.outcome?.error instanceof TooEarlyError;
  }

  /** Runs to its end within the call, unless the bytes or a worker must be waited for. */
  private async load(options: LoadImageOptions): Promise<void> {
    try {
      const read = imageFiles().readSource(this.source, options);
      const file = "then" in read ? await read : read;
      const slow = imageFiles().asSlowFile(file);
      if (!slow) {
        const awaitsFiles = options.readLinked !== undefined;
        const picture = imageFiles().decodePicture(file, this.source, awaitsFiles);
        if (awaitsFiles && picture.isVector) await imageFiles().readLinked(picture, options);
        return this.end({ picture });
      }
      if (file !== read || this.isAwaited) return await this.decodeLater(slow);
      if (putOffBytes > MOST_PUT_OFF_BYTES) return this.end({ picture: slow.decode() });
      putOffBytes += file.length;
      this.undecoded = { file: slow, request: this };
      return decodeAfterTurn(this.undecoded);
    } catch (error) {
      this.fail(error);
    }
  }

  async decodeLater(file: SlowFile): Promise<void> {
    await file.decodeLater().then(
      (picture) => this.end({ picture }),
      (error) => this.fail(error),
    );
  }

  decodeNow(): void {
    try {
      if (this.undecoded) this.end({ picture: this.undecoded.file.decode() });
    } catch (error) {
      this.fail(error);
    }
  }

  private fail(error: unknown): void {
    this.end({ error: (error as Error | undefined) ?? new Error("Cannot load the image") });
  }

  private end(outcome: { picture?: FilePicture; error?: Error }): void {
    this.outcome ??= outcome;
    if (this.undecoded) Object.assign(this.undecoded, { file: null, request: null });
    this.undecoded = undefined;
  }
}

const STATE = Symbol("image");

interface ImageState {
  request?: ImageRequest;
  announcement?: Announcement;
  onload?: Image["onload"];
  onerror?: Image["onerror"];
  /** The types of event that listeners have been added for. */
  listened?: Set<string>;
  alt: string;
  /** As set by the program. */
  width: number | undefined;
  height: number | undefined;
}

const toDimension = (value: unknown): number => Math.max((value as number) | 0, 0);

export interface Image extends BitmapMembers {}

/** The counterpart of an `<img>` element. */
export class Image extends EventTarget {
  /** The bits of `dataMode`. */
  static readonly MODE_IMAGE: number = 1;
  static readonly MODE_MIME: number = 2;
  /** node-canvas's, with no effect. */
  declare dataMode?: number;

  static {
    defineInterface(Image, "HTMLImageElement");
    Object.defineProperty(Image.prototype, "dataMode", { value: Image.MODE_IMAGE, writable: true, configurable: true });
  }

  /** @internal */
  readonly [STATE]: ImageState;

  constructor(width?: number, height?: number) {
    super();
    const given = (value: unknown): number | undefined => (value === undefined ? undefined : toDimension(value));
    this[STATE] = { alt: "", width: given(width), height: given(height) };
  }

  /** Bytes, paths and `data:` URLs are decoded at once. `onload` or `onerror` comes later, unless `syncEvents` is on. */
  get src(): string | Uint8Array {
    const source = this[STATE].request?.source ?? "";
    return source instanceof URL ? source.href : (source as string | Uint8Array);
  }

  set src(source: ImageLocation) {
    setSource(this, source, imageSettings.syncEvents);
  }

  get onload(): ((this: Image, event: Event) => unknown) | null {
    return this[STATE].onload ?? null;
  }

  set onload(handler: ((this: Image, event: Event) => unknown) | null) {
    this[STATE].onload = handler;
    joinIfHeard(this);
  }

  /** Gets the error that says what went wrong. */
  get onerror(): ((this: Image, error: Error) => unknown) | null {
    return this[STATE].onerror ?? null;
  }

  set onerror(handler: ((this: Image, error: Error) => unknown) | null) {
    this[STATE].onerror = handler;
    joinIfHeard(this);
  }

  /** @internal */
  override addEventListener(...values: Parameters<EventTarget["addEventListener"]>): void {
    super.addEventListener(...values);
    this[STATE].listened ??= new Set();
    this[STATE].listened.add(`${values[0]}`);
    joinIfHeard(this);
  }

  get alt(): string {
    return this[STATE].alt;
  }

  set alt(value: string) {
    this[STATE].alt = `${value}`;
  }

  get currentSrc(): string {
    requireSlot(this[STATE]);
    const { src } = this;
    return typeof src === "string" ? src : "";
  }

  get complete(): boolean {
    const { request } = this[STATE];
    return !request || request.picture !== undefined || request.error !== undefined;
  }

  get naturalWidth(): number {
    return this[STATE].request?.picture?.width ?? 0;
  }

  get naturalHeight(): number {
    return this[STATE].request?.picture?.height ?? 0;
  }

  /** The natural width, unless another is set. Only an SVG image is drawn at the size that is set. */
  get width(): number {
    return this[STATE].width ?? this.naturalWidth;
  }

  set width(value: number) {
    this[STATE].width = toDimension(value);
  }

  get height(): number {
    return this[STATE].height ?? this.naturalHeight;
  }

  set height(value: number) {
    this[STATE].height = toDimension(value);
  }

  /** Settles after `onload` or `onerror`. */
  async decode(): Promise<void> {
    const earlier = this[STATE].request;
    if (earlier?.wasTooEarly) this.src = earlier.source;
    const { request, announcement } = this[STATE];
    if (!request) throw domError("EncodingError", "The image has no source");
    request.isAwaited = true;
    await announcement?.fired();
    if (request !== this[STATE].request) throw domError("EncodingError", "The image's source changed while it loaded");
    if (request.error) throw domError("EncodingError", request.error.message);
  }

  /** @internal */
  [PICTURE](target?: Backing, isTile = false): Picture | null {
    const { picture, error } = this[STATE].request ?? {};
    if (error) throw domError("InvalidStateError", `The image is broken. ${error.message}`);
    if (!picture?.isVector) return picture ?? null;
    // Setting an SVG image's size is how programs for other Node canvases choose its resolution.
    const isSized = (this[STATE].width ?? this[STATE].height) !== undefined;
    const size = isSized ? { width: this.width, height: this.height } : undefined;
    return picture.drawing({ size, room: target, isWhole: isTile || !target, format: target?.format });
  }
}

/** `firesAtOnce` is for a source that need not be waited for, and an image that has its listeners already. */
export function setSource(image: Image, source: ImageLocation, firesAtOnce: boolean): void {
  const request = source === "" || source == null ? undefined : new ImageRequest(source, {});
  const state = image[STATE];
  state.announcement?.cancel();
  state.request = request;
  state.announcement = request && new Announcement(request.done, request.hasEnded);
  if (firesAtOnce && request?.wasImmediate && isHeard(image, request)) {
    state.announcement?.cancel();
    fireEvents(image);
  } else joinIfHeard(image);
}

function isHeard(image: Image, { error }: ImageRequest): boolean {
  return Boolean(image[STATE].listened?.has(error ? "error" : "load") || (error ? image.onerror : image.onload));
}

function joinIfHeard(image: Image): void {
  const { announcement, request, listened } = image[STATE];
  if (!request || !(listened || image.onload || image.onerror)) return;
  announcement?.join(() => fireEvents(image), request.wasImmediate && !request.error && isHeard(image, request));
}

function fireEvents(image: Image): void {
  const error = image[STATE].request?.error;
  const event = error ? Object.assign(new Event("error"), { error, message: error.message }) : new Event("load");
  image.dispatchEvent(event);
  if (error) image[STATE].onerror?.call(image, error);
  else image[STATE].onload?.call(image, event);
}

/** Resolves to an image that is ready to draw. `options` override the limits of `configureImages` for this one. */
export async function loadImage(source: ImageLocation | Image, options?: LoadImageOptions): Promise<Image> {
  const settings = toDictionary(options, "The options");
  warnOfUnknown(settings, "loadImage", LOAD_OPTIONS);
  let request = hasSlot<Image>(source, STATE) ? source[STATE].request : new ImageRequest(source, settings, true);
  if (request?.wasTooEarly) request = new ImageRequest(request.source, settings, true);
  if (!request) throw new TypeError("The image to load has no source");
  request.isAwaited = true;
  await request.done;
  if (request.error) throw request.error;
  const image = new Image();
  image[STATE].request = request;
  image.alt = settings.alt ?? "";
  return image;
}
