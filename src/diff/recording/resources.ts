import type { GradientPaint, PatternPaint } from "../../list/style.ts";
import {
  type Context,
  entriesOf,
  IDENTITY,
  perform,
  pictureSpace,
  readPicture,
  scratchContext,
} from "../calls/context.ts";
import { matrixEntries } from "../calls/normalize.ts";
import { intercept } from "../calls/observe.ts";
import { isSamePicture, type Picture } from "../picture.ts";
import { toPngBase64 } from "../png.ts";
import {
  GRADIENT_ARGUMENTS,
  type GradientResource,
  type ImageResource,
  MAX_IMAGE_PIXELS,
  type PatternResource,
  type Resource,
  type ResourceReference,
} from "./format.ts";
import { describeGradient, describePath, identityOfPixels, ownPaint, pixelsOfPattern } from "./own-objects.ts";

type Space = ImageResource["colorSpace"];

interface Source {
  readonly width: number;
  readonly height: number;
  readonly naturalWidth?: number;
  readonly naturalHeight?: number;
  readonly colorSpace?: string;
  readonly data?: unknown;
}

const BLANK: Picture = { width: 1, height: 1, data: new Uint8Array(4) };

const repetitionOf = ({ repeatX, repeatY }: PatternPaint): string =>
  ["no-repeat", "repeat-x", "repeat-y", "repeat"][Number(repeatX) + 2 * Number(repeatY)];

/** Takes snapshots of the paths, paints and images that a context is given. Equal ones are stored once. */
export class Resources {
  readonly list: Resource[] = [];
  readonly #context: Context;
  readonly #indices = new Map<string, number>();
  /** What is known of each paint made by this context, as a function because storing its image may fail. */
  readonly #paints = new WeakMap<object, () => GradientResource | PatternResource>();
  /** By one of our immutable paints or pictures. */
  readonly #unchanging = new WeakMap<object, ResourceReference>();
  /** Comparing pixels with the last that an object had is much cheaper than encoding them. */
  readonly #lastPixels = new WeakMap<object, [Picture, ResourceReference]>();
  #pixels = 0;

  constructor(context: Context) {
    this.#context = context;
  }

  path(path: object): ResourceReference {
    return this.#store(describePath(path));
  }

  paint(style: object): ResourceReference {
    const own = ownPaint(style);
    const describe = this.#paints.get(style);
    if (own) return this.#once(own, () => this.#store(describe?.() ?? this.#describeOwn(style, own)));
    if (describe) return this.#store(describe());
    throw new Error("a gradient or pattern of another library must be made by the recorded context, after record()");
  }

  /** Takes ImageData too. */
  image(source: Source): ResourceReference {
    const snapshot = (): ResourceReference => {
      const isImageData = typeof source.data === "object";
      const ownSpace = source.colorSpace?.startsWith("display-p3") ? "display-p3" : "srgb";
      const space = isImageData ? ownSpace : pictureSpace(this.#context);
      const picture = this.#read(source, isImageData, space);
      const [last, reference] = this.#lastPixels.get(source) ?? [];
      if (last && reference && isSamePicture(last, picture)) return reference;
      const stored = this.#storePicture(picture, space);
      this.#lastPixels.set(source, [picture, stored]);
      return stored;
    };
    const identity = identityOfPixels(source);
    return identity ? this.#once(identity, snapshot) : snapshot();
  }

  /** Paints do not show what they hold, so their making is followed. Returns functions that end it. */
  followPaints(): (() => void)[] {
    const follow = (method: string, track: (paint: object, args: unknown[]) => void): (() => void) =>
      intercept(this.#context, method, (proceed, args) => {
        const paint = proceed(...args);
        if (paint) track(paint, args);
        return paint;
      });
    return [
      ...Object.keys(GRADIENT_ARGUMENTS).map((method) =>
        follow(method, (gradient, args) => this.#trackGradient(gradient, method, args)),
      ),
      // Our own patterns hold their pixels where they can be read.
      follow("createPattern", (pattern, args) => ownPaint(pattern) || this.#trackPattern(pattern, args)),
    ];
  }

  #trackGradient(gradient: object, method: string, given: unknown[]): void {
    const args = given.slice(0, GRADIENT_ARGUMENTS[method]).map((value) => Number(value) || 0);
    const stops: [number, string][] = [];
    this.#paints.set(gradient, () => ({ type: "gradient", method, args, stops: [...stops] }));
    intercept(gradient, "addColorStop", (proceed, stop) => {
      proceed(...stop);
      stops.push([Number(stop[0]), String(stop[1])]);
    });
  }

  #trackPattern(pattern: object, [source, repetition]: unknown[]): void {
    const space = pictureSpace(this.#context);
    const picture = this.#read(source as Source, false, space);
    let transform = entriesOf(IDENTITY);
    this.#paints.set(pattern, () => ({
      type: "pattern",
      image: this.#once(picture, () => this.#storePicture(picture, space)),
      repetition: String(repetition || "repeat"),
      transform,
    }));
    intercept(pattern, "setTransform", (proceed, args) => {
      proceed(...args);
      const entries = matrixEntries(args[0]);
      if (entries.every(Number.isFinite)) transform = entries;
    });
  }

  #describeOwn(style: object, paint: GradientPaint | PatternPaint): Resource {
    if (paint.kind !== "pattern") return describeGradient(style, paint);
    const space = pictureSpace(this.#context);
    const image = this.#once(paint.picture, () => this.#storePicture(pixelsOfPattern(paint, space), space));
    return { type: "pattern", image, repetition: repetitionOf(paint), transform: entriesOf(paint.transform) };
  }

  #read(source: Source, isImageData: boolean, colorSpace: Space): Picture {
    const [width, height] = [source.naturalWidth ?? source.width, source.naturalHeight ?? source.height];
    // An image that has not loaded draws nothing.
    if (!(width > 0 && height > 0)) return BLANK;
    if (isImageData && source.colorSpace?.endsWith("linear") !== true) {
      const data = source.data as Uint8ClampedArray;
      if (data.BYTES_PER_ELEMENT === 1) return { width, height, data: data.slice() };
    }
    const scratch = scratchContext(this.#context, width, height, { colorSpace });
    perform(scratch, [isImageData ? "putImageData" : "drawImage", source, 0, 0]);
    return readPicture(scratch);
  }

  #storePicture(picture: Picture, colorSpace: Space): ResourceReference {
    const { width, height } = picture;
    return this.#store({ type: "image", width, height, colorSpace, png: toPngBase64(picture) });
  }

  #once(key: object, store: () => ResourceReference): ResourceReference {
    const reference = this.#unchanging.get(key) ?? store();
    this.#unchanging.set(key, reference);
    return reference;
  }

  #store(resource: Resource): ResourceReference {
    const key = JSON.stringify(resource);
    if (!this.#indices.has(key)) {
      if (resource.type === "image") this.#pixels += resource.width * resource.height;
      if (this.#pixels > MAX_IMAGE_PIXELS)
        throw new Error(`its images are past the limit of ${MAX_IMAGE_PIXELS} pixels`);
      this.#indices.set(key, this.list.push(resource) - 1);
    }
    return { resource: this.#indices.get(key) as number };
  }
}
