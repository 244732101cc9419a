// A scene's nodes as the operators of a page, a form or a tile.
import type { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Clip } from "../../list/clip.ts";
import { runNow, type Work } from "../../support/errand.ts";
import { isLong, outlineOfRun, toWritten, traceLong, traceOutline, type WrittenPen, writtenPen } from "../outline.ts";
import {
  boundsOf,
  chainOf,
  extentOf,
  flatRectangle,
  type Gradient,
  type Group,
  group,
  hasBlending,
  type Image,
  type Node,
  PLAINLY,
  pathOf,
  type Region,
  roundedOut,
  type Shape,
  type Text,
  type Tiles,
} from "../scene/nodes.ts";
import { rectangleOf } from "../scene/regions.ts";
import { Content } from "./content.ts";
import type { PdfFile } from "./file.ts";
import type { Fonts } from "./fonts/words.ts";
import type { ImageObject } from "./images.ts";
import { putShading } from "./shadings.ts";
import { GraphicsState } from "./state.ts";
import { box, matrix, number, numbers, reference } from "./syntax.ts";
import { encodeRun, showRun } from "./text.ts";

/** What the pages of a document share. */
export interface Resources {
  readonly file: PdfFile;
  readonly fonts: Fonts;
  /** For each image on the page. */
  readonly images: ReadonlyMap<Image, ImageObject>;
  /** The forms of shared nodes, as they are and as transparency groups. */
  readonly forms: Record<"plain" | "isolated", WeakMap<readonly Node[], number>>;
}

export const ISOLATED = "/Group<</S/Transparency/I true/CS/DeviceRGB>>";

/**
 * PDF/A lets states be saved 28 deep. From this depth on, clips share one saved state and a group becomes a form, whose
 * operators start afresh. That leaves room for the few that a clip, a group and a shape then save.
 */
const MOST_SAVED = 20;
const NODES_AT_ONCE = 16;

function putForm({ file }: Resources, content: Content, area: Bounds, isIsolated: boolean): Work<number> {
  const entries = `/Type/XObject/Subtype/Form/BBox${box(area.inflated(1))}${isIsolated ? ISOLATED : ""}`;
  return file.shareLongStream(entries + content.resources, content.bytes);
}

function withAlphas(gradient: Gradient, change: (alpha: number) => number): Gradient {
  const stops = gradient.stops.map(({ offset, color }) => ({
    offset,
    color: { ...color, alpha: change(color.alpha) },
  }));
  return { ...gradient, stops };
}

/** pdf.js loses the width of a stroke whose pattern is a mesh, but not if the mesh is inside a tile. */
function asOneTile(gradient: Gradient, area: Bounds): Tiles {
  const { left, top, right, bottom } = roundedOut(area.inflated(1));
  const [width, height] = [right - left, bottom - top];
  const ink = { ...gradient, transform: gradient.transform.offset(-left, -top) };
  const nodes = [{ ...flatRectangle(boundsOf({ x: 0, y: 0, width, height })), ink }];
  return {
    kind: "tiles",
    nodes,
    width,
    height,
    stepX: width,
    stepY: height,
    transform: Matrix.IDENTITY.offset(left, top),
  };
}

function* traced(shape: Shape): Work<Uint8Array> {
  const content = new Content();
  yield* traceLong(shape, content);
  return content.bytes;
}

export class Painter {
  readonly #resources: Resources;
  readonly #content = new Content();
  readonly #state: GraphicsState;
  /** From the nodes' space to the one that the content starts in, to which patterns are fixed. */
  #toStart = Matrix.IDENTITY;

  private constructor(resources: Resources) {
    this.#resources = resources;
    this.#state = new GraphicsState(resources.file, this.#content);
  }

  static *paint(resources: Resources, nodes: readonly Node[], transform?: Matrix): Work<Content> {
    const painter = new Painter(resources);
    if (transform) painter.#transform(transform);
    yield* painter.#nodes(nodes);
    return painter.#content;
  }

