import { constants } from "node:os";
import { inspect } from "node:util";
import { EXIT, type Terminal } from "./command.ts";

type Main = (args: string[], terminal: Terminal) => Promise<number>;

/** Runs `main` on the arguments, streams and signals of `host`, and then ends that process. */
export async function runInProcess(main: Main, host: NodeJS.Process): Promise<void> {
  const { stdout, stderr } = host;
  const interruption = new AbortController();
  const giveUp = (message: string): void => {
    stderr.write(`exact-canvas: ${message}\n`);
    host.exit(EXIT.error);
  };

  // The first signal lets the command tidy up; a second finds no listener and ends the process.
  for (const name of ["SIGINT", "SIGTERM"] as const) host.once(name, () => interruption.abort(name));
  // Node's own exit codes for these two would pass for a difference, and for success.
  host.on("uncaughtException", (error) => giveUp(inspect(error)));
  host.once("beforeExit", () => giveUp("A scene waits for a promise that can never settle"));
  // A reader that leaves early, as `head` does, is no fault. Neither is a log that cannot be written.
  stdout.on("error", ({ code, message }) => code === "EPIPE" || giveUp(`Cannot write to standard output: ${message}`));
  stderr.on("error", () => {});

  const code = await main(host.argv.slice(2), {
    get stdin() {
      return host.stdin;
    },
    stdout,
    stderr,
    signal: interruption.signal,
  });
  await Promise.all([stdout, stderr].map((stream) => new Promise((flushed) => stream.write("", flushed))));
  const { aborted, reason } = interruption.signal;
  // Exit outright, since a scene may have left a timer or a connection open.
  host.exit(aborted ? 128 + constants.signals[reason as NodeJS.Signals] : code);
}
