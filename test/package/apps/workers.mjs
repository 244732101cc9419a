import { Worker } from "node:worker_threads";

for (const output of process.argv.slice(2)) new Worker(new URL("import.mjs", import.meta.url), { argv: [output] });
