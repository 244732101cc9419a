import { checkSize } from "../color/pixels.ts";
import { Renderer } from "../render/renderer.ts";
import { DEFAULT_FORMAT, Surface, type SurfaceFormat } from "../render/surface.ts";
import { pictureOfSurface, type SourcePicture } from "./image-source.ts";
import { domError } from "./webidl.ts";

/** The slot in which a canvas keeps its Backing. */
export const BACKING = Symbol("backing");

/** A canvas's size and pixels. Nothing is made until the first use, so creating and resizing are cheap. */
export class Backing {
  width: number;
  height: number;
  format = DEFAULT_FORMAT;
  private made: Renderer | null = null;

  constructor(width: number, height: number) {
    this.width = width;
    this.height = height;
    this.checkSize(width, height);
  }

  get renderer(): Renderer {
    return this.made ?? this.makeRenderer();
  }

  get layerDepth(): number {
    return this.made?.layerDepth ?? 0;
  }

  /** The pixels, for `action` to read or replace. While a layer is open they are unfinished, and that is an error. */
  surface(action: string): Surface {
    if (this.layerDepth > 0) throw domError("InvalidStateError", `Cannot ${action} while the canvas has an open layer`);
    return this.renderer.surface;
  }

  picture(): SourcePicture {
    this.checkNotEmpty();
    return pictureOfSurface(this.surface("use a canvas as an image"), true);
  }

  /** Gives the pixels away, and goes on with blank ones. */
  takeSurface(action: string): Surface {
    const surface = this.surface(action);
    this.checkNotEmpty();
    this.made = null;
    return surface;
  }

  checkSize(width: number, height: number, format = this.format): void {
    checkSize("A canvas", width, height, format.isFloat);
  }

  setFormat(format: SurfaceFormat): void {
    this.checkSize(this.width, this.height, format);
    this.format = format;
    this.made = null;
  }

  /** Leaves the canvas blank, at the new size. */
  resize(width: number, height: number): void {
    this.clear();
    if (width !== this.width || height !== this.height) this.made = null;
    this.width = width;
    this.height = height;
  }

  /** Also drops open layers. */
  clear(): void {
    this.made?.reset();
  }

  private checkNotEmpty(): void {
    if (this.width === 0 || this.height === 0) {
      throw domError("InvalidStateError", `A canvas of ${this.width}×${this.height} cannot be used as an image`);
    }
  }

  private makeRenderer(): Renderer {
    this.checkSize(this.width, this.height);
    this.made = new Renderer(new Surface(this.width, this.height, this.format));
    return this.made;
  }
}
