#!/usr/bin/env node
import { constants } from "node:os";
import { EXIT } from "./command.ts";
import { main } from "./main.ts";

const interruption = new AbortController();

// The first signal lets the command tidy up; a second finds no listener and ends the process.
for (const name of ["SIGINT", "SIGTERM"] as const) process.once(name, () => interruption.abort(name));

// A reader that leaves early, as `head` does, is no fault.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

// Node's own codes for these two would pass for success or for a difference.
process.on("uncaughtException", (error) => {
  console.error("exact-canvas:", error);
  process.exit(EXIT.error);
});
process.once("beforeExit", () => {
  console.error("exact-canvas: A scene waits for a promise that can never settle");
  process.exit(EXIT.error);
});

const flushed = (stream: NodeJS.WriteStream): Promise<unknown> => new Promise((done) => stream.write("", done));

main(process.argv.slice(2), {
  get stdin() {
    return process.stdin;
  },
  stdout: process.stdout,
  stderr: process.stderr,
  signal: interruption.signal,
}).then(async (code) => {
  await Promise.all([flushed(process.stdout), flushed(process.stderr)]);
  const { aborted, reason } = interruption.signal;
  // Exit outright, since a scene may have left a timer or a connection open.
  process.exit(aborted ? 128 + constants.signals[reason as NodeJS.Signals] : code);
});
