import type { ColorFormat } from "../color/format.ts";
import type { DrawingList } from "./list.ts";
import type { Drawing } from "./picture.ts";
import { Player, play } from "./play.ts";

const COMMANDS_AT_ONCE = 256;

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
    commands,
    play: (backend) => play(commands, backend),
    *playInParts(backend) {
      const player = new Player(commands);
      for (let index = 0; index < commands.count; index++) {
        player.play(index, backend);
        if (index % COMMANDS_AT_ONCE === 0) yield;
      }
    },
  };
}
