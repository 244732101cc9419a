import { mkdirSync, writeFileSync } from "node:fs";

/** Binary files by asset name. */
export type Assets = Record<string, Uint8Array>;

/** Assets are base64 in JSON: the one form that Node, Jest, bundlers and browsers all load unconfigured. */
export function writeAssets(assets: Assets): void {
  mkdirSync("assets", { recursive: true });
  for (const [name, bytes] of Object.entries(assets)) {
    writeFileSync(`assets/${name}.json`, JSON.stringify(Buffer.from(bytes).toString("base64")));
  }
}
