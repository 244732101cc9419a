// Chooses which parts of its bitmaps a file stores: what shows of each, no finer than was asked, and nothing twice.
import { Bounds } from "../../geometry/bounds.ts";
import type { Bitmap } from "../../list/picture.ts";
import type { Work } from "../../support/errand.ts";
import { boundsOf, holds, type Image, type Node, rectangleIn, roundedOut } from "../scene/nodes.ts";
import type { Part } from "./cut.ts";

/** So small a bitmap costs less whole than an object for each part would. */
const MOST_UNCROPPED_PIXELS = 2 ** 14;
/** A reader's filter looks this many stored pixels past what shows. Past the source rectangle, it gets one. */
const MARGIN = 2;
/** A page's parts of one bitmap are joined if they are this many, or make up this share of what holds them all. */
const MOST_PARTS = 16;
const LEAST_JOINED_SHARE = 0.75;

const costOf = ({ width, height, scale }: Part): number => width * height * scale * scale;
const totalOf = (parts: readonly Part[]): number => parts.reduce((sum, part) => sum + costOf(part), 0);
const serves = (part: Part, wanted: Part): boolean =>
  part.scale >= 0.999 * wanted.scale && holds(boundsOf(part), boundsOf(wanted));

function shownPart({ bitmap, toDevice, crop, extent }: Image, maxDensity: number): Part {
  const { width, height } = bitmap;
  const scale = Math.min(maxDensity * Math.max(toDevice.scaleX, toDevice.scaleY), 1);
  const [whole, inverse] = [Bounds.between(0, 0, width, height), toDevice.invert()];
  if (!inverse || width * height <= MOST_UNCROPPED_PIXELS) return { ...rectangleIn(whole), scale };
  const source = crop ? roundedOut(boundsOf(crop).inflated(1)).intersection(whole) : whole;
  const shown = extent.through(inverse).intersection(source);
  const padded = shown.isEmpty ? shown : roundedOut(shown.inflated(MARGIN / scale)).intersection(source);
  return { ...rectangleIn(padded.isEmpty ? Bounds.between(0, 0, 1, 1) : padded), scale };
}

function joined(parts: readonly Part[]): Part {
  const bounds = new Bounds();
  for (const part of parts) bounds.add(boundsOf(part));
  return { ...rectangleIn(bounds), scale: parts.reduce((most, { scale }) => Math.max(most, scale), 0) };
}

/** Adds the images among the nodes, at any depth, to the lists of their bitmaps. */
function collect(nodes: readonly Node[], found: Map<Bitmap, Image[]>, seen: Set<readonly Node[]>): void {
  if (seen.has(nodes)) return;
  seen.add(nodes);
  for (const node of nodes) {
    if (node.kind === "image") found.get(node.bitmap)?.push(node) ?? found.set(node.bitmap, [node]);
    else if (node.kind === "group") for (const inner of [node.nodes, node.mask ?? []]) collect(inner, found, seen);
    else if (node.ink.kind === "tiles") collect(node.ink.nodes, found, seen);
  }
}

/** How a format stores an image. `Reference` is what it then draws the image by. */
export interface ImageWriter<Reference> {
  /** Whether images that differ in this need objects of their own. */
  variantOf(image: Image): boolean;
  put(bitmap: Bitmap, part: Part, variant: boolean): Work<Reference>;
  /** Says how to forget what has just been put, should the page be taken back. */
  onUndo?(undo: () => void): void;
}

export class ImageStore<Reference> {
  readonly #stored = new WeakMap<Bitmap, (Part & { readonly variant: boolean; readonly reference: Reference })[]>();

  /** Stores what a scene needs that earlier ones have not. `maxDensity` is in pixels for each of its units. */
  *prepare(nodes: readonly Node[], writer: ImageWriter<Reference>, maxDensity = Infinity): Work<Map<Image, Reference>> {
    const [found, references] = [new Map<Bitmap, Image[]>(), new Map<Image, Reference>()];
    collect(nodes, found, new Set());
    for (const [bitmap, images] of found) {
      const stored = this.#stored.get(bitmap) ?? [];
      this.#stored.set(bitmap, stored);
      const wanted = images.map((image) => shownPart(image, maxDensity));
      const all = joined(wanted);
      const isJoined = wanted.length > MOST_PARTS || totalOf(wanted) >= LEAST_JOINED_SHARE * costOf(all);
      // Pages that each show another part must not add up to many times the whole.
      const whole = { x: 0, y: 0, width: bitmap.width, height: bitmap.height, scale: all.scale };
      const isSpent = totalOf(stored) + costOf(all) > 2 * costOf(whole);
      for (const [i, image] of images.entries()) {
        const variant = writer.variantOf(image);
        let part = stored.find((each) => each.variant === variant && serves(each, wanted[i]));
        if (!part) {
          const area = isSpent ? whole : isJoined ? all : wanted[i];
          part = { ...area, variant, reference: yield* writer.put(bitmap, area, variant) };
          stored.push(part);
          writer.onUndo?.(() => stored.pop());
          yield;
        }
        references.set(image, part.reference);
      }
    }
    return references;
  }
}
