// A drawing's commands as objects, which can be looked at, and drawn again with another style.
import { BLACK } from "../../color/color.ts";
import type { Pixels } from "../../color/pixels.ts";
import { Bounds } from "../../geometry/bounds.ts";
import type { Matrix } from "../../geometry/matrix.ts";
import { copyOfPath, Path, type PathData } from "../../geometry/path.ts";
import { type Backend, inLayer, type Rectangle } from "../../list/backend.ts";
import { extentOfPath, extentOfRectangle, extentOfRun, withEffects } from "../../list/extent.ts";
import { type GlyphRun, placeRun } from "../../list/glyphs.ts";
import type { Picture } from "../../list/picture.ts";
import {
  copyOfPen,
  copyOfStyle,
  type FillRule,
  type Paint,
  type Pen,
  PLAIN_STYLE,
  type Style,
} from "../../list/style.ts";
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

const ERASER: Paint = { kind: "solid", color: BLACK };

/** A drawing's own paths never change, and only a path that can has editions. */
const lasting = (path: PathData): PathData => (path.edition === undefined ? path : copyOfPath(path));

class StepReader implements Backend {
  steps: Step[] = [];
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
    for (const { extent } of steps) ink.add(extent);
    this.steps = layer.outer;
    this.#add({ kind: "layer", steps }, ink, layer.style);
  }

  #addPath(figure: PathFigure, style: Style): void {
    if (figure.path.length === 0 || !style.transform.isInvertible) return;
    this.#add(figure, extentOfPath(figure.path, figure.toDevice, figure.pen, style.transform), style);
  }

  #add(figure: Figure, passingInk: Bounds, style: Style): void {
    const ink = passingInk.inflated(0);
    this.steps.push({ figure, style: copyOfStyle(style), ink, extent: withEffects(ink, style).inflated(0) });
  }
}

export function readSteps(play: (backend: Backend) => void): Step[] {
  const reader = new StepReader();
  play(reader);
  return reader.steps;
}

/** The run where this transform snaps it to, so that a finer grid does not snap it elsewhere. */
function pinned(run: GlyphRun, transform: Matrix): GlyphRun {
  const { e, f } = placeRun(run, transform);
  const inverse = transform.invert();
  return inverse ? { ...run, x: inverse.mapX(e, f), y: inverse.mapY(e, f), isExact: true } : run;
}

export function drawFigure(backend: Backend, figure: Figure, style: Style): void {
  if (figure.kind === "path") {
    const { path, toDevice, rule, pen, paint } = figure;
    if (pen) backend.stroke(path, toDevice, pen, paint, style);
    else backend.fill(path, toDevice, rule, paint, style);
  } else if (figure.kind === "glyphs") {
    backend.glyphs(pinned(figure.run, style.transform), figure.pen, figure.paint, style);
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
