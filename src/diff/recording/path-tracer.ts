import { type Context, entriesOf, perform, transformOf } from "../calls/context.ts";
import type { Player } from "../calls/player.ts";
import { type Call, isPathMethod } from "../calls/signatures.ts";
import type { PathResource } from "./format.ts";

/** Each halving makes a cubic 64 times closer to its conic: after two, within 1e-7 of the radius. */
const HALVINGS = 2;

type Point = readonly [x: number, y: number];

function* conicAsCubics(from: Point, control: Point, to: Point, weight: number, halvings: number): Generator<Call> {
  const toward = (end: Point, share: number): Point => [
    end[0] + (control[0] - end[0]) * share,
    end[1] + (control[1] - end[1]) * share,
  ];
  const half = weight / (1 + weight);
  if (halvings === 0) {
    yield ["bezierCurveTo", ...toward(from, (4 * half) / 3), ...toward(to, (4 * half) / 3), ...to];
    return;
  }
  const [first, second] = [toward(from, half), toward(to, half)];
  const middle: Point = [(first[0] + second[0]) / 2, (first[1] + second[1]) / 2];
  yield* conicAsCubics(from, first, middle, Math.sqrt((1 + weight) / 2), halvings - 1);
  yield* conicAsCubics(middle, second, to, Math.sqrt((1 + weight) / 2), halvings - 1);
}

function* standardCalls({ segments }: PathResource): Generator<Call> {
  let last: Point = [0, 0];
  for (const [name, ...stored] of segments) {
    const operands = stored.map(Number);
    const [x0, y0, x1, y1, weight] = operands;
    if (name !== "conicTo") yield [name, ...operands];
    else if (weight === 1) yield ["quadraticCurveTo", x0, y0, x1, y1];
    else yield* conicAsCubics(last, [x0, y0], [x1, y1], weight, HALVINGS);
    if (name !== "closePath") last = name === "conicTo" ? [x1, y1] : (operands.slice(-2) as unknown as Point);
  }
}

/**
 * Plays calls on a canvas whose Path2D is out of reach, or which has none. A stored path is traced as the context's own
 * path, and that is built again when it is next needed.
 */
export class PathTracer {
  readonly #context: Context;
  readonly #player: Player;
  /** The calls that made the context's own path, each with its transform. */
  #ownPath: [Call, number[]][] = [];
  #isDisplaced = false;

  constructor(context: Context, player: Player) {
    this.#context = context;
    this.#player = player;
  }

  play(call: Call): void {
    const [name, first, ...rest] = call;
    const usesPath = name === "fill" || name === "stroke" || name === "clip";
    if (usesPath && typeof first === "object") {
      for (const step of [["beginPath"], ...standardCalls(first as PathResource)] as Call[]) this.#player.play(step);
      this.#player.play([name, ...rest]);
      this.#isDisplaced = true;
      return;
    }
    if (name === "beginPath" || name === "reset") [this.#ownPath, this.#isDisplaced] = [[], false];
    if (isPathMethod(name)) this.#ownPath.push([call, entriesOf(transformOf(this.#context))]);
    if (usesPath && this.#isDisplaced) this.#rebuild();
    this.#player.play(call);
  }

  #rebuild(): void {
    const current = entriesOf(transformOf(this.#context));
    this.#player.play(["beginPath"]);
    for (const [call, transform] of this.#ownPath) {
      perform(this.#context, ["setTransform", ...transform]);
      this.#player.play(call);
    }
    perform(this.#context, ["setTransform", ...current]);
    this.#isDisplaced = false;
  }
}
