// Copies of nodes in other colours, for shadows and masks, and copies that hold only their text.
import { pixelWords } from "../../codecs/raster.ts";
import type { Color } from "../../color/color.ts";
import type { Bitmap } from "../../list/picture.ts";
import { bitmapOf, isOpaqueBitmap } from "./bitmaps.ts";
import { boundsOf, flatShape, group, type Image, type Ink, type Node, pathOf } from "./nodes.ts";

/** Four rows of five, on straight colour, as in SVG's feColorMatrix. */
type ColorMatrix = readonly number[];

/** SVG's weights. PDF has others, but they agree on what is grey already. */
const LUMINANCE = [0.2125, 0.7154, 0.0721, 0, 0];
const SAME_ALPHA = [0, 0, 0, 1, 0];

export const clamp = (level: number): number => (level > 0 ? Math.min(level, 1) : 0);

export const tintOf = ({ red, green, blue }: Color): ColorMatrix => [
  ...[red, green, blue].flatMap((level) => [0, 0, 0, 0, clamp(level)]),
  ...SAME_ALPHA,
];

export function applyMatrix(matrix: ColorMatrix, color: Color): Color {
  const levels = [clamp(color.red), clamp(color.green), clamp(color.blue), color.alpha, 1];
  const row = (first: number): number => clamp(levels.reduce((sum, level, i) => sum + level * matrix[first + i], 0));
  return { red: row(0), green: row(5), blue: row(10), alpha: row(15) };
}

function tinted(rgba: Uint8Array, { red, green, blue }: Color): Uint8Array {
  const [color] = pixelWords(Uint8Array.from([red, green, blue, 0], (level) => Math.round(255 * clamp(level))));
  const pixels = pixelWords(rgba.slice());
  for (let at = 0; at < pixels.length; at++) pixels[at] = (pixels[at] & 0xff000000) | color;
  return new Uint8Array(pixels.buffer);
}

/** Its matrix leaves alpha alone, and so commutes with painting one thing over another. */
class Recoloring {
  readonly #matrix: ColorMatrix;
  /** The one colour that everything gets, if there is one. */
  readonly #tint: Color | null;
  readonly #copies = new Map<readonly Node[], Node[]>();

  constructor(matrix: ColorMatrix, tint: Color | null) {
    this.#matrix = matrix;
    this.#tint = tint;
  }

  nodes(nodes: readonly Node[]): Node[] {
    const copies =
      this.#copies.get(nodes) ??
      nodes.flatMap((node): Node[] => {
        if (node.kind === "text" && node.role === "read") return [];
        if (!this.#tint) return [this.#node(node)];
        return node.kind === "group" && node.keepsAlpha ? [] : [{ ...this.#node(node), blend: "normal" }];
      });
    this.#copies.set(nodes, copies);
    return copies;
  }

  #node(node: Node): Node {
    if (node.kind === "shape") return { ...node, ink: this.#ink(node.ink) };
    if (node.kind === "text") return { ...node, ink: this.#ink(node.ink), role: "seen" };
    if (node.kind === "image") return this.#image(node);
    // A filter may bring colours of its own.
    const filters = node.filters.length > 0 ? [...node.filters, { kind: "matrix", matrix: this.#matrix } as const] : [];
    // The stack may yet erase more of the original.
    return {
      ...node,
      nodes: this.nodes(node.nodes),
      filters,
      mask: node.mask?.slice() ?? null,
      holes: [...node.holes],
    };
  }

  #ink(ink: Ink): Ink {
    if (ink.kind === "tiles") return { ...ink, nodes: this.nodes(ink.nodes) };
    if (ink.kind === "solid") return { kind: "solid", color: applyMatrix(this.#matrix, ink.color) };
    return {
      ...ink,
      stops: ink.stops.map(({ offset, color }) => ({ offset, color: applyMatrix(this.#matrix, color) })),
    };
  }

  #image(image: Image): Node {
    const { bitmap, toDevice, crop, extent, clip, alpha, blend } = image;
    if (!this.#tint || !isOpaqueBitmap(bitmap)) return { ...image, bitmap: this.#bitmap(bitmap) };
    const path = pathOf(boundsOf(crop ?? { x: 0, y: 0, width: bitmap.width, height: bitmap.height }));
    return { ...flatShape({ path, toDevice, rule: "nonzero" }, extent, this.#tint), clip, alpha, blend };
  }

  #bitmap(bitmap: Bitmap): Bitmap {
    const [matrix, tint] = [this.#matrix, this.#tint];
    return bitmapOf(bitmap.width, bitmap.height, () => {
      const { data } = bitmap.read("srgb");
      if (tint) return tinted(data, tint);
      const copy = new Uint8ClampedArray(data);
      for (let at = 0; at < data.length; at += 4) {
        for (let channel = 0, row = 0; channel < 3; channel++, row += 5) {
          const mixed = matrix[row] * data[at] + matrix[row + 1] * data[at + 1] + matrix[row + 2] * data[at + 2];
          copy[at + channel] = mixed + 255 * matrix[row + 4];
        }
      }
      return new Uint8Array(copy.buffer);
    });
  }
}

/** Nodes with the same alpha everywhere, in one colour. Its own alpha does not count. */
export function silhouette(nodes: readonly Node[], color: Color): Node[] {
  return new Recoloring(tintOf(color), { ...color, alpha: 1 }).nodes(nodes);
}

export function inGrey(nodes: readonly Node[]): Node[] {
  return new Recoloring([...LUMINANCE, ...LUMINANCE, ...LUMINANCE, ...SAME_ALPHA], null).nodes(nodes);
}

/** The text in the nodes, to be read and not seen. */
export function textIn(nodes: readonly Node[]): Node[] {
  return nodes.flatMap((node): Node[] => {
    if (node.kind === "text") return node.role === "seen" ? [] : [{ ...node, role: "read", blend: "normal" }];
    if (node.kind !== "group") return [];
    const inner = textIn(node.nodes);
    return inner.length > 0 ? [group(inner, { transform: node.transform })] : [];
  });
}
