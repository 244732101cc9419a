// Porter and Duff's operators, by clips and masks. With D what is there and S the source, premultiplied:
//
//   destination-over  D + S·(1 − Dα)            S goes under D
//   destination-out   D·(1 − Sα)                a hole in D, or a mask
//   destination-in    D·Sα                      a clip of D, or a mask
//   source-in         S·Dα                      D is erased, and masks S
//   source-out        S·(1 − Dα)                likewise
//   copy              S                         D is erased
//   source-atop       S·Dα + D·(1 − Sα)         S·Dα over D, if Dα is 0 or 1
//   destination-atop  D·Sα + S·(1 − Dα)         S under D·Sα, if Sα is 0 or 1
//   xor               S·(1 − Dα) + D·(1 − Sα)   one term over the other, if Sα is 0 or 1
//
// The last three are sums, which equal the painting of one term over the other only on those conditions.
import { BLACK } from "../../color/color.ts";
import type { Bounds } from "../../geometry/bounds.ts";
import { Clip } from "../../list/clip.ts";
import type { Mutable, OperatorName } from "../../list/style.ts";
import { isOpaqueBitmap } from "./bitmaps.ts";
import {
  composited,
  extentOf,
  flatRectangle,
  flatShape,
  type Group,
  group,
  hasBlending,
  holds,
  type Image,
  type Node,
  overlap,
  type Region,
  sizeOf,
  WHITE,
} from "./nodes.ts";
import { type Gap, gapOf, prune } from "./prune.ts";
import { silhouette, textIn } from "./recolor.ts";
import { isBinary, isConvex, regionOf } from "./regions.ts";

/** Readers slow down or fail on masks that are nested much deeper. */
const MOST_DEPTH = 16;
/** Of the nodes that operators may copy into masks, and of those that they may look at. Both grow with the square. */
const MOST_COPIES = 2 ** 16;
const MOST_LOOKS = 2 ** 26;
/** Nodes that lose the same part share a group, unless so many others lie between them. */
const MOST_BYSTANDERS = 8;
const MOST_GAPS = 2 ** 12;

/** What a group that is still open to more erasing has lost so far. */
interface Erasures {
  readonly holes: Region[];
  readonly holeBounds: Bounds[];
  readonly gaps: Gap[];
}

/** The nodes of a sheet or a layer, bottom first. */
export class Stack {
  #nodes: Node[] = [];
  readonly #view: Bounds;
  readonly #erased = new Map<Node, Erasures>();
  #copies = 0;
  #looks = 0;
  /** Of the deepest group that an operator has made. */
  #depth = 0;
  #hasBlending = false;

  constructor(view: Bounds) {
    this.#view = view;
  }

  finish(): readonly Node[] {
    return this.#erased.size > 0 ? prune(this.#nodes, this.#erased) : this.#nodes;
  }

  push(node: Node | null): void {
    if (!node) return;
    this.#nodes.push(node);
    this.#hasBlending ||= node.blend !== "normal";
  }

  /** `source` has its clip already, and is null if it is transparent. Returns false, with nothing done, if it cannot. */
  apply(operator: OperatorName, source: Node | null, clip: Clip | null): boolean {
    if (operator === "destination") return true;
    const reach = clip ? clip.extent.intersection(this.#view) : this.#view;
    if (operator === "copy" && !clip) {
      this.#nodes = source ? [source] : [];
      return true;
    }
    if (operator !== "destination-over") this.#looks += this.#nodes.length;
    if (this.#looks > MOST_LOOKS || this.#copies > MOST_COPIES) return false;
    if (this.#depth > MOST_DEPTH) return false;
    if (!source) {
      if (/^(copy|source-(in|out)|destination-(in|atop))$/.test(operator)) this.#eraseWithin(clip, reach);
      return true;
    }
    switch (operator) {
      case "destination-over":
        this.#putUnder(source);
        return true;
      case "destination-out":
        this.#erase(source);
        return true;
      case "destination-in":
        this.#keepWithin(source, clip, reach);
        this.#nodes.push(...textIn([source]));
        return true;
      case "source-in":
      case "source-out":
      case "copy": {
        const under = operator === "copy" ? [] : this.#under(source);
        this.#eraseWithin(clip, reach);
        this.push(operator === "source-in" ? this.#inside([source], under) : this.#outside(source, under));
        if (operator === "source-in") this.#nodes = this.#nodes.concat(textIn(under));
        return true;
      }
      case "source-atop":
        return this.#putAtop(source);
      case "destination-atop":
        if (!isBinary(source)) return false;
        this.#keepWithin(source, clip, reach);
        this.#putUnder(source);
        return true;
      case "xor": {
        if (!isBinary(source)) return false;
        const rest = this.#outside(source, this.#under(source));
        this.#erase(source);
        this.push(rest);
        return true;
      }
      default:
        return false;
    }
  }

  /** Puts a picture of all that lies in `area` in its place. Text there can still be read. */
  patch(area: Bounds, image: Image | null): void {
    this.#nodes = this.#nodes.flatMap((node) => (holds(area, node.extent) ? textIn([node]) : [node]));
    // Without a hole, there is no seam.
    const hidesAll = image && holds(image.extent.inflated(1e-6), area) && isOpaqueBitmap(image.bitmap);
    if (!hidesAll) this.#cut(flatRectangle(area), false);
    this.push(image);
  }

  #under({ extent }: Node): Node[] {
    return this.#nodes.filter((node) => overlap(node.extent, extent));
  }

  #copy(nodes: readonly Node[], color = WHITE): Node[] {
    for (const node of nodes) this.#copies += sizeOf(node);
    return silhouette(nodes, color);
  }

  #inside(nodes: readonly Node[], stencil: readonly Node[]): Group | null {
    const extent = extentOf(nodes).intersection(extentOf(stencil));
    if (extent.isEmpty) return null;
    const region = stencil.length === 1 ? regionOf(stencil[0]) : null;
    const shown = nodes.filter((node) => overlap(node.extent, extent));
    if (!region) return this.#nest(shown, { extent, mask: this.#copy(stencil) });
    this.#copies++;
    return this.#nest(shown, { extent, clip: new Clip(null, region.path, region.toDevice, region.rule, true) });
  }

  #outside(node: Node, stencil: readonly Node[]): Node {
    return stencil.length === 0 ? node : this.#nest([node], { mask: [this.#white(), ...this.#copy(stencil, BLACK)] });
  }

