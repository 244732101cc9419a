import { readFileSync } from "node:fs";
import { type StoredAsset, unpackAsset } from "../platform/assets.ts";

const fromBase64 = (text: string): Uint8Array<ArrayBuffer> => Buffer.from(text, "base64");

/** Null where a bundler has moved this code, since whatever lies beside it then is not ours. */
const FOLDER =
  typeof __filename === "string" && /dist.node.core\.cjs$/.test(__filename)
    ? __filename.replace(/dist(.)node.core\.cjs$/, "assets$1")
    : null;

function readOwn(name: string): Buffer<ArrayBuffer> | null {
  try {
    return FOLDER ? readFileSync(FOLDER + name) : null;
  } catch {
    return null;
  }
}

/** Reading the file takes a fraction of the time and memory of requiring it, which is what bundlers can follow. */
export function readAsset(name: string): Uint8Array<ArrayBuffer> {
  const binary = readOwn(`${name}.wasm`);
  if (binary) return binary;
  const text = readOwn(`${name}.json`)?.toString("latin1");
  // Base64 is read past the quotes around it.
  if (text) return unpackAsset(text.startsWith('"') ? text : JSON.parse(text), fromBase64);
  const table = require("../../assets/index.cjs") as Record<string, () => StoredAsset>;
  return unpackAsset(table[name](), fromBase64);
}
