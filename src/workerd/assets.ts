// workerd compiles only the WebAssembly that is uploaded as a module, so each one is imported.
import basic from "virtual:assets/basic";
import { type StoredAsset, unpackAsset } from "../platform/assets.ts";
import { fromBase64 } from "../support/base64.ts";

export interface AssetSet {
  readonly files: Record<string, StoredAsset>;
  readonly modules: Record<string, WebAssembly.Module>;
  /** The assets that the other set holds. */
  readonly elsewhere: readonly string[];
}

const { files, modules, elsewhere } = basic;

export function addAssets(set: AssetSet): void {
  Object.assign(files, set.files);
  Object.assign(modules, set.modules);
}

function refuse(name: string): never {
  if (elsewhere.includes(name)) throw new Error(`In a Worker, ${name} needs: import "exact-canvas/workerd/all"`);
  throw new Error(`In a Worker, ${name} is not supported by exact-canvas, as it is too large`);
}

export const hasAsset = (name: string): boolean => name in files;

export const asset = (name: string): Uint8Array<ArrayBuffer> => unpackAsset(files[name] ?? refuse(name), fromBase64);

export const compiledAsset = (name: string): WebAssembly.Module => modules[name] ?? refuse(name);
