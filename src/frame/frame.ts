// A picture is made in windows: runs of whole rows, each drawn on a small surface of its own and then let go. A pixel
// is the same whatever window it is in, so any thread can take any window, and a file never needs all of the pixels.
import type { ColorFormat } from "../color/format.ts";
import type { Commands } from "../list/commands.ts";
import type { RunShape } from "../list/glyphs.ts";
import { pixelBytesOf } from "../render/format.ts";
import { Rasterizer } from "../render/rasterizer.ts";
import { Surface } from "../render/surface.ts";

/** Commands, and what they are played on. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly format: ColorFormat;
  /** The pixels so far, or their stored bytes. Null is blank. */
  readonly base: Surface | Uint8Array | null;
  /** Every layer that they begin, they end. */
  readonly commands: Commands<RunShape>;
}

/** The finished rows of a frame from `top` up to `bottom`. */
export interface Window {
  readonly top: number;
  readonly bottom: number;
  /** Holds at least those rows, starting with the frame's row `surfaceTop`. */
  readonly surface: Surface;
  readonly surfaceTop: number;
}

export const rowBytesOf = ({ width, format }: Frame): number => width * pixelBytesOf(format);

/** The window is good only during `use`. */
export function withWindow<Result>(frame: Frame, top: number, bottom: number, use: (window: Window) => Result): Result {
  const { width, height, base, commands } = frame;
  if (commands.count === 0 && base instanceof Surface) return use({ top, bottom, surface: base, surfaceTop: 0 });
  const surface = new Surface(width, bottom - top, frame.format);
  const view = { left: 0, top: 0, right: width, bottom: height };
  const rasterizer = new Rasterizer({ surface, box: { left: 0, top, right: width, bottom }, view });
  try {
    if (base) surface.copyRowsFrom(base, top);
    rasterizer.play(commands);
    return use({ top, bottom, surface, surfaceTop: top });
  } finally {
    rasterizer.release();
    surface.clear();
  }
}
