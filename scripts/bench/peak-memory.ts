import { join } from "node:path";
import { buildSync } from "esbuild";
import { once } from "../../src/support/once.ts";
import { runNode, scratchFolder } from "./measure.ts";

export interface Probe {
  library: string;
  peers?: string;
  seed: number;
  workload: string;
  /** For a scaling case: the base or the larger one. */
  variant?: 0 | 1;
}

/** In bytes. */
export interface Peak {
  before: number;
  after: number;
}

/** As plain JavaScript, since a TypeScript loader in the process would count too. */
const probeProgram = once(() => {
  const outfile = join(scratchFolder(), "probe.mjs");
  buildSync({ entryPoints: ["scripts/bench/probe.ts"], outfile, bundle: true, format: "esm", platform: "node" });
  return outfile;
});

export const measurePeak = (probe: Probe): Peak => JSON.parse(runNode([probeProgram(), JSON.stringify(probe)]).stdout);
