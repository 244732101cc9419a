import { Bounds } from "../../geometry/bounds.ts";
import type { Matrix } from "../../geometry/matrix.ts";
import type { Path } from "../../geometry/path.ts";
import type { GradientPaint, OperatorName, Paint } from "../../list/style.ts";
import type { ColorLine } from "./gradients.ts";

/** A shape to paint inside, and the ones around it. */
export interface Region {
  readonly path: Path;
  /** Of what is inside them all. */
  readonly bounds: Bounds;
  readonly parent: Region | null;
}

export type Step =
  | { readonly kind: "fill"; readonly region: Region; readonly paint: Paint }
  /** `transform` maps the unit square to where the picture goes. */
  | { readonly kind: "picture"; readonly png: Uint8Array; readonly transform: Matrix }
  | { readonly kind: "group"; readonly operator: OperatorName; readonly steps: readonly Step[] };

/** A small font can describe an enormous picture by reuse. The most detailed emoji take about a tenth of this. */
const MAX_RECORDING_BYTES = 2 ** 23;
const STEP_BYTES = 500;
export const STOP_BYTES = 100;

/** A colour glyph as a tree of drawing steps, in its own pixels. */
export class Recording {
  readonly bounds = new Bounds();
  /** Whether it shows the text's colour anywhere. */
  usesForeground = false;
  bytes = 0;
  region: Region | null = null;
  readonly transforms: Matrix[];
  /** The steps of each open group, outermost first. */
  readonly groups: Step[][] = [[]];

  constructor(transform: Matrix) {
    this.transforms = [transform];
  }

  get transform(): Matrix {
    return this.transforms[this.transforms.length - 1];
  }

  spend(bytes: number): void {
    this.bytes += bytes;
    if (this.bytes > MAX_RECORDING_BYTES) throw new Error("it has a colour glyph that is too complex");
  }

  add(step: Step): void {
    this.spend(STEP_BYTES);
    this.groups[this.groups.length - 1].push(step);
  }

  enter(path: Path): void {
    this.spend(path.data.byteLength);
    const own = path.hull;
    this.region = { path, bounds: this.region?.bounds.intersection(own) ?? own, parent: this.region };
  }

  fill(paint: Paint): void {
    const { region } = this;
    if (!region || region.bounds.isEmpty) return;
    this.add({ kind: "fill", region, paint });
    this.bounds.add(region.bounds);
  }

  /** `placement` maps the unit square to where the picture goes. */
  addPicture(png: Uint8Array, placement: Matrix): void {
    const transform = this.transform.multiply(placement);
    this.add({ kind: "picture", png, transform });
    this.bytes += png.length;
    for (const u of [0, 1]) for (const v of [0, 1]) this.bounds.addPoint(transform.mapX(u, v), transform.mapY(u, v));
  }

  /** `make` gets the area to cover, in the gradient's own space. */
  fillGradient(line: ColorLine, make: (area: Bounds) => GradientPaint | null): void {
    const inverse = this.transform.invert();
    if (!inverse || !this.region || this.region.bounds.isEmpty || line.stops.length === 0) return;
    const gradient = make(this.region.bounds.through(inverse));
    if (!gradient) return;
    this.spend(STOP_BYTES * gradient.stops.length);
    this.fill({ ...gradient, transform: this.transform });
  }
}
