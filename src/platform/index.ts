import type { FontPlatform } from "./fonts.ts";
import type { ImagePlatform } from "./images.ts";
import type { ThreadHost } from "./threads.ts";

/** Everything that differs between Node and a browser. Each entry point installs its own. */
export interface Platform extends FontPlatform, ImagePlatform {
  /** The bytes of a file that ships with the package: a WebAssembly module or a font. */
  asset(name: string): Uint8Array<ArrayBuffer>;
  /** Only on a host that may leave some of those files out. */
  hasAsset?(name: string): boolean;
  /** Tells the developer of a picture that may not be the one they meant. */
  warn(message: string): void;
  /** Only on a host that has worker threads. */
  threads?(): ThreadHost;
  /** Only on a host that compiles modules ahead, and refuses their bytes. */
  compiledAsset?(name: string): WebAssembly.Module;
}

export const platform = {} as Platform;

export function installPlatform(host: Platform): void {
  Object.assign(platform, host);
}
