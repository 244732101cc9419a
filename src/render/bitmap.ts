// The list's bitmaps, as the rasterizer keeps them.
import type { ColorSpace } from "../color/color.ts";
import type { Pixels } from "../color/pixels.ts";
import type { Bounds } from "../geometry/bounds.ts";
import type { Matrix } from "../geometry/matrix.ts";
import type { Bitmap } from "../list/picture.ts";
import type { Style } from "../list/style.ts";
import type { Box } from "./box.ts";
import type { Layer } from "./layer.ts";
import { Surface } from "./surface.ts";

/** Some or all of a bitmap's pixels, and where in the bitmap they lie. */
export interface Part {
  readonly surface: Surface;
  readonly box: Box;
}

/** How an area of some pixels is laid on the device. Rows that no painted pixel reads may be missing from `image`. */
export interface Placing {
  readonly image: Part;
  readonly area: Box;
  readonly toDevice: Matrix;
}

/** Unless it says otherwise, a bitmap owns all of its pixels for as long as it lives. */
export abstract class StoredBitmap implements Bitmap {
  readonly kind = "bitmap";
  abstract readonly width: number;
  abstract readonly height: number;
  abstract readonly byteLength: number;
  readonly isDecodedAsDrawn: boolean = false;
  #isOpaque: boolean | undefined;

  /** The pixels that best suit a target of this colour space, good until another bitmap is asked. */
  abstract surface(colorSpace: ColorSpace): Surface;

  /** Each area that a reader has kept lies wholly in one of these. */
  parts(colorSpace: ColorSpace): readonly Part[] {
    const surface = this.surface(colorSpace);
    return [{ surface, box: surface.box }];
  }

  /** The one part that every draw reads, if there is such. */
  solePart(colorSpace: ColorSpace): Part | undefined {
    const parts = this.parts(colorSpace);
    return parts.length === 1 ? parts[0] : undefined;
  }

  /** For a bitmap that can give less than its parts for one draw of the area `wanted`. */
  placing(_wanted: Box, _toDevice: Matrix, _style: Style, _layer: Layer): Placing | undefined {
    return undefined;
  }

  /** For a bitmap that goes to another thread as something else than its parts. `take` gives shared memory. */
  portable(_colorSpace: ColorSpace, _take: (bytes: number) => Uint8Array): { readonly photo: number } | undefined {
    return undefined;
  }

  read(colorSpace: ColorSpace): Pixels<Uint8Array> {
    return this.surface(colorSpace).toPixels(colorSpace);
  }

  isOpaque(): boolean {
    this.#isOpaque ??= this.parts("srgb").every(({ surface }) => surface.isOpaque());
    return this.#isOpaque;
  }

  keep(_reader: object, _area: Bounds | null): void {}

  release(_reader: object): void {}
}

/** Pixels that nobody will change. */
export class SurfaceBitmap extends StoredBitmap {
  readonly width: number;
  readonly height: number;
  readonly byteLength: number;
  readonly #surface: Surface;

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
}

const converted = new WeakMap<Bitmap, StoredBitmap>();

export function storedBitmapOf(bitmap: Bitmap): StoredBitmap {
  if (bitmap instanceof StoredBitmap) return bitmap;
  const stored = converted.get(bitmap) ?? SurfaceBitmap.of(bitmap.read("srgb"));
  converted.set(bitmap, stored);
  return stored;
}

export const surfaceOfBitmap = (bitmap: Bitmap, colorSpace: ColorSpace): Surface =>
  storedBitmapOf(bitmap).surface(colorSpace);
