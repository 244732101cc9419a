import { viewOfBytes } from "../../codecs/bytes.ts";
import type { Pixels } from "../../color/pixels.ts";
import type { Picture } from "../../list/picture.ts";
import { SurfaceBitmap } from "../../render/bitmap.ts";
import { inLayout } from "../export/pixels.ts";
import { type DOMRectInit, DOMRectReadOnly } from "../geometry/dom-rect.ts";
import { PICTURE } from "../image-source.ts";
import { defineInterface, domError, toDictionary, toEnum } from "../webidl.ts";

export interface PlaneLayout {
  offset: number;
  stride: number;
}

export interface VideoFrameCopyToOptions {
  format?: "RGBA" | "RGBX" | "BGRA" | "BGRX";
  /** Default: the frame's own, or "srgb" if a `format` is given. */
  colorSpace?: "srgb" | "display-p3";
  rect?: DOMRectInit;
  layout?: PlaneLayout[];
}

const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;

/** A frame that an `ImageDecoder` gives. It can be drawn like an image. */
export class VideoFrame {
  /** In microseconds. A still picture has no duration. */
  readonly timestamp: number;
  readonly duration: number | null;
  /** Null once closed. */
  #pixels: Pixels<Uint8Array> | null;
  #bitmap: SurfaceBitmap | undefined;

  static {
    defineInterface(VideoFrame, "VideoFrame");
  }

  /** @internal */
  constructor(pixels: Pixels<Uint8Array>, timestamp: number, duration: number | null) {
    this.#pixels = pixels;
    this.timestamp = timestamp;
    this.duration = duration;
  }

  /** With straight alpha. */
  get format(): "RGBA" | null {
    return this.#pixels && "RGBA";
  }

  get codedWidth(): number {
    return this.#pixels?.width ?? 0;
  }

  get codedHeight(): number {
    return this.#pixels?.height ?? 0;
  }

  get displayWidth(): number {
    return this.codedWidth;
  }

  get displayHeight(): number {
    return this.codedHeight;
  }

  /** Not in the standard. Every other image has them. */
  get width(): number {
    return this.codedWidth;
  }

  get height(): number {
    return this.codedHeight;
  }

  get codedRect(): DOMRectReadOnly | null {
    return this.#pixels && new DOMRectReadOnly(0, 0, this.codedWidth, this.codedHeight);
  }

  get visibleRect(): DOMRectReadOnly | null {
    return this.codedRect;
  }

  get colorSpace(): { primaries: "bt709" | "smpte432"; transfer: "iec61966-2-1"; matrix: "rgb"; fullRange: true } {
    const primaries = this.#pixels?.colorSpace === "display-p3" ? "smpte432" : "bt709";
    return { primaries, transfer: "iec61966-2-1", matrix: "rgb", fullRange: true };
  }

  allocationSize(options?: VideoFrameCopyToOptions): number {
    const { offset, stride, height } = this.#placeOf(options);
    return offset + stride * height;
  }

  async copyTo(
    destination: ArrayBufferView | ArrayBufferLike,
    options?: VideoFrameCopyToOptions,
  ): Promise<PlaneLayout[]> {
    const { x, y, width, height, offset, stride } = this.#placeOf(options);
    const bytes = viewOfBytes(destination);
    const needed = offset + stride * height;
    if (!bytes || bytes.length < needed)
      throw new TypeError(`The destination must be a buffer of ${needed} bytes or more`);
    const own = this.#open();
    const format = toEnum(options?.format, ["RGBA", "RGBX", "BGRA", "BGRX"], "format", "RGBA");
    const colorSpace = toEnum(
      options?.colorSpace,
      ["srgb", "display-p3", own.colorSpace],
      "colorSpace",
      options?.format ? "srgb" : own.colorSpace,
    );
    const { data } = colorSpace === own.colorSpace ? own : this.#drawn().read(colorSpace);
    const layout = {
      order: format[0] === "B" ? "bgra" : "rgba",
      alpha: format[3] === "X" ? "dropped" : "straight",
    } as const;
    for (let row = 0, from = 4 * (y * own.width + x); row < height; row++, from += 4 * own.width) {
      bytes.set(inLayout(data.slice(from, from + 4 * width), layout), offset + row * stride);
    }
    return [{ offset, stride }];
  }

  clone(): VideoFrame {
    return new VideoFrame(this.#open(), this.timestamp, this.duration);
  }

  close(): void {
    this.#pixels = null;
    this.#bitmap = undefined;
  }

  /** @internal */
  [PICTURE](): Picture {
    return this.#drawn();
  }

  #drawn(): SurfaceBitmap {
    this.#bitmap ??= SurfaceBitmap.of(this.#open());
    return this.#bitmap;
  }

  #open(): Pixels<Uint8Array> {
    if (!this.#pixels) throw domError("InvalidStateError", "The VideoFrame is closed");
    return this.#pixels;
  }

  /** What part is copied, and where to. */
  #placeOf(options: VideoFrameCopyToOptions | undefined) {
    const whole = this.#open();
    const { rect = whole as DOMRectInit, layout } = toDictionary(options, "The options");
    const { x = 0, y = 0, width = 0, height = 0 } = rect;
    if (![x, y, width - 1, height - 1, whole.width - x - width, whole.height - y - height].every(isCount)) {
      throw new TypeError("The rect must be whole pixels inside the frame");
    }
    const [{ offset, stride }] = layout?.length ? layout : [{ offset: 0, stride: 4 * width }];
    if ((layout && layout.length !== 1) || !isCount(offset) || !isCount(stride - 4 * width)) {
      throw new TypeError(`The layout must be one plane, with a stride of ${4 * width} or more`);
    }
    return { x, y, width, height, offset, stride };
  }
}
