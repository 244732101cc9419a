// The package ships src/ once, and the maps of all three bundles point into it.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { Rolldown } from "tsdown";

/** As in package.json. The tools are only in Node's bundle, which can be read as it is. */
const SHIPPED_SOURCE = /^\.\.\/\.\.\/src\/(?!cli\/|diff\/|test-runner\/)/;
/** A file takes at least a block of this size on disk, so a small map costs nothing at the end of a small file. */
const BLOCK_BYTES = 4096;

/** For an edit that keeps every line where it is, so that the map so far still holds. */
export const inPlace = (code: string): { code: string; map: null } => ({ code, map: null });

/** Keeps a segment only where the original line changes, which quarters a map. Other people's code is left unmapped. */
function thinned(line: SourceMapSegment[], ownIndices: number[]): SourceMapSegment[] {
  let last: string | undefined;
  return line.flatMap(([column, source = -1, row = 0, place = 0]): SourceMapSegment[] => {
    const index = ownIndices[source] ?? -1;
    const key = index < 0 ? "" : `${index}:${row}`;
    if (key === last) return [];
    last = key;
    return [index < 0 ? [column] : [column, index, row, place]];
  });
}

/** `url` takes the place of the map's own name. */
function replaceMap(mapFile: string, url: string | null): void {
  const codeFile = mapFile.slice(0, -".map".length);
  const comment = url ? `//# sourceMappingURL=${url}` : "";
  writeFileSync(codeFile, readFileSync(codeFile, "utf8").replace(/^\/\/# sourceMappingURL=.*$/m, comment));
  rmSync(mapFile);
}

function writeMap(mapFile: string, text: string): void {
  const url = `data:application/json;base64,${Buffer.from(text).toString("base64")}`;
  if (url.length < BLOCK_BYTES / 2) replaceMap(mapFile, url);
  else writeFileSync(mapFile, text);
}

export const ownSourceMaps: Rolldown.Plugin = {
  name: "own-source-maps",
  writeBundle({ dir = "" }, bundle) {
    for (const name of Object.keys(bundle).filter((file) => file.endsWith(".map"))) {
      const map: { file: string; sources: string[]; mappings: string } = JSON.parse(
        readFileSync(join(dir, name), "utf8"),
      );
      const sources = map.sources.filter((source) => SHIPPED_SOURCE.test(source));
      if (sources.length === 0) {
        replaceMap(join(dir, name), null);
        continue;
      }
      const ownIndices = map.sources.map((source) => sources.indexOf(source));
      const mappings = encode(decode(map.mappings).map((line) => thinned(line, ownIndices)));
      writeMap(join(dir, name), JSON.stringify({ version: 3, file: map.file, sources, names: [], mappings }));
    }
  },
};
