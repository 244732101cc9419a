import type { Rolldown } from "tsdown";
import { inPlace } from "./source-maps.ts";

const GETTER =
  /^Object\.defineProperty\(exports, ["']([\w$]+)["'], \{\s*enumerable: true,\s*get: function ?\(\) \{\s*return ([\w$]+);\s*\}\s*\}\);$/gm;
const FIXED_BINDING = /^(?:(?:const|(?:async )?function\*?) ([\w$]+)|var ([\w$]+) = class\b)/gm;

/**
 * A shared chunk ends in a getter for each export, which takes long to compile and to define, and slows every call from
 * another chunk. A binding that never changes needs none.
 */
export const plainExports: Rolldown.Plugin = {
  name: "plain-exports",
  renderChunk(code) {
    const fixed = new Set([...code.matchAll(FIXED_BINDING)].map(([, name, className]) => name ?? className));
    return inPlace(
      code.replace(GETTER, (getter, name, local) => (fixed.has(local) ? `exports.${name} = ${local};` : getter)),
    );
  },
};
