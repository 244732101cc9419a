import { once } from "../../src/support/once.ts";
import { bundleProgram, runNode } from "./measure.ts";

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

const probeProgram = once(() => bundleProgram("scripts/bench/probe.ts"));

export const measurePeak = (probe: Probe): Peak => JSON.parse(runNode([probeProgram(), JSON.stringify(probe)]).stdout);
