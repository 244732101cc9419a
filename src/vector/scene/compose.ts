// From a drawing to a scene. Each step becomes nodes if it can. Where it cannot, the area that it changes is patched:
// everything up to there is rasterized in that area, and the picture replaces the nodes.
import { BLACK, type Color } from "../../color/color.ts";
import type { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Clip, ClipNest } from "../../list/clip.ts";
import { shadowOf, spreadsInk } from "../../list/effects.ts";
import type { Drawing } from "../../list/picture.ts";
import { BLEND_MODES, type OperatorName, PLAIN_STYLE } from "../../list/style.ts";
import type { Work } from "../../support/errand.ts";
import { imageOfPixels, isOpaqueBitmap, rasterize } from "./bitmaps.ts";
import { cropped, isNear } from "./crop.ts";
import { filteredNode, nestedNode, shadowNode } from "./effects.ts";
import { bareStyle } from "./figures.ts";
import {
  type BlendMode,
  boundsOf,
  composited,
  flatRectangle,
  flatShape,
  group,
  hasBlending,
  type Node,
  overlap,
  pathOf,
  roundedOut,
} from "./nodes.ts";
import { isBinary } from "./regions.ts";
import { type Abilities, isSrgb, type Setting } from "./setting.ts";
import { Shadows } from "./shadows.ts";
import { Stack } from "./stack.ts";
import { drawFigure, readSteps, type Step, stepsOf } from "./steps.ts";
import { unseenText } from "./unseen.ts";

/** Each round of patches draws the steps again. After this many, one last round waits for the last step that may need it. */
const MOST_ROUNDS = 16;
/** Past this many patches in all, those of a round are joined into one. */
const MOST_PATCHES = 256;
const MOST_CLIP_DEPTH = 64;
const STEPS_AT_ONCE = 16;

const BLENDS = new Map<OperatorName, BlendMode>([
  ["source-over", "normal"],
  ...BLEND_MODES.map((mode) => [mode, mode] as const),
]);

const isPlainNest = ({ figure, style }: Step): boolean =>
  (figure.kind === "layer" || figure.kind === "image") &&
  BLENDS.has(style.operator) &&
  !spreadsInk(style) &&
  style.filters.length === 0;

class Composer {
  readonly #steps: readonly Step[];
  readonly #view: Bounds;
  readonly #setting: Setting;
  readonly #stack: Stack;
  readonly #clips = new ClipNest<Clip>((clip, outer) => this.#writable(clip, outer ?? null));
  /** The areas in which the stack is wrong for now. They do not overlap. */
  #patches: Bounds[] = [];
  #rounds = 0;
  #patchCount = 0;

  constructor(steps: readonly Step[], view: Bounds, setting: Setting) {
    this.#steps = steps;
    this.#view = view;
    this.#setting = setting;
    this.#stack = new Stack(view);
  }

