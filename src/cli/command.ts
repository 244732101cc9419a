import type { Readable } from "node:stream";
import { type ParseArgsConfig, parseArgs } from "node:util";

export const EXIT = {
  success: 0,
  /** The command ran to its end, but some rows failed or some pictures differ. */
  failure: 1,
  /** The command could not do its work. */
  error: 2,
  /** 128 + SIGINT, as shells report it. */
  interrupted: 130,
} as const;

export interface Output {
  write(chunk: string | Uint8Array): unknown;
  readonly isTTY?: boolean;
  readonly columns?: number;
}

/** What a command gets of its process, so that tests can run it in theirs. */
export interface Terminal {
  readonly stdin: Readable;
  readonly stdout: Output;
  readonly stderr: Output;
  /** Aborts on Ctrl-C. The command should tidy up and return or throw. */
  readonly signal: AbortSignal;
}

/** What the module of a subcommand exports. */
export interface Command {
  readonly help: string;
  /** Resolves to the exit code. The message of whatever it throws is printed, and the code is then `EXIT.error`. */
  run(args: string[], terminal: Terminal): Promise<number>;
}

/** A mistake in the arguments: its message is followed by a pointer to `--help`. */
export class UsageError extends Error {}

type Options = NonNullable<ParseArgsConfig["options"]>;
type Parsed<T extends Options> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>;

export function parseArguments<const T extends Options>(args: string[], options: T): Parsed<T> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(messageOf(error).replace(/\. To specify a positional.*/s, ""));
  }
}

/** Reads a numeric option. `wanted` says in words what `accepts` lets through. */
export function parseNumber(option: string, text: string, wanted: string, accepts: (value: number) => boolean): number {
  const value = text.trim() === "" ? Number.NaN : Number(text);
  if (!Number.isFinite(value) || !accepts(value)) throw new UsageError(`--${option} must be ${wanted}, not "${text}"`);
  return value;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The context option that `--precision` asks for, if it is given. */
export function parsePrecision(text: string | undefined): "default" | "reference" | undefined {
  if (text === undefined || text === "default" || text === "reference") return text;
  throw new UsageError(`--precision must be default or reference, not "${text}"`);
}
