import { readFileSync } from "node:fs";
import type { Rolldown } from "tsdown";

/** The bundler prints JSON with a line for each number, which adds half to the size of the code pages' tables. */
export const compactTables: Rolldown.Plugin = {
  name: "compact-tables",
  load(id) {
    if (!id.endsWith("multi-byte.encodings.json")) return null;
    const json = JSON.stringify(JSON.parse(readFileSync(id, "utf8")));
    return { code: `module.exports = JSON.parse(${JSON.stringify(json)});`, moduleType: "js" };
  },
};
