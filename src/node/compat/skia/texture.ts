import { INK, type Ink } from "../../../api/context/ink.ts";
import { mustBe, Options } from "../../../api/options.ts";
import { newPathFrom, type Path2D, toPath } from "../../../api/path2d.ts";
import { toDictionary, toEnum, toFinite } from "../../../api/webidl.ts";
import { BLACK } from "../../../color/color.ts";
import { parseColor } from "../../../css/color.ts";
import type { Path } from "../../../geometry/path.ts";
import type { Pen, SolidPaint } from "../../../list/style.ts";

/** One number stands for both. */
export type Offset = number | readonly [x: number, y: number];

export interface CreateTextureOptions {
  /** What each tile shows. Without it, the texture is parallel lines. */
  path?: Path2D;
  /** The width of the lines. Without it, a path is filled. */
  line?: number;
  cap?: Pen["lineCap"];
  color?: string;
  /** Of the grid, in radians. Default: 0 for a path, and −π/4 for lines. */
  angle?: number;
  offset?: Offset;
  /** Cuts the tiles to the figure, where they would otherwise be clipped: slower, but plainer in a PDF or an SVG. */
  outline?: boolean;
}

/** @internal Only the back end of effects/textures.ts gets one. */
export interface TexturePaint extends SolidPaint {
  readonly tile: Path | undefined;
  /** Null to fill the tiles. */
  readonly pen: Pen | null;
  readonly spacing: readonly [number, number];
  readonly angle: number;
  readonly offset: readonly [number, number];
  readonly isOutlined: boolean;
}

/** @internal Takes an ink too, which has its paint's members. */
export const isTexture = (paint: object): paint is TexturePaint => "isOutlined" in paint;

function toPair(value: Offset, what: string): [number, number] {
  const [x, y = x] = [value].flat();
  return [toFinite(x, what), toFinite(y, what)];
}

/** A paint of repeated paths or lines, which stays sharp at any size. */
export class CanvasTexture {
  /** @internal */
  readonly [INK]: Ink & TexturePaint;

  constructor(spacing: Offset, options?: CreateTextureOptions) {
    const given = new Options(toDictionary(options, "The options"), "a texture");
    const path = given.value("path") as Path2D | undefined;
    const tile = path && toPath(path) && newPathFrom(path);
    const steps = toPair(spacing, "A texture's spacing");
    if (!(Math.min(...steps) > 0)) throw new RangeError(mustBe("spacing", "above 0", Math.min(...steps)));
    const lineWidth = given.number("line", 0) || (tile ? 0 : 1);
    const lineCap = toEnum(given.value("cap"), ["butt", "round", "square"], "A texture's cap", "butt");
    const texture: TexturePaint = {
      kind: "solid",
      color: parseColor(given.text("color") ?? "black") ?? given.reject("color", "a colour") ?? BLACK,
      tile,
      pen: lineWidth
        ? { lineWidth, lineCap, lineJoin: "miter", miterLimit: 10, lineDash: [], lineDashOffset: 0 }
        : null,
      spacing: tile ? steps : [Math.max(...steps), Math.max(...steps)],
      angle: toFinite(given.value("angle") ?? (tile ? 0 : -Math.PI / 4), "A texture's angle"),
      offset: toPair((given.value("offset") ?? 0) as Offset, "A texture's offset"),
      isOutlined: given.flag("outline") ?? false,
    };
    given.finish();
    this[INK] = { ...texture, paint: texture, style: this };
  }
}
