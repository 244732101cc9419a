// A canvas's pixels as a Buffer. Every form takes them at the call.
import type { Backing } from "../../api/backing.ts";
import { encodeCanvas, encodeCanvasLater, isEmpty, snapshot, toDensity } from "../../api/encoding.ts";
import { isVectorType, toVectorOptions, vectorFile } from "../../api/vector-files.ts";
import { once } from "../../support/once.ts";
import { queueTask } from "../../support/queue-task.ts";
import type { Output } from "./options.ts";

export type Callback<Result> = (error: Error | null, result: Result) => void;

export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** Premultiplied, as both libraries store them. */
export function rawPixels(backing: Backing, order: "rgba" | "bgra", density = 1): Buffer {
  const { data } = snapshot(backing, "raw", density);
  const pixels = new Int32Array(data.buffer, data.byteOffset, data.length / 4);
  for (let i = 0; i < pixels.length; i++) {
    const pixel = pixels[i];
    const alpha = pixel >>> 24;
    // Red and blue are scaled in one product. (x + 128 + ((x + 128) >> 8)) >> 8 is x / 255, rounded.
    const products = Math.imul(pixel & 0xff00ff, alpha) + 0x800080;
    const redBlue = ((products + ((products >>> 8) & 0xff00ff)) >>> 8) & 0xff00ff;
    const product = ((pixel >> 8) & 255) * alpha + 128;
    const green = (product + (product >> 8)) & 0xff00;
    pixels[i] = (alpha << 24) | green | (order === "rgba" ? redBlue : (redBlue << 16) | (redBlue >>> 16));
  }
  return asBuffer(data);
}

function checkHasPixels(backing: Backing): void {
  if (isEmpty(backing)) throw new Error(`A canvas of ${backing.width}×${backing.height} has no pixels to encode`);
}

const warnOfDensity = once(() =>
  process.emitWarning('The option density is ignored: it needs a canvas made by createCanvas(width, height, "vector")'),
);

function densityOf(backing: Backing, { density }: Output): number {
  if (!backing.isVector && (density ?? 1) !== 1) warnOfDensity();
  return toDensity(backing, density);
}

export function encodeNow(backing: Backing, output: Output): Buffer {
  if (isVectorType(output.type)) return asBuffer(vectorFile(backing, output.type, toVectorOptions(output.config)));
  const density = densityOf(backing, output);
  if (output.type === "raw") return rawPixels(backing, "bgra", density);
  checkHasPixels(backing);
  return asBuffer(encodeCanvas(backing, output.type, output.options, density));
}

export async function encodeLater(backing: Backing, output: Output): Promise<Buffer> {
  if (output.type === "raw" || isVectorType(output.type)) return encodeNow(backing, output);
  checkHasPixels(backing);
  return encodeCanvasLater(backing, output.type, output.options, densityOf(backing, output)).then(asBuffer);
}

export function dataUrl({ type }: Output, file: Buffer): string {
  return `data:${type};base64,${file.toString("base64")}`;
}

/** The callback runs outside the promise, so that what it throws is an ordinary uncaught exception. */
export function callBack<Result>(callback: Callback<Result>, work: () => Promise<Result>): void {
  (async () => work())().then(
    (result) => queueTask(() => callback(null, result)),
    (error) => queueTask(() => callback(error, undefined as Result)),
  );
}
