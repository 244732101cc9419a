// The way an SVG file becomes a drawing:
//   1. readDocument  bytes to elements                                          xml/
//   2. Cascade       each element's style                                       style/
//   3. Page.resolve  a plain tree, with no CSS, units or references             resolve/, text/, tree.ts
//   4. drawTree      a drawing list                                             draw.ts
import { explained, isDamage, type Size } from "../codecs/raster.ts";
import { checkImageSize } from "../codecs/settings.ts";
import { type ColorFormat, DEFAULT_FORMAT, gamutOf } from "../color/format.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { Drawing } from "../list/picture.ts";
import { drawTree } from "./draw.ts";
import { Budget } from "./limits.ts";
import { LinkedFiles } from "./linked-files.ts";
import { concreteSize, Page } from "./resolve/page.ts";
import type { Host } from "./resolve/scope.ts";
import { groupOf } from "./tree.ts";
import { readDocument } from "./xml/document.ts";

const toPixels = (side: number): number => (side > 0 ? Math.max(Math.round(side), 1) : 0);

export interface Showing {
  /** What an image without a size of its own is fitted to. */
  readonly room?: Size | undefined;
  /** The size to stretch it to. */
  readonly size?: Size | undefined;
  /** Whether to stretch it to whole pixels. */
  readonly isWhole?: boolean;
  /** Of the canvas. The image takes its gamut and its precision, but always blends as in a browser. */
  readonly format?: ColorFormat | undefined;
}

export class SvgImage {
  readonly isVector = true;
  /** The natural size, in whole pixels. */
  readonly width: number;
  readonly height: number;
  readonly #page: Page;
  readonly #decodeBitmap: Host["decodeBitmap"];
  readonly #files = new LinkedFiles();
  #host: Host | undefined;
  #hostKey = "";
  #drawing: Drawing | undefined;
  #drawingKey = "";

  /** `fragment` is that of its URL. Throws if the file is malformed or past a limit. */
  constructor(file: Uint8Array, decodeBitmap: Host["decodeBitmap"], fragment = "", awaitsFiles = false) {
    this.#decodeBitmap = decodeBitmap;
    const host = this.#newHost();
    this.#page = explained("SVG", () => new Page(readDocument(file, host.budget), fragment, host));
    const { width, height } = concreteSize(this.#page.natural);
    [this.width, this.height] = [toPixels(width), toPixels(height)];
    if (width > 0 && height > 0) checkImageSize("SVG", this.width, this.height);
    this.#tryDrawing();
    if (!awaitsFiles) this.#files.warnOfMissing();
  }

  /** Asks for each file that it links to, and for those that they do. */
  async readLinked(read: (url: string) => Promise<Uint8Array | null>): Promise<void> {
    while (await explained("SVG", () => this.#files.askFor(read))) {
      this.#hostKey = "";
      this.#tryDrawing();
    }
    this.#files.warnOfMissing();
  }

  #newHost(): Host {
    return { budget: new Budget(), files: this.#files, decodeBitmap: this.#decodeBitmap, fontChecks: [] };
  }

  #tryDrawing(): void {
    try {
      this.drawing({});
    } catch (error) {
      // What its fonts lack may be there by the time that it is drawn, which tries again.
      if (error instanceof RangeError || isDamage((error as Error).cause)) throw error;
    }
  }

  /** Null if it has no area. Text is laid out again if fonts have come or gone. */
  drawing({ room, size, isWhole, format: { colorSpace, isReference } = DEFAULT_FORMAT }: Showing): Drawing | null {
    const box = concreteSize(this.#page.natural, size ? undefined : room);
    const { width, height } = size ?? (isWhole ? { width: toPixels(box.width), height: toPixels(box.height) } : box);
    if (!(width > 0 && height > 0 && box.width > 0 && box.height > 0)) return null;
    const hostKey = this.#page.isScalable ? "any" : `${box.width} ${box.height}`;
    const drawingKey = `${box.width} ${box.height} ${width} ${height} ${gamutOf(colorSpace)} ${!isReference}`;
    const isCurrent = hostKey === this.#hostKey && !this.#host?.fontChecks.some((hasChanged) => hasChanged());
    if (isCurrent && drawingKey === this.#drawingKey) return this.#drawing as Drawing;

    const host = (isCurrent && this.#host) || this.#newHost();
    const stretch = Matrix.IDENTITY.scale(width / box.width, height / box.height);
    const format = { ...DEFAULT_FORMAT, colorSpace: gamutOf(colorSpace), isReference };
    this.#drawing = explained("SVG", () =>
      drawTree(groupOf([this.#page.resolve(box.width, box.height, host)], stretch), width, height, format),
    );
    [this.#host, this.#hostKey, this.#drawingKey] = [host, hostKey, drawingKey];
    return this.#drawing;
  }
}
