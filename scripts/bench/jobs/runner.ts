import { type ChildProcess, fork } from "node:child_process";
import { once } from "../../../src/support/once.ts";
import { bundleProgram } from "../measure.ts";

export interface Assignment {
  library: string;
  peers: string | undefined;
  job: string;
  seed: number;
  /** Each round is a new process, and loading the library counts. */
  isFirstPicture: boolean;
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

const WARM_UP_ROUNDS = 4;

const program = once(() => bundleProgram("scripts/bench/jobs/program.ts"));

/** A job on one library, in a process of its own, so that no library pays for another's garbage or threads. */
export class Runner {
  readonly library: string;
  /** Those after the warm-up. */
  readonly rounds: Round[] = [];
  /** Why the rounds do not count. */
  fault: string | undefined;
  readonly #assignment: Assignment;
  #process: { readonly child: ChildProcess; readonly ended: Promise<Reply> } | null = null;

  constructor(assignment: Assignment) {
    this.library = assignment.library;
    this.#assignment = assignment;
  }

  get warmUpRounds(): number {
    return this.#assignment.isFirstPicture ? 0 : WARM_UP_ROUNDS;
  }

  /** Resolves to the milliseconds that the round took, or to NaN after a fault. */
  async time(round: number): Promise<number> {
    if (this.fault) return Number.NaN;
    const { child, ended } = this.#process ?? this.#start();
    const answer = new Promise<Reply>((resolve) => child.once("message", resolve).send(round));
    const reply = await Promise.race([answer, ended]);
    if (this.#assignment.isFirstPicture) {
      this.stop();
      await ended;
    }
    if ("fault" in reply) {
      this.fault = reply.fault;
      return Number.NaN;
    }
    if (round >= this.warmUpRounds) this.rounds.push(reply);
    return reply.ms;
  }

  get last(): Round {
    return this.rounds[this.rounds.length - 1];
  }

  stop(): void {
    this.#process?.child.kill();
    this.#process = null;
  }

  #start(): { readonly child: ChildProcess; readonly ended: Promise<Reply> } {
    const child = fork(program(), [JSON.stringify(this.#assignment)], {
      execArgv: [],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    });
    const ended = new Promise<Reply>((resolve) => {
      child.on("exit", (code, signal) => resolve({ fault: `its process ended with ${signal ?? code}` }));
      child.on("error", ({ message }) => resolve({ fault: message }));
    });
    this.#process = { child, ended };
    return this.#process;
  }
}
