// Decoding a file, as a task that a worker can be given.
import { isDamage } from "../codecs/raster.ts";
import { imageSettings } from "../codecs/settings.ts";
import { platform } from "../platform/index.ts";
import { once } from "../support/once.ts";
import type { Task } from "../threads/protocol.ts";
import type { Decoded, Wish } from "./decode.ts";
import { bulkOf } from "./source.ts";

const decoding = once(() => require("./decode.ts") as typeof import("./decode.ts"));

export interface DecodeInput {
  readonly file: Uint8Array;
  readonly wish: Wish;
  readonly maxPixels: number;
}

/** `damage` is the message of the error that the caller would get. A result may hold views of the input's file. */
export type DecodeOutcome = { readonly decoded: Decoded; readonly warnings: string[] } | { readonly damage: string };

function decode({ file, wish, maxPixels }: DecodeInput): DecodeOutcome {
  const before = { warn: platform.warn, maxPixels: imageSettings.maxPixels };
  const warnings: string[] = [];
  platform.warn = (message) => warnings.push(message);
  imageSettings.maxPixels = maxPixels;
  try {
    return { decoded: decoding().decodeSource(file, wish), warnings };
  } catch (error) {
    if (!isDamage((error as Error).cause)) throw error;
    return { damage: (error as Error).message };
  } finally {
    platform.warn = before.warn;
    imageSettings.maxPixels = before.maxPixels;
  }
}

function buffersOf(outcome: DecodeOutcome): ArrayBuffer[] {
  const bulk = "decoded" in outcome ? bulkOf(outcome.decoded.content) : [];
  return bulk.flatMap(({ buffer }) => (buffer instanceof ArrayBuffer ? [buffer] : []));
}

export const decodeTask: Task<DecodeInput, DecodeOutcome> = {
  name: "decode",
  open: (input) => ({ make: () => decode(input), buffersOf }),
};