  #transform(transform: Matrix): void {
    this.#content.write(`${matrix(transform)} cm\n`);
    this.#toStart = this.#toStart.multiply(transform);
  }

  /** Each clip is set in a saved state of its own, and stays while the nodes that follow are inside it. */
  *#nodes(nodes: readonly Node[]): Work {
    const open: Clip[] = [];
    const lastSaved = Math.max(MOST_SAVED - this.#state.depth, 0);
    const clipTo = (clip: Clip | null): void => {
      const chain = chainOf(clip);
      let kept = open.length;
      while (kept > 0 && open[kept - 1] !== chain[kept - 1]) kept--;
      if (kept < open.length) kept = Math.min(kept, lastSaved);
      for (; open.length > kept; open.pop()) if (open.length - 1 <= lastSaved) this.#state.restore();
      for (const next of chain.slice(open.length)) {
        if (open.length <= lastSaved) this.#state.save();
        if (!this.#trace(next)) this.#content.write("0 0 0 0 re ");
        this.#content.write(next.rule === "evenodd" ? "W* n\n" : "W n\n");
        open.push(next);
      }
    };
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      if (index % NODES_AT_ONCE === 0) yield;
      if (node.clip !== (open.at(-1) ?? null)) clipTo(node.clip);
      if (node.kind === "shape") this.#shape(node, isLong(node) ? yield* traced(node) : null);
      else if (node.kind === "text") this.#text(node);
      else if (node.kind === "image") this.#image(node);
      else yield* this.#group(node);
    }
    clipTo(null);
  }

  /** Returns whether there was anything to it. */
  #trace(region: Region): boolean {
    const content = this.#content;
    const { length } = content;
    const rectangle = rectangleOf(region);
    if (!rectangle) traceOutline(region.path, region.toDevice, content);
    else if (!rectangle.isEmpty) content.rectangle(rectangle);
    return content.length > length;
  }

  /** `outline` is the operators of its path, if they have been made already. */
  #shape(shape: Shape, outline: Uint8Array | null = null): void {
    const { ink, stroke, extent, alpha, blend } = shape;
    const [content, state] = [this.#content, this.#state];
    const inkAlpha = ink.kind === "tiles" ? 1 : (ink.kind === "solid" ? ink : ink.stops[0]).color.alpha;
    const isFaded = "stops" in ink && ink.stops.some(({ color }) => color.alpha !== inkAlpha);
    if (isFaded && blend !== "normal") {
      // pdf.js does not blend what is under a mask.
      runNow(this.#group(group([{ ...shape, ...PLAINLY }], { alpha, blend })));
      return;
    }
    // Readers paint these in pieces, which would each be composited and show their seams.
    const isPieced = ink.kind === "tiles" || ink.kind === "conic";
    const isGrouped = isPieced && (isFaded || alpha * inkAlpha < 1 || blend !== "normal");
    const pen = stroke && writtenPen(stroke);
    const isSaved = isFaded || Boolean(pen?.space);
    if (isSaved) state.save();
    // MuPDF would apply an alpha to the mask as well, so there it is a part of the mask.
    state.setCompositing(isFaded ? 1 : alpha * inkAlpha, blend);
    if (isFaded)
      state.setMask(
        this.#fading(
          withAlphas(ink, (own) => alpha * own),
          extent,
        ),
      );
    if (isGrouped) {
      const opaque = { ...shape, ...PLAINLY, ink: ink.kind === "tiles" ? ink : withAlphas(ink, () => 1) };
      content.write(`${content.name("XObject", runNow(this.#form(group([opaque]), true)))} Do `);
    } else this.#outline(shape, pen, outline);
    if (isSaved) state.restore();
  }

  #outline(shape: Shape, pen: WrittenPen | null, outline: Uint8Array | null): void {
    const { extent } = shape;
    const ink = pen && shape.ink.kind === "conic" ? asOneTile(shape.ink, extent) : shape.ink;
    const [content, state, use] = [this.#content, this.#state, pen ? "stroke" : "fill"] as const;
    if (ink.kind === "solid") state.setColor(use, ink.color);
    else state.setPattern(use, ink.kind === "tiles" ? this.#tiling(ink) : this.#shading(ink, extent));
    if (pen) state.setPen(pen);
    if (pen?.space) content.write(`${matrix(pen.space)} cm `);
    const { length } = content;
    if (outline) content.append(outline);
    else if (pen) traceOutline(shape.path, toWritten(shape, pen), content);
    else this.#trace(shape);
    if (content.length > length) content.write(pen ? "S\n" : shape.rule === "evenodd" ? "f*\n" : "f\n");
  }

  #shading(gradient: Gradient, area: Bounds): number {
    const { file } = this.#resources;
    const shading = reference(putShading(file, gradient, area, "color"));
    return file.share(
      `<</PatternType 2/Shading ${shading}/Matrix[${matrix(this.#toStart.multiply(gradient.transform))}]>>`,
    );
  }

  /** A form with the gradient's alpha as grey. */
  #fading(gradient: Gradient, area: Bounds): number {
    const content = new Content();
    const shading = content.name("Shading", putShading(this.#resources.file, gradient, area, "alpha"));
    return runNow(putForm(this.#resources, content.write(`${matrix(gradient.transform)} cm${shading} sh`), area, true));
  }

  #tiling({ nodes, width, height, stepX, stepY, transform }: Tiles): number {
    const content = runNow(Painter.paint(this.#resources, hasBlending(nodes) ? [group(nodes)] : nodes));
    const cell = `/BBox[0 0 ${numbers([width, height], 6)}]/XStep ${number(stepX, 6)}/YStep ${number(stepY, 6)}`;
    const entries = `/PatternType 1/PaintType 1/TilingType 1${cell}/Matrix[${matrix(this.#toStart.multiply(transform))}]`;
    return this.#resources.file.shareStream(entries + content.resources, content.bytes);
  }

  /** A font fills in one colour. Any other text is outlines, with hidden text over them to select. */
  #text(text: Text): void {
    const { run, toDevice, ink, role, stroke } = text;
    const isRead = role !== "seen" && !run.request?.drawsPaths;
    const encoded = isRead ? encodeRun(this.#resources.fonts, run) : [];
    const isByFont =
      isRead && role !== "read" && !stroke && ink.kind === "solid" && encoded.every((word) => word.isWhole);
    if (isByFont) {
      this.#state.setCompositing(text.alpha * ink.color.alpha, text.blend);
      this.#state.setColor("fill", ink.color);
    } else if (role !== "read")
      this.#shape({ ...text, kind: "shape", path: outlineOfRun(run), rule: "nonzero", antialias: true });
    if (!isRead) return;
    this.#state.setTextHidden(!isByFont);
    showRun(this.#content, run, encoded, toDevice);
  }

  #image(image: Image): void {
    const { toDevice, crop, alpha, blend } = image;
    const [content, state] = [this.#content, this.#state];
    const { id, toPixels } = this.#resources.images.get(image) as ImageObject;
    state.setCompositing(alpha, blend);
    state.save();
    if (crop && this.#trace({ path: pathOf(boundsOf(crop)), toDevice, rule: "nonzero" })) content.write("W n ");
    content.write(`${matrix(toDevice.multiply(toPixels))} cm${content.name("XObject", id)} Do `);
    state.restore();
  }

  *#group(node: Group): Work {
    const { nodes, transform, mask, holes, extent, alpha, blend, isShared } = node;
    const [content, state, resources, toStart] = [this.#content, this.#state, this.#resources, this.#toStart];
    if (mask && (alpha < 1 || blend !== "normal")) {
      // MuPDF would apply these to the mask as well.
      yield* this.#group(group([{ ...node, ...PLAINLY }], { alpha, blend }));
      return;
    }
    const isIsolated = alpha < 1 || blend !== "normal" || mask !== null || hasBlending(nodes);
    const isForm = isIsolated || isShared || state.depth > MOST_SAVED;
    state.save();
    if (holes.length > 0) {
      content.rectangle(extent.inflated(1));
      for (const hole of holes) this.#trace(hole);
      content.write("W* n\n");
    }
    if (isForm) state.setCompositing(alpha, blend);
    if (mask) {
      // pdf.js does not supply the black that a mask is painted on.
      const onBlack = [flatRectangle(extent.inflated(1)), ...mask];
      state.setMask(yield* putForm(resources, yield* Painter.paint(resources, onBlack), extent, true));
    }
    if (transform) this.#transform(transform);
    if (isForm) content.write(`${content.name("XObject", yield* this.#form(node, isIsolated))} Do `);
    else yield* this.#nodes(nodes);
    state.restore();
    this.#toStart = toStart;
  }

  *#form({ nodes, isShared }: Group, isIsolated: boolean): Work<number> {
    const resources = this.#resources;
    const forms = resources.forms[isIsolated ? "isolated" : "plain"];
    const known = isShared && forms.get(nodes);
    if (known) return known;
    const id = yield* putForm(resources, yield* Painter.paint(resources, nodes), extentOf(nodes), isIsolated);
    return isShared ? resources.file.remember(forms, nodes, id) : id;
  }
}