  *compose(): Work<readonly Node[]> {
    const steps = this.#steps;
    const { format } = this.#setting;
    if (format.isOpaque) this.#stack.push(flatRectangle(this.#view));
    const lastUnusual = steps.findLastIndex((step) => !isSrgb(format) || !BLENDS.has(step.style.operator));
    let patchedOperator: OperatorName | null = null;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index];
      if (!overlap(step.extent, this.#view)) continue;
      const { operator } = step.style;
      const meetsPatch = this.#patches.some((patch) => overlap(patch, step.extent));
      const joinsPatch: boolean = meetsPatch && operator === patchedOperator && !BLENDS.has(operator);
      const mayEndRound = this.#rounds < MOST_ROUNDS || index === lastUnusual + 1;
      if (meetsPatch && !joinsPatch && mayEndRound) yield* this.#endRound(index);
      if (step.style.shadowBlur > 0 || step.style.filters.length > 0 || index % STEPS_AT_ONCE === 0) yield;
      if (!joinsPatch && (isPlainNest(step) ? yield* this.#addNest(step) : this.#add(step))) continue;
      patchedOperator = operator;
      this.#addPatch(roundedOut(step.extent.intersection(this.#view)));
      if (!/^(clear|destination-out)$/.test(operator))
        for (const text of unseenText(step, this.#view)) this.#stack.push(text);
    }
    yield* this.#endRound(steps.length);
    return this.#stack.finish();
  }

  /** What `add` does for such a step, with pauses. */
  *#addNest(step: Step): Work<boolean> {
    const clip = step.style.clip && this.#clips.valueFor(step.style.clip);
    if (clip && clip.depth >= MOST_CLIP_DEPTH) return false;
    const view = clip ? this.#view.intersection(clip.extent) : this.#view;
    return this.#composite(yield* nestedNode(step, view, this.#setting), step, clip);
  }

  /** Returns false if the step needs a patch. */
  #add(step: Step): boolean {
    const { figure, style } = step;
    const clip = style.clip && this.#clips.valueFor(style.clip);
    if (clip && clip.depth >= MOST_CLIP_DEPTH) return false;
    const view = clip ? this.#view.intersection(clip.extent) : this.#view;
    const setting = this.#setting;
    if (view.isEmpty) return true;
    if (figure.kind === "pixels") {
      const image = imageOfPixels(figure.pixels, figure.area, style.transform);
      const area = flatShape(
        { path: pathOf(boundsOf(figure.area)), toDevice: style.transform, rule: "nonzero" },
        step.ink,
      );
      if (!isOpaqueBitmap(image.bitmap) && (setting.format.isOpaque || !this.#erase(area, null))) return false;
      this.#stack.push(image);
      return true;
    }
    if (style.operator === "clear") {
      // It erases the figure's whole shape, whatever its paint.
      if (figure.kind !== "path" && figure.kind !== "glyphs") return false;
      const solid = {
        ...step,
        figure: { ...figure, paint: { kind: "solid", color: BLACK } as const },
        style: bareStyle(style),
      };
      return this.#erase(composited(filteredNode(solid, [], view, setting), clip, 1, "normal"), clip);
    }
    const shadow = shadowOf(style);
    if (shadow && !this.#composite(shadowNode(step, style.filters, shadow, view, setting), step, clip)) return false;
    return this.#composite(filteredNode(step, style.filters, view, setting), step, clip);
  }

  #composite(node: Node | null, { style }: Step, clip: Clip | null): boolean {
    const { operator, globalAlpha } = style;
    const { format } = this.#setting;
    const blend = BLENDS.get(operator);
    const source = composited(node, clip, globalAlpha, blend ?? "normal");
    // A reader mixes colours in sRGB, so in another space only what does not mix is the same.
    if (!isSrgb(format) && source && !(isBinary(source) && source.blend === "normal")) return false;
    if (blend) this.#stack.push(source);
    else if (operator === "destination-out") return this.#erase(source, clip);
    else return !format.isOpaque && this.#stack.apply(operator, source, clip);
    return true;
  }

  #erase(source: Node | null, clip: Clip | null): boolean {
    if (!this.#stack.apply("destination-out", source, clip)) return false;
    // What is erased from an opaque sheet turns black.
    if (!this.#setting.format.isOpaque || !source) return true;
    return this.#stack.apply("destination-over", flatRectangle(roundedOut(source.extent)), null);
  }

  /** The same clip within the view, with nothing far outside it, and a deep nest of rectangles as one. */
  #writable(clip: Clip, outer: Clip | null): Clip {
    const view = this.#view;
    if (outer && clip.depth >= MOST_CLIP_DEPTH / 2 && !clip.core.isEmpty) {
      return new Clip(null, pathOf(clip.core.intersection(view.inflated(1))), Matrix.IDENTITY, "nonzero", true);
    }
    const isFar = !isNear(clip.path.hull.through(clip.toDevice), view);
    if (!isFar && outer === clip.parent) return clip;
    const { path, toDevice, rule } = isFar ? cropped(clip, view.inflated(1), true) : clip;
    return new Clip(outer, path, toDevice, rule, clip.antialias);
  }

  #addPatch(area: Bounds): void {
    for (let count = -1; count !== this.#patches.length; ) {
      count = this.#patches.length;
      this.#patches = this.#patches.filter((patch) => {
        const isJoined = this.#patchCount + count >= MOST_PATCHES || overlap(patch, area);
        if (isJoined) area.add(patch);
        return !isJoined;
      });
    }
    this.#patches.push(area);
  }

  /** Makes the patches, from the first `count` steps. */
  *#endRound(count: number): Work {
    const { density, format } = this.#setting;
    for (const area of this.#patches) {
      const steps = this.#steps.filter((step, index) => index < count && overlap(step.extent, area));
      const image = rasterize(area, density, format, (backend) => {
        for (const { figure, style } of steps) drawFigure(backend, figure, style);
      });
      this.#stack.patch(area, image);
      yield;
    }
    this.#patchCount += this.#patches.length;
    this.#patches = [];
    this.#rounds++;
  }
}

/** Makes the scenes of one file, which share what their drawings share. */
export class SceneMaker {
  readonly #abilities: Abilities;
  #known: Setting["known"] = new WeakMap();
  #blurred = new Shadows();
  #density = 0;

  constructor(abilities: Abilities) {
    this.#abilities = abilities;
  }

  /** The nodes blend with each other, and not with whatever a reader shows them on. */
  *sceneOf(drawing: Drawing, density: number, background?: Color): Work<readonly Node[]> {
    if (density !== this.#density) [this.#known, this.#blurred] = [new WeakMap(), new Shadows()];
    this.#density = density;
    const { width, height, format } = drawing;
    const whole = { x: 0, y: 0, width, height };
    const steps = drawing.effect
      ? readSteps((to) => to.image(drawing, whole, whole, PLAIN_STYLE))
      : yield* stepsOf(drawing);
    const compose: Setting["compose"] = (...given) => new Composer(...given).compose();
    const setting = {
      abilities: this.#abilities,
      density,
      format,
      depth: 0,
      shadows: 0,
      known: this.#known,
      blurred: this.#blurred,
      compose,
    };
    const nodes = yield* compose(steps, boundsOf(whole), setting);
    const isolated = hasBlending(nodes) ? [group(nodes)] : nodes;
    return background ? [flatRectangle(boundsOf(whole), background), ...isolated] : isolated;
  }
}
