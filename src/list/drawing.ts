import type { ColorFormat } from "../color/format.ts";
import type { DrawingList } from "./list.ts";
import type { Drawing } from "./picture.ts";
import { play } from "./play.ts";

/** What the list holds now, as a picture. No layer may be open. */
export function drawingOf(list: DrawingList, width: number, height: number, format: ColorFormat): Drawing {
  const commands = list.snapshot();
  return {
    kind: "drawing",
    width,
    height,
    format,
    byteLength: list.byteLength,
    work: list.work,
    depth: list.holdings.depth,
    holdings: list.holdings,
    play: (backend) => play(commands, backend),
  };
}
