// A drawing's commands as objects, which can be looked at, and drawn again with another style.
import { BLACK } from "../../color/color.ts";
import type { Pixels } from "../../color/pixels.ts";
import { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { copyOfPath, Path, type PathData } from "../../geometry/path.ts";
import { type Backend, inLayer, type Rectangle } from "../../list/backend.ts";
import { castsShadow } from "../../list/effects.ts";
import { extentOfPath, extentOfRectangle, extentOfRun, withEffects } from "../../list/extent.ts";
import type { GlyphRun } from "../../list/glyphs.ts";
import type { Drawing, Picture } from "../../list/picture.ts";
import { Placed } from "../../list/placed.ts";
import {
  copyOfPen,
  copyOfStyle,
  type FillRule,
  type Paint,
  type Pen,
  PLAIN_STYLE,
  type Style,
} from "../../list/style.ts";
import type { Work } from "../../support/errand.ts";
import type { Region } from "./nodes.ts";

export interface PathFigure extends Region {
  readonly kind: "path";
  readonly pen: Pen | null;
  readonly paint: Paint;
}

export interface GlyphFigure {
  readonly kind: "glyphs";
  readonly run: GlyphRun;
  readonly pen: Pen | null;
  readonly paint: Paint;
}

export interface ImageFigure {
  readonly kind: "image";
  readonly picture: Picture;
  readonly source: Rectangle;
  readonly destination: Rectangle;
}

export type Figure =
  | PathFigure
  | GlyphFigure
  | ImageFigure
  | { readonly kind: "pixels"; readonly pixels: Pixels; readonly area: Rectangle }
  | { readonly kind: "layer"; readonly steps: readonly Step[] };

export interface Step {
  readonly figure: Figure;
  readonly style: Style;
  /** Holds the figure itself. */
  readonly ink: Bounds;
  /** Holds all that the step changes. */
  readonly extent: Bounds;
}

/** Whether it only paints its figure over what is there. */
export const isPlain = ({ style }: Step): boolean =>
  !style.clip && style.operator === "source-over" && style.filters.length === 0 && !castsShadow(style);

const ERASER: Paint = { kind: "solid", color: BLACK };

/** A drawing's own paths never change, and only a path that can has editions. */
const lasting = (path: PathData): PathData => (path.edition === undefined ? path : copyOfPath(path));

/** From a run's own space to the device. A file has no pixels for a baseline to snap to. */
export function placeExactly({ x, y, squeeze }: GlyphRun, transform: Matrix): Matrix {
  const { a, b, c, d } = transform;
  return new Matrix(a * squeeze, b * squeeze, c, d, transform.mapX(x, y), transform.mapY(x, y));
}

/**
 * A decoration comes just before or after its run, as a path whose origin is the run's, snapped along one axis. Such a
 * step is moved to the run's exact place, and any other is left as it is.
 */
function onBaseline(step: Step, run: GlyphRun): Step {
  const { figure, style } = step;
  if (figure.kind !== "path") return step;
  const { toDevice } = figure;
  const exact = style.transform.translate(run.x, run.y);
  const [x, y] = [exact.e - toDevice.e, exact.f - toDevice.f];
  const { transform } = style;
  const isOwn = (toDevice.e !== transform.e || toDevice.f !== transform.f) && (toDevice.e !== 0 || toDevice.f !== 0);
  const isNear = Math.abs(x) + Math.abs(y) <= Math.max(exact.scaleX, exact.scaleY, 1) / 2;
  if (!isOwn || !isNear || toDevice.a !== exact.a || toDevice.d !== exact.d) return step;
  const ink = step.ink.through(Matrix.IDENTITY.offset(x, y));
  return { figure: { ...figure, toDevice: exact }, style, ink, extent: withEffects(ink, style).inflated(0) };
}

function isSameStyle(a: Style, b: Style): boolean {
  for (const key in b) if (a[key as keyof Style] !== b[key as keyof Style]) return false;
  return true;
}

class StepReader implements Backend {
  steps: Step[] = [];
  /** Steps share it until it changes. */
  #style: Style = copyOfStyle(PLAIN_STYLE);
  readonly #open: { readonly outer: Step[]; readonly style: Style }[] = [];

  fill(path: PathData, toDevice: Matrix, rule: FillRule, paint: Paint, style: Style): void {
    this.#addPath({ kind: "path", path: lasting(path), toDevice, rule, pen: null, paint }, style);
  }

  stroke(path: PathData, toDevice: Matrix, pen: Pen, paint: Paint, style: Style): void {
    this.#addPath({ kind: "path", path: lasting(path), toDevice, rule: "nonzero", pen: copyOfPen(pen), paint }, style);
  }

  rectangle(x: number, y: number, width: number, height: number, paint: Paint, style: Style): void {
    const toDevice = style.transform;
    if (!toDevice.isFinite) return;
    const path = new Path();
    path.rect(x, y, width, height);
    const ink = extentOfRectangle(x, y, width, height, toDevice);
    this.#add({ kind: "path", path, toDevice, rule: "nonzero", pen: null, paint }, ink, style);
  }

  clear(x: number, y: number, width: number, height: number, { transform, clip, antialias }: Style): void {
    const style = { ...PLAIN_STYLE, transform, clip, antialias, operator: "destination-out" } as const;
    this.rectangle(x, y, width, height, ERASER, style);
  }

  image(picture: Picture, source: Rectangle, destination: Rectangle, style: Style): void {
    if (!style.transform.isInvertible) return;
    const { x, y, width, height } = destination;
    const ink = extentOfRectangle(x, y, width, height, style.transform);
    this.#add({ kind: "image", picture, source, destination }, ink, style);
  }

  glyphs(run: GlyphRun, pen: Pen | null, paint: Paint, style: Style): void {
    if (!style.transform.isInvertible) return;
    const last = this.steps.length - 1;
    if (run.request?.decoration && last >= 0) this.steps[last] = onBaseline(this.steps[last], run);
    const ink = extentOfRun(run, pen, style.transform);
    this.#add({ kind: "glyphs", run, pen: pen && copyOfPen(pen), paint }, ink, style);
  }

  /** A list's pixels are its own copy, and last. */
  pixels(pixels: Pixels, area: Rectangle, transform: Matrix): void {
    if (!transform.isInvertible) return;
    const ink = extentOfRectangle(area.x, area.y, area.width, area.height, transform);
    this.#add({ kind: "pixels", pixels, area }, ink, { ...PLAIN_STYLE, transform });
  }

  beginLayer(style: Style): void {
    this.#open.push({ outer: this.steps, style: copyOfStyle(style) });
    this.steps = [];
  }

  endLayer(): void {
    const layer = this.#open.pop();
    if (!layer) return;
    const { steps } = this;
    const ink = new Bounds();
    for (const step of steps) ink.add(isPlain(step) ? step.ink : step.extent);
    this.steps = layer.outer;
    this.#add({ kind: "layer", steps }, ink, layer.style);
  }

  #addPath(figure: PathFigure, style: Style): void {
    if (figure.path.length === 0 || !style.transform.isInvertible) return;
    const before = this.steps.at(-1)?.figure;
    this.#add(figure, extentOfPath(figure.path, figure.toDevice, figure.pen, style.transform), style);
    if (before?.kind === "glyphs" && before.run.request?.decoration)
      this.steps.push(onBaseline(this.steps.pop() as Step, before.run));
  }

  #add(figure: Figure, passingInk: Bounds, style: Style): void {
    const ink = passingInk.inflated(0);
    if (!isSameStyle(style, this.#style)) this.#style = copyOfStyle(style);
    this.steps.push({ figure, style: this.#style, ink, extent: withEffects(ink, style).inflated(0) });
  }
}

export function readSteps(play: (backend: Backend) => void): Step[] {
  const reader = new StepReader();
  play(reader);
  return reader.steps;
}

/** With a `placement`, as if the drawing's device were scaled, moved or turned. */
export function* stepsOf(drawing: Drawing, placement?: Matrix): Work<Step[]> {
  const reader = new StepReader();
  const backend = placement ? new Placed(reader, placement) : reader;
  if (drawing.playInParts) yield* drawing.playInParts(backend);
  else drawing.play(backend);
  return reader.steps;
}

export function drawFigure(backend: Backend, figure: Figure, style: Style): void {
  if (figure.kind === "path") {
    const { path, toDevice, rule, pen, paint } = figure;
    if (pen) backend.stroke(path, toDevice, pen, paint, style);
    else backend.fill(path, toDevice, rule, paint, style);
  } else if (figure.kind === "glyphs") {
    backend.glyphs({ ...figure.run, isExact: true }, figure.pen, figure.paint, style);
  } else if (figure.kind === "image") {
    backend.image(figure.picture, figure.source, figure.destination, style);
  } else if (figure.kind === "pixels") {
    backend.pixels(figure.pixels, figure.area, style.transform);
  } else {
    inLayer(backend, style, () => {
      for (const step of figure.steps) drawFigure(backend, step.figure, step.style);
    });
  }
}
