// A bitmap as it goes to another thread.
import type { ColorSpace } from "../color/color.ts";
import type { ColorFormat } from "../color/format.ts";
import type { Bitmap } from "../list/picture.ts";
import { type Part, StoredBitmap, storedBitmapOf } from "./bitmap.ts";
import { type Box, heightOf, widthOf } from "./box.ts";
import { Surface } from "./surface.ts";

/** A photograph is revived by images/photo.ts. */
export type PortableBitmap = PortableParts | { readonly photo: number };

interface PortableParts {
  readonly width: number;
  readonly height: number;
  readonly parts: readonly { readonly box: Box; readonly format: ColorFormat; readonly bytes: Uint8Array }[];
}

/** `take` gives shared memory. */
export function storedBytesOf(surface: Surface, take: (bytes: number) => Uint8Array): Uint8Array {
  const bytes = take(surface.byteLength);
  surface.copyRowsTo(bytes);
  return bytes;
}

export function portableOf(
  bitmap: Bitmap,
  colorSpace: ColorSpace,
  take: (bytes: number) => Uint8Array,
): PortableBitmap {
  const stored = storedBitmapOf(bitmap);
  const own = stored.portable(colorSpace, take);
  if (own) return own;
  const parts = stored
    .parts(colorSpace)
    .map(({ box, surface }) => ({ box, format: surface.format, bytes: storedBytesOf(surface, take) }));
  return { width: bitmap.width, height: bitmap.height, parts };
}

/** Its pixels enter the kernel when a window first shows it. */
class RevivedBitmap extends StoredBitmap {
  readonly width: number;
  readonly height: number;
  readonly byteLength = 0;
  readonly #portable: PortableParts;
  #parts: readonly Part[] | null = null;

  constructor(portable: PortableParts) {
    super();
    this.width = portable.width;
    this.height = portable.height;
    this.#portable = portable;
  }

  override parts(): readonly Part[] {
    this.#parts ??= this.#portable.parts.map(({ box, format, bytes }) => {
      const surface = new Surface(widthOf(box), heightOf(box), format);
      surface.copyRowsFrom(bytes);
      return { box, surface };
    });
    return this.#parts;
  }

  /** Only a pattern asks for this, and a pattern keeps all of its picture. */
  surface(): Surface {
    return this.parts()[0].surface;
  }

  free(): void {
    for (const { surface } of this.#parts ?? []) surface.clear();
  }
}

/** Owns the pixels of the bitmaps that came with one frame. */
export class RevivedBitmaps {
  readonly #bitmaps: RevivedBitmap[] = [];

  revive(portable: PortableParts): Bitmap {
    const bitmap = new RevivedBitmap(portable);
    this.#bitmaps.push(bitmap);
    return bitmap;
  }

  free(): void {
    for (const bitmap of this.#bitmaps) bitmap.free();
  }
}
