// Sets the kernel up to play a run of plain commands by itself. kernel/plain.ts has the other half.
import type { ColorFormat } from "../color/format.ts";
import type { Commands } from "../list/commands.ts";
import type { RunShape } from "../list/glyphs.ts";
import type { Bitmap } from "../list/picture.ts";
import type { Player } from "../list/play.ts";
import type { Style } from "../list/style.ts";
import { type Part, storedBitmapOf } from "./bitmap.ts";
import type { Box } from "./box.ts";
import { operatorOf } from "./draw.ts";
import { encodingOf } from "./format.ts";
import { glyphStoreOf } from "./glyphs/store.ts";
import type { Kernel } from "./kernel.ts";
import { useTarget, viewOf } from "./paint.ts";
import type { Target } from "./target.ts";
import { beginOperation, currentKernel, recoverFrom } from "./working-set.ts";

/** An empty box that any other replaces when they are joined. */
const NOWHERE: Box = { left: 2 ** 30, top: 2 ** 30, right: -(2 ** 30), bottom: -(2 ** 30) };

/** The kernel takes a list's colours as they are. */
export const suitsPlainRuns = ({ colorSpace, isFloat, isReference }: ColorFormat): boolean =>
  colorSpace === "srgb" && !isFloat && !isReference;

/** Which list each kernel has a copy of, and where. Numbers stand for the lists, which must not be kept alive. */
const loaded = new WeakMap<Kernel, { readonly token: number; readonly address: number }>();
const tokens = new WeakMap<Commands<RunShape>, number>();
let tokenCount = 0;

function storeBox(integers: Int32Array, at: number, { left, top, right, bottom }: Box): void {
  integers[at] = left;
  integers[at + 1] = top;
  integers[at + 2] = right;
  integers[at + 3] = bottom;
}

function usePicture({ exports }: Kernel, { width, height }: Bitmap, { surface, box }: Part, style: Style): void {
  const { address } = surface.rowsAt(0, 0);
  exports.setPlainPicture(
    width,
    height,
    address,
    box.left,
    box.top,
    box.right,
    box.bottom,
    +style.imageSmoothingEnabled,
  );
}

/** Plays runs from one list, which it copies to the kernel when the first comes. */
export class PlainRuns {
  readonly #token: number;

  constructor(commands: Commands<RunShape>) {
    this.#token = tokens.get(commands) ?? ++tokenCount;
    tokens.set(commands, this.#token);
  }

  play(target: Target, player: Player<RunShape>, style: Style, picture: Bitmap | null): void {
    const { format } = target.surface;
    const part = picture && storedBitmapOf(picture).solePart(format.colorSpace);
    if (picture && !(part && encodingOf(part.surface.format) === encodingOf(format))) return;
    const clip = target.regionOf(style.clip);
    const destination = { layer: target, clip, operator: operatorOf(style.operator), alpha: 1 };
    const view = viewOf(destination);
    if (!view) return;
    const { count, numbers } = player.commands;
    const first = player.next;
    beginOperation();
    const kernel = currentKernel();
    const { exports } = kernel;
    const cursor = exports.nextCommand.value / 4;
    const boxes = exports.plainBoxes.value / 4;
    kernel.heap.integers[cursor] = first;
    try {
      const address = this.#load(kernel, player.commands);
      if (player.commands.resources.runs.length > 0) this.#stageText(kernel, player.commands);
      useTarget(destination, clip?.drawnStencil ?? null);
      if (picture && part) usePicture(kernel, picture, part, style);
      const { integers } = kernel.heap;
      storeBox(integers, boxes, view);
      storeBox(integers, boxes + 4, clip?.isSoft ? (clip.core ?? NOWHERE) : view);
      storeBox(integers, boxes + 8, target.box);
      storeBox(integers, boxes + 12, NOWHERE);
      exports.beginPlainRun();
      exports.playPlain(address, address + numbers.byteLength, first, count, target.box.top, target.box.bottom);
      player.next = kernel.heap.integers[cursor];
      if (target.ink && kernel.heap.integers[boxes + 12] !== NOWHERE.left) {
        const [left, top, right, bottom] = kernel.heap.integers.subarray(boxes + 12, boxes + 16);
        target.ink.add({ left, top, right, bottom });
      }
    } catch (error) {
      player.next = Math.max(kernel.heap.integers[cursor], first + 1);
      throw recoverFrom(error);
    }
  }

  #stageText(kernel: Kernel, commands: Commands<RunShape>): void {
    const store = glyphStoreOf(kernel);
    if (store.stagedBy !== this.#token) store.stage(commands);
    store.stagedBy = this.#token;
    store.placedBy = 0;
  }

  #load(kernel: Kernel, { numbers, headers }: Commands<RunShape>): number {
    const last = loaded.get(kernel);
    if (last?.token === this.#token) return last.address;
    const address = kernel.exports.reserveList(numbers.byteLength + headers.byteLength) >>> 0;
    kernel.heap.doubles.set(numbers, address / 8);
    kernel.heap.integers.set(headers, (address + numbers.byteLength) / 4);
    loaded.set(kernel, { token: this.#token, address });
    return address;
  }
}
