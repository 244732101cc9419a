import { type Command, EXIT, messageOf, type Terminal, UsageError } from "./command.ts";
import { packageVersion } from "./installation.ts";

/** Each subcommand loads only when it is run. */
const COMMANDS: Record<string, { summary: string; load(): Promise<Command> }> = {
  render: { summary: "Draw a scene to an image, or to one for each row of data", load: () => import("./render.ts") },
  diff: { summary: "Compare scenes with a browser, another renderer or pictures", load: () => import("./diff.ts") },
};

const overview = (): string => `Usage: exact-canvas <command> [options]

Commands:
${Object.entries(COMMANDS)
  .map(([name, { summary }]) => `  ${name.padEnd(15)}${summary}`)
  .join("\n")}

Options:
  -h, --help     Show this text, or after a command, that command's options
  -v, --version  Show the version

A scene is a module that exports width, height and a default function (ctx, data).
`;

const isHelpFlag = (argument: string): boolean => argument === "--help" || argument === "-h";

async function dispatch([name, ...args]: string[], terminal: Terminal): Promise<number> {
  const print = (text: string): number => {
    terminal.stdout.write(text);
    return EXIT.success;
  };
  if (name === undefined) {
    terminal.stderr.write(overview());
    return EXIT.error;
  }
  if (name === "help" && args.length > 0) return dispatch([args[0], "--help"], terminal);
  if (name === "help" || isHelpFlag(name)) return print(overview());
  if (name === "--version" || name === "-v") return print(`${packageVersion()}\n`);
  if (!Object.hasOwn(COMMANDS, name)) {
    throw new UsageError(`Unknown command "${name}". The commands are: ${Object.keys(COMMANDS).join(", ")}`);
  }
  const command = await COMMANDS[name].load();
  return args.some(isHelpFlag) ? print(command.help) : command.run(args, terminal);
}

/** Runs the `exact-canvas` command, and resolves to its exit code. */
export async function main(args: string[], terminal: Terminal): Promise<number> {
  try {
    const code = await dispatch(args, terminal);
    return terminal.signal.aborted ? EXIT.interrupted : code;
  } catch (error) {
    if (terminal.signal.aborted) return EXIT.interrupted;
    terminal.stderr.write(`exact-canvas: ${messageOf(error)}\n`);
    if (error instanceof UsageError) {
      const topic = Object.hasOwn(COMMANDS, args[0]) ? `${args[0]} ` : "";
      terminal.stderr.write(`Run "exact-canvas ${topic}--help" for usage.\n`);
    }
    return EXIT.error;
  }
}
