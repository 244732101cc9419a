import type { Rolldown } from "tsdown";

/** Drops the marks that name source files, and puts `header` at the top of each declaration file. */
export function tidyDeclarations(header = ""): Rolldown.Plugin {
  return {
    name: "tidy-declarations",
    generateBundle: {
      order: "post",
      handler(_options, bundle) {
        for (const file of Object.values(bundle)) {
          if (file.type === "chunk") file.code = header + file.code.replace(/^\/\/#(end)?region.*\n/gm, "");
        }
      },
    },
  };
}
