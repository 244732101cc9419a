// Runs the soak in this new process, and prints its resident memory. No collection is forced.
import { setImmediate as nextTurn } from "node:timers/promises";
import { seededRandom } from "../random.ts";
import { drawImage, library } from "./images.ts";

export interface Soak {
  isYielding: boolean;
  seed: number;
}

/** In bytes. */
export interface SoakMemory {
  /** The mean over each tenth of the images. */
  tenths: number[];
  withLargeCanvas: number;
  /** The mean over the tenth that follows one in which to recover. */
  afterwards: number;
}

const IMAGES_PER_TENTH = 2000;
const IMAGES_PER_SAMPLE = 20;
const ENCODES_IN_FLIGHT = 2000;
const LARGE_SIDE = 12_000;

const { isYielding, seed }: Soak = JSON.parse(process.argv[2]);
const random = seededRandom(seed);
let id = 0;

/** Gives what a yielding program would wait for, so that one loop serves both kinds. */
function* run(): Generator<Promise<unknown>, SoakMemory> {
  const tenths: number[] = [];
  // A loop that never yields cannot finish an encode, so there the first burst stays in flight to the end.
  for (let tenth = 0; tenth < 10; tenth++) tenths.push(yield* drawTenth(isYielding || tenth === 0));
  const withLargeCanvas = drawLargeCanvas();
  yield* drawTenth(isYielding);
  return { tenths, withLargeCanvas, afterwards: yield* drawTenth(isYielding) };
}

function* drawTenth(hasBurst: boolean): Generator<Promise<unknown>, number> {
  const thumbnail = library.createCanvas(64, 64);
  thumbnail.getContext("2d").drawImage(drawImage(random, id), 0, 0, 64, 64);
  const burst = Promise.all(Array.from({ length: hasBurst ? ENCODES_IN_FLIGHT : 0 }, () => thumbnail.encode("png")));
  let sum = 0;
  for (let i = 0; i < IMAGES_PER_TENTH; i++) {
    const canvas = drawImage(random, id++);
    const type = i % 4 === 0 ? "jpeg" : "png";
    if (isYielding) yield canvas.encode(type);
    else canvas.encodeSync(type);
    if (i % IMAGES_PER_SAMPLE === 0) sum += process.memoryUsage.rss();
  }
  yield burst;
  return sum / (IMAGES_PER_TENTH / IMAGES_PER_SAMPLE);
}

function drawLargeCanvas(): number {
  const context = library.createCanvas(LARGE_SIDE, LARGE_SIDE).getContext("2d");
  context.fillRect(0, 0, LARGE_SIDE, LARGE_SIDE);
  context.getImageData(0, 0, 1, 1);
  return process.memoryUsage.rss();
}

const steps = run();
let step = steps.next();
for (; !step.done; step = steps.next()) if (isYielding) await Promise.all([step.value, nextTurn()]);
console.log(JSON.stringify(step.value));
