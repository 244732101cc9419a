import type { Rolldown } from "tsdown";
import { inPlace } from "./source-maps.ts";

/** An app that esbuild bundles as an ES module has no `require` to load Node's modules with. */
export const portableRequires: Rolldown.Plugin = {
  name: "portable-requires",
  renderChunk: (code) =>
    inPlace(
      code.replace(/\brequire\(("node:[^"]+")\)/g, (call, name) => `(process.getBuiltinModule?.(${name}) ?? ${call})`),
    ),
};
