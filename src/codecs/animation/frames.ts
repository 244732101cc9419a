// An animated file, taken apart. Each frame is handed on as a still file, so the decoders know nothing of animation.
import { ImageFault, type Size } from "../raster.ts";
import { type Area, ONE_PIXEL } from "./changes.ts";

export interface Frame extends Area {
  readonly milliseconds: number;
  /** Whether it is drawn over what is there. Otherwise it replaces that. */
  readonly isBlended: boolean;
  /** What happens to its area before the next frame is drawn. */
  readonly disposal: "keep" | "clear" | "restore";
  stillFile(): Uint8Array;
}

export interface Animation extends Size {
  /** How many times it is played again after the first. */
  readonly repetitions: number;
  readonly frames: readonly Frame[];
}

/** Damage stands as one more frame, which throws when it is decoded. Those before it can still be seen. */
export function untilDamaged(source: Iterable<Frame>): Frame[] {
  const frames: Frame[] = [];
  try {
    for (const frame of source) frames.push(frame);
  } catch (error) {
    if (!(error instanceof ImageFault) || frames.length === 0) throw error;
    const stillFile = (): never => {
      throw error;
    };
    frames.push({ ...ONE_PIXEL, milliseconds: 0, isBlended: true, disposal: "keep", stillFile });
  }
  return frames;
}

export const repetitionsOf = (plays: number): number => (plays === 0 ? Infinity : plays - 1);
