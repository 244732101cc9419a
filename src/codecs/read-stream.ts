import { concat, viewOfBytes } from "./bytes.ts";
import { tooManyBytes } from "./settings.ts";

/** Collects a Node or web stream. Leaving the loop early closes it. */
export async function readStream(stream: AsyncIterable<unknown>, maxBytes: number): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const part of stream) {
    const bytes = typeof part === "string" ? new TextEncoder().encode(part) : viewOfBytes(part);
    if (!bytes) throw new TypeError("Cannot load the image: its stream gives something other than bytes");
    length += bytes.length;
    if (length > maxBytes) throw tooManyBytes(maxBytes);
    parts.push(bytes);
  }
  return concat(parts);
}
