import type { Matrix } from "../geometry/matrix.ts";
import type { Backend } from "../list/backend.ts";
import type { Drawing } from "../list/picture.ts";
import { Placed } from "../list/placed.ts";
import type { Surface } from "./surface.ts";
import type { Target } from "./target.ts";

/** What a picture that is itself made of commands needs of the rasterizer that is drawing it. */
export interface Host {
  readonly target: Target;
  /** Gives `draw` a rasterizer of its own, for another surface. */
  drawOn(surface: Surface, draw: (backend: Backend) => void): void;
}

/** The drawing's own commands, without any effect that it has. */
export function playOn(host: Host, surface: Surface, drawing: Drawing, placement: Matrix): void {
  host.drawOn(surface, (backend) => drawing.play(new Placed(backend, placement)));
}
