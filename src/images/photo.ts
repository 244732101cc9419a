// A large picture, of which a draw takes only the rows that it shows, at the size that it shows them. Which size that is
// depends on the draw alone, so the pixels are the same whatever was drawn before, and in whatever window.
import type { Reduction } from "../codecs/jpeg/kernel.ts";
import type { ColorSpace } from "../color/color.ts";
import { DEFAULT_FORMAT } from "../color/format.ts";
import type { Matrix } from "../geometry/matrix.ts";
import { isUnbounded, spreadsInk } from "../list/effects.ts";
import type { Style } from "../list/style.ts";
import { type Placing, StoredBitmap } from "../render/bitmap.ts";
import { type Box, inflate } from "../render/box.ts";
import { encodingOf } from "../render/format.ts";
import type { Layer } from "../render/layer.ts";
import type { Surface } from "../render/surface.ts";
import { mipmapFactors, smoothingOf } from "../render/texture.ts";
import { bulkOf, copyOfSource, type Rows, rowsOf, type Source } from "./source.ts";
import { Strips, wholeOf } from "./strips.ts";

/** The kernel paints groups of four pixels, which may run past a shape. */
const OVERRUN = 4;
/** The widest filter, at the most that it is left to shrink by. */
const FILTER_REACH = 6;

/** As it goes to another thread. */
export interface PortablePhoto {
  readonly photo: number;
  readonly source: Source;
}

let lastId = 0;

/** The pixels of `area` that painting `box` of the device can read. Beyond its edges, those are the edges'. */
function partShown(area: Box, box: Box, inverse: Matrix): Box {
  const { a, b, c, d, e, f } = inverse;
  const { left, top, right, bottom } = inflate(box, OVERRUN);
  const span = (perX: number, perY: number, offset: number, start: number, end: number): [number, number] => {
    const least = Math.min(perX * left, perX * right) + Math.min(perY * top, perY * bottom) + offset;
    const most = Math.max(perX * left, perX * right) + Math.max(perY * top, perY * bottom) + offset;
    if (!Number.isFinite(least + most)) return [start, end];
    return [
      Math.min(Math.max(Math.floor(least) - FILTER_REACH, start), end - 1),
      Math.max(Math.min(Math.ceil(most) + FILTER_REACH, end), start + 1),
    ];
  };
  const [across, down] = [span(a, c, e, area.left, area.right), span(b, d, f, area.top, area.bottom)];
  return { left: across[0], top: down[0], right: across[1], bottom: down[1] };
}

export class Photo extends StoredBitmap {
  readonly width: number;
  readonly height: number;
  readonly byteLength: number;
  readonly colorSpace: ColorSpace;
  override readonly isDecodedAsDrawn: boolean;
  readonly #id = ++lastId;
  readonly #strips: Strips;
  /** Plain pixels are let go once the kernel keeps them all. */
  #content: { readonly source: Source; readonly rows: Rows } | null;
  #isOpaque: boolean | undefined;

  constructor(source: Source, strips = new Strips()) {
    super();
    const rows = rowsOf(source);
    this.width = rows.width;
    this.height = rows.height;
    this.byteLength = bulkOf(source).reduce((sum, { length }) => sum + length, 0);
    this.colorSpace = rows.colorSpace;
    this.isDecodedAsDrawn = "jpeg" in source;
    this.#strips = strips;
    this.#content = { source, rows };
  }

  surface(): Surface {
    const rows = this.#content?.rows;
    return (rows ? this.#part(rows, wholeOf(rows, 1), 1).surface : this.#strips.kept(1)?.surface) as Surface;
  }

  override isOpaque(): boolean {
    const source = this.#content?.source;
    if (!source) return this.#isOpaque ?? super.isOpaque();
    this.#isOpaque ??= "jpeg" in source || hasNoAlpha(source.pixels.data);
    return this.#isOpaque;
  }

  override solePart(): undefined {
    return undefined;
  }

  override placing(wanted: Box, toDevice: Matrix, style: Style, { surface, box }: Layer): Placing | undefined {
    const rows = this.#content?.rows;
    if (!rows) return undefined;
    const { format } = surface;
    const smoothing = smoothingOf(style, format);
    // A float canvas shrinks in its own light, which the file's is not.
    const most = format.isFloat ? 1 : rows.mostReduction;
    const reduction = Math.min(most, ...mipmapFactors(toDevice, smoothing)) as Reduction;
    const [x, y] = rows.overhang(reduction);
    const placed = reduction === 1 ? toDevice : toDevice.translate(-x, -y).scale(reduction, reduction);
    const area = {
      left: Math.floor((wanted.left + x) / reduction),
      top: Math.floor((wanted.top + y) / reduction),
      right: Math.ceil((wanted.right + x) / reduction),
      bottom: Math.ceil((wanted.bottom + y) / reduction),
    };
    // A copy that is shrunk further or converted is made of the whole area.
    const isReadInPlace =
      Math.max(...mipmapFactors(placed, smoothing)) === 1 &&
      encodingOf(format) === encodingOf({ ...DEFAULT_FORMAT, colorSpace: rows.colorSpace });
    const inverse = isReadInPlace && !spreadsInk(style) && !isUnbounded(style.operator) && placed.invert();
    return {
      image: this.#part(rows, inverse ? partShown(area, box, inverse) : area, reduction),
      area,
      toDevice: placed,
    };
  }

  override portable(_: unknown, take: (bytes: number) => Uint8Array): PortablePhoto | undefined {
    return this.#content ? { photo: this.#id, source: copyOfSource(this.#content.source, take) } : undefined;
  }

  #part(rows: Rows, wanted: Box, reduction: Reduction) {
    const part = this.#strips.around(rows, wanted, reduction);
    if (!this.isDecodedAsDrawn && this.#strips.kept(1)) this.#content = null;
    return part;
  }
}

function hasNoAlpha(rgba: Uint8Array): boolean {
  let at = 3;
  while (at < rgba.length && rgba[at] === 255) at += 4;
  return at >= rgba.length;
}

/** A background that is on every picture is then decoded only for the first few. */
const MOST_REMEMBERED = 16;
const MOST_REMEMBERED_BYTES = 48 * 2 ** 20;
/** The strips of the photographs that other threads have sent, the latest last. */
const remembered = new Map<number, Strips>();

export function revivePhoto({ photo, source }: PortablePhoto): Photo {
  const strips = remembered.get(photo) ?? new Strips();
  remembered.delete(photo);
  remembered.set(photo, strips);
  return new Photo(source, strips);
}

/** Call it when no revived photograph is in use. */
export function trimRevivedPhotos(): void {
  let bytes = [...remembered.values()].reduce((sum, { keptBytes }) => sum + keptBytes, 0);
  for (const [photo, strips] of remembered) {
    if (remembered.size <= MOST_REMEMBERED && bytes <= MOST_REMEMBERED_BYTES) break;
    bytes -= strips.keptBytes;
    strips.free();
    remembered.delete(photo);
  }
}