  #nest(nodes: readonly Node[], traits?: Partial<Group>): Group {
    const nest = group(nodes, traits);
    this.#depth = Math.max(this.#depth, nest.depth);
    return nest;
  }

  #white(): Node {
    return flatRectangle(this.#view.inflated(1), WHITE);
  }

  #putUnder(source: Node): void {
    // What blended with nothing must not come to blend with the source.
    if (this.#hasBlending) this.#nodes = [source, this.#nest(this.#nodes)];
    else this.#nodes.unshift(source);
    this.#hasBlending = false;
  }

  #putAtop(source: Node): boolean {
    const under = this.#under(source).filter((node) => !(node.kind === "group" && node.keepsAlpha));
    const liesOn = (node: Node): boolean => {
      const region = regionOf(node);
      const gap = region && gapOf(region);
      return gap !== null && !gap.region && holds(gap.bounds, source.extent);
    };
    if (under.some(liesOn)) this.push(source);
    else if (under.every(isBinary)) {
      const masked = this.#inside([source], under);
      this.push(masked && { ...masked, keepsAlpha: true });
    } else return false;
    return true;
  }

  #keepWithin(source: Node, clip: Clip | null, reach: Bounds): void {
    if (clip) {
      this.#mask(reach, [this.#white(), insideOf(clip, reach), ...this.#copy([source])]);
      return;
    }
    const kept = this.#inside(this.#nodes, [source]);
    this.#nodes = kept ? [kept] : [];
  }

  #eraseWithin(clip: Clip | null, reach: Bounds): void {
    if (clip) this.#erase(insideOf(clip, reach));
    else this.#nodes = [];
  }

  #erase(source: Node): void {
    if (isBinary(source)) {
      this.#cut(source, true);
      return;
    }
    const under = this.#under(source);
    if (under.length === 1 && this.#erased.has(under[0])) this.#addEraser(under[0] as Group, source);
    else {
      const masked = this.#mask(source.extent, [this.#white(), ...this.#copy([source], BLACK)]);
      if (masked) this.#erased.set(masked, { holes: [], holeBounds: [], gaps: [] });
    }
  }

  /** A partial mask applies to the nodes together. Outside `area` it must be white. */
  #mask(area: Bounds, mask: Node[]): Group | null {
    const nodes = this.#nodes;
    const last = nodes.findLastIndex((node) => overlap(node.extent, area));
    if (last < 0) return null;
    let first = nodes.findIndex((node) => overlap(node.extent, area));
    if (hasBlending(nodes.slice(first, last + 1))) first = 0;
    const masked = this.#nest(nodes.slice(first, last + 1), { mask });
    nodes.splice(first, last + 1 - first, masked);
    return masked;
  }

  /** What is wholly in or out can be cut from each node by itself, so that groups do not nest ever deeper. */
  #cut(source: Node, isErasing: boolean): void {
    const region = regionOf(source);
    const isSimple = region !== null && isConvex(region.path);
    const gap = region && gapOf(region);
    const cutFrom = (target: Group): Group => {
      const erasures = this.#erased.get(target) ?? { holes: [], holeBounds: [], gaps: [] };
      const { holes, holeBounds, gaps } = erasures;
      this.#erased.set(target, erasures);
      this.#copies++;
      if (gap && isSimple && isErasing && gaps.length < MOST_GAPS) gaps.push(gap);
      const isHole = gap && (isSimple || region.rule === "evenodd") && holes.length < MOST_GAPS;
      if (isHole && !holeBounds.some((bounds) => overlap(bounds, gap.bounds))) {
        holes.push(region);
        holeBounds.push(gap.bounds);
        (target as Mutable<Group>).holes = holes;
      } else this.#addEraser(target, source);
      return target;
    };
    const nodes = this.#nodes;
    const isAlone = (node: Node): boolean => node.blend !== "normal" || this.#erased.has(node);
    for (let first = 0; first < nodes.length; first++) {
      const node = nodes[first];
      if (!overlap(node.extent, source.extent)) continue;
      if (node.kind === "group" && this.#erased.has(node)) cutFrom(node);
      else if (node.blend !== "normal")
        nodes[first] = cutFrom(group([{ ...node, blend: "normal" }], { blend: node.blend }));
      else {
        let end = first + 1;
        for (let next = end; next < Math.min(nodes.length, end + MOST_BYSTANDERS) && !isAlone(nodes[next]); next++) {
          if (overlap(nodes[next].extent, source.extent)) end = next + 1;
        }
        nodes.splice(first, end - first, cutFrom(group(nodes.slice(first, end))));
      }
    }
  }

  /** The group's mask is the stack's own, and grows in place. */
  #addEraser(target: Mutable<Group>, source: Node): void {
    target.mask ??= [this.#white()];
    (target.mask as Node[]).push(...this.#copy([source], BLACK));
    target.size += sizeOf(source);
  }
}

/** In black. */
function insideOf(clip: Clip, reach: Bounds): Node {
  const shape = flatShape(clip, reach);
  return composited(shape, clip.parent, 1, "normal") ?? shape;
}
