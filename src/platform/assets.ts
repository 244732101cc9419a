// The files that ship with the package: WebAssembly modules and fonts.
import { memoized } from "../support/memoized.ts";
import { platform } from "./index.ts";

/** What a file of assets/ holds: its bytes in base64, as they are or compressed from `size`. */
export type StoredAsset = string | { readonly size: number; readonly deflated: string };

export function unpackAsset(
  stored: StoredAsset,
  fromBase64: (text: string) => Uint8Array<ArrayBuffer>,
): Uint8Array<ArrayBuffer> {
  if (typeof stored === "string") return fromBase64(stored);
  return platform.inflate(fromBase64(stored.deflated), stored.size, stored.size) as Uint8Array<ArrayBuffer>;
}

const compiled = memoized((name: string) => new WebAssembly.Module(platform.asset(name)));

/** The only way to a WebAssembly module, since some hosts refuse to compile bytes. */
export function compileAsset(name: string): WebAssembly.Module {
  return platform.compiledAsset?.(name) ?? compiled(name);
}
