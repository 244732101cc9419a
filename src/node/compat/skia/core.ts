import { ContextCore } from "../../../api/context/core.ts";
import { Bounds } from "../../../geometry/bounds.ts";
import { Matrix } from "../../../geometry/matrix.ts";
import { walkPath } from "../../../geometry/path.ts";
import { Projection, projectPath } from "../../../geometry/projection.ts";
import type { Backend } from "../../../list/backend.ts";
import { once } from "../../../support/once.ts";
import type { Page } from "./page.ts";
import { changeState, stateOf } from "./state.ts";
import { isTexture } from "./texture.ts";

export const effects = once(() => require("./effects/index.ts") as typeof import("./effects/index.ts"));

const FLAT = Projection.of(Matrix.IDENTITY);

/** The core of a context that may have perspective, textures and dash markers. */
export class SkiaCore extends ContextCore {
  declare readonly backing: Page;

  get pageBounds(): Bounds {
    return Bounds.between(0, 0, this.backing.width, this.backing.height);
  }

  override get backend(): Backend {
    const own = stateOf(this);
    const { fill, stroke, clip } = this.state;
    const isPlain = !own.projection && !own.lineDashMarker && !isTexture(fill) && !isTexture(stroke);
    return isPlain ? this.backing.backend : effects().withEffects(this.backing.backend, own, clip, this.pageBounds);
  }

  /** From user space to the device. */
  get wholeTransform(): Projection {
    return (stateOf(this).projection ?? FLAT).multiply(Projection.of(this.state.transform));
  }

  set wholeTransform(transform: Projection) {
    const before = stateOf(this).projection;
    const { affine } = transform;
    if (before || !affine) changeState(this, { projection: affine ? undefined : transform });
    this.setTransform(affine ?? Matrix.IDENTITY);
    this.#keepPath(before);
  }

  override pop(): void {
    const before = stateOf(this).projection;
    super.pop();
    this.#keepPath(before);
  }

  /** The current path is kept as it is before the projection, and must stay in its place when that changes. */
  #keepPath(before: Projection | undefined): void {
    const { projection } = stateOf(this);
    const { path } = this;
    if (projection === before || path.isEmpty) return;
    const change = (projection ?? FLAT).invert().multiply(before ?? FLAT);
    if (!change.isFinite) return;
    const moved = projectPath(path, change);
    const last = change.map({ x: path.lastX, y: path.lastY });
    path.clear();
    path.transform = Matrix.IDENTITY;
    walkPath(moved, path);
    // A subpath that has only begun has no curve to be found by.
    const isBegun = path.isEmpty || last.x !== path.lastX || last.y !== path.lastY;
    if (isBegun && Number.isFinite(last.x + last.y)) path.moveTo(last.x, last.y);
    path.transform = this.state.transform;
  }
}
