// Runs one workload in this new process, and prints the peak of resident memory before and after it.
import { openLibrary } from "./libraries.ts";
import { ownPeak } from "./own-peak.ts";
import type { Peak, Probe } from "./peak-memory.ts";
import { seededRandom } from "./random.ts";
import { MEMORY, SCALING } from "./workloads.ts";

const { library: name, peers, seed, workload, variant }: Probe = JSON.parse(process.argv[2]);

const library = await openLibrary(name, peers);
// Whatever loads on first use belongs to the baseline.
const warmUp = library.createContext(16, 16);
warmUp.fillRect(0, 0, 8, 8);
library.encode(warmUp, "image/png");
const before = ownPeak();
await (variant === undefined ? MEMORY[workload] : SCALING[workload][variant])(library, seededRandom(seed))();
console.log(JSON.stringify({ before, after: ownPeak() } satisfies Peak));
