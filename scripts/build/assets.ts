import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { Rolldown } from "tsdown";
import type { StoredAsset } from "../../src/platform/assets.ts";

/** Binary files by asset name. */
export type Assets = Record<string, Uint8Array>;

/** Nearly every program with text starts with these, and expanding one would cost it about a millisecond. */
const NEVER_COMPRESSED = ["kernel", "harfbuzz", "arimo-400", "arimo-700"];
const MAX_PLAIN_BYTES = 50_000;

const toBase64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString("base64");

/** Brotli would save a further 14%, but takes three times as long to expand, and far longer in a browser. */
function packAsset(name: string, bytes: Uint8Array): StoredAsset {
  if (bytes.length <= MAX_PLAIN_BYTES || NEVER_COMPRESSED.includes(name)) return toBase64(bytes);
  return { size: bytes.length, deflated: toBase64(deflateRawSync(bytes, { level: 9 })) };
}

/** Workers on Cloudflare import modules as they are, and Node reads them faster so. The AVIF codecs are too large. */
export const hasBinaryForm = (name: string, bytes: Uint8Array): boolean =>
  Buffer.from(bytes.subarray(0, 4)).toString("latin1") === "\0asm" && !name.startsWith("avif-");

export const assetNames = (): string[] => readdirSync("assets").flatMap((file) => /^(.*)\.json$/.exec(file)?.[1] ?? []);

export function readAsset(name: string): Buffer {
  const stored: StoredAsset = JSON.parse(readFileSync(`assets/${name}.json`, "utf8"));
  if (typeof stored === "string") return Buffer.from(stored, "base64");
  return inflateRawSync(Buffer.from(stored.deflated, "base64"));
}

/**
 * Assets are base64 in JSON: the one form that Node, Jest, bundlers and browsers all load unconfigured.
 * Node reaches them through a table with each path written out, since that is all some bundlers can follow.
 */
export function writeAssets(assets: Assets): void {
  mkdirSync("assets", { recursive: true });
  for (const [name, bytes] of Object.entries(assets)) {
    writeFileSync(`assets/${name}.json`, JSON.stringify(packAsset(name, bytes)));
    if (hasBinaryForm(name, bytes)) writeFileSync(`assets/${name}.wasm`, bytes);
  }
  const rows = assetNames().map((name) => `  "${name}": () => require("./${name}.json"),\n`);
  writeFileSync("assets/index.cjs", `module.exports = {\n${rows.join("")}};\n`);
}

/** The folders of src/ and dist/ are equally deep, so the paths to assets/ hold as they are. */
export const sharedAssets: Rolldown.Plugin = {
  name: "shared-assets",
  resolveId: {
    order: "pre",
    handler: (source) => (source.startsWith("../../assets/") ? { id: source, external: true } : null),
  },
};
