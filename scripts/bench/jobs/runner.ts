import { type ChildProcess, fork } from "node:child_process";
import { once } from "../../../src/support/once.ts";
import { bundleProgram } from "../measure.ts";

export interface Assignment {
  library: string;
  peers: string | undefined;
  job: string;
  seed: number;
}

export interface Round {
  ms: number;
  /** On all threads. */
  cpuMs: number;
  /** Of the process so far. */
  peakBytes: number;
  file: Uint8Array;
}

export type Reply = Round | { fault: string };

const program = once(() => bundleProgram("scripts/bench/jobs/program.ts"));

/** A job on one library, in a process of its own, so that no library pays for another's garbage or threads. */
export class Runner {
  readonly library: string;
  readonly rounds: Round[] = [];
  /** Why the rounds do not count. */
  fault: string | undefined;
  readonly #child: ChildProcess;
  readonly #ended: Promise<Reply>;

  constructor(assignment: Assignment) {
    this.library = assignment.library;
    this.#child = fork(program(), [JSON.stringify(assignment)], {
      execArgv: [],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    });
    this.#ended = new Promise((resolve) => {
      this.#child.on("exit", (code, signal) => resolve({ fault: `its process ended with ${signal ?? code}` }));
      this.#child.on("error", ({ message }) => resolve({ fault: message }));
    });
  }

  /** Resolves to the milliseconds that the round took, or to NaN after a fault. */
  async time(round: number): Promise<number> {
    if (this.fault) return Number.NaN;
    const answer = new Promise<Reply>((resolve) => this.#child.once("message", resolve).send(round));
    const reply = await Promise.race([answer, this.#ended]);
    if ("fault" in reply) {
      this.fault = reply.fault;
      return Number.NaN;
    }
    this.rounds.push(reply);
    return reply.ms;
  }

  get last(): Round {
    return this.rounds[this.rounds.length - 1];
  }

  stop(): void {
    this.#child.kill();
  }
}
