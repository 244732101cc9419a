import { readFileSync } from "node:fs";
import { brotliCompressSync } from "node:zlib";
import type { Rolldown } from "tsdown";

/** The bundler would print the code pages' tables with a line for each number. Only the command reads them, in Node. */
export const compactTables: Rolldown.Plugin = {
  name: "compact-tables",
  load(id) {
    if (!id.endsWith("multi-byte.encodings.json")) return null;
    const packed = brotliCompressSync(readFileSync(id)).toString("base64");
    const json = `require("node:zlib").brotliDecompressSync(Buffer.from("${packed}", "base64"))`;
    return { code: `module.exports = JSON.parse(${json});`, moduleType: "js" };
  },
};
