// The list's bitmaps, as the rasterizer keeps them.
import type { ColorSpace } from "../color/color.ts";
import type { Pixels } from "../color/pixels.ts";
import type { Bitmap } from "../list/picture.ts";
import { Surface } from "./surface.ts";

export abstract class StoredBitmap implements Bitmap {
  readonly kind = "bitmap";
  abstract readonly width: number;
  abstract readonly height: number;
  abstract readonly byteLength: number;

  /** The pixels that best suit a target of this colour space, good until another bitmap is asked. */
  abstract surface(colorSpace: ColorSpace): Surface;

  read(colorSpace: ColorSpace): Pixels<Uint8Array> {
    return this.surface(colorSpace).toPixels(colorSpace);
  }
}

/** Pixels that nobody will change, or that a canvas shares until it next changes its own. */
export class SurfaceBitmap extends StoredBitmap {
  readonly width: number;
  readonly height: number;
  readonly byteLength: number;
  #surface: Surface;
  #holders = 0;
  #isOwner = false;

  constructor(surface: Surface) {
    super();
    this.width = surface.width;
    this.height = surface.height;
    this.byteLength = surface.byteLength;
    this.#surface = surface;
  }

  static of(pixels: Pixels): SurfaceBitmap {
    return new SurfaceBitmap(Surface.fromPixels(pixels));
  }

  surface(): Surface {
    return this.#surface;
  }

  hold(): void {
    this.#holders++;
  }

  letGo(): void {
    if (--this.#holders === 0 && this.#isOwner) this.#surface.clear();
  }

  /** The canvas is about to change the surface. */
  detach(): void {
    if (this.inherit()) this.#surface = this.#surface.clone();
  }

  /** The canvas is done with the surface. Returns whether this takes it over. */
  inherit(): boolean {
    this.#isOwner = this.#holders > 0;
    return this.#isOwner;
  }
}

const converted = new WeakMap<Bitmap, Surface>();

export function surfaceOfBitmap(bitmap: Bitmap, colorSpace: ColorSpace): Surface {
  if (bitmap instanceof StoredBitmap) return bitmap.surface(colorSpace);
  const surface = converted.get(bitmap) ?? Surface.fromPixels(bitmap.read("srgb"));
  converted.set(bitmap, surface);
  return surface;
}
