// A renderer may be native code, so it runs in a process of its own, where a crash or a hang costs one scene.
import { fork } from "node:child_process";
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { moduleResolve } from "import-meta-resolve";
import { withDeadline } from "../deadline.ts";
import { scratchFolder, unhintedEnvironment } from "../installed.ts";
import { Child, START_SECONDS } from "./child.ts";
import type { Driver, Room } from "./reference.ts";

/** What a renderer's process is started with. */
export interface RendererSetup {
  readonly name: string;
  readonly url: string;
  /** The command's `--font` options. */
  readonly fonts: readonly string[];
  /** For files that are needed only during the run. */
  readonly folder: string;
}

/** A file, or a package of the project in the working folder. */
function locate(specifier: string): string {
  if (statSync(specifier, { throwIfNoEntry: false })?.isFile()) return pathToFileURL(resolve(specifier)).href;
  try {
    return moduleResolve(specifier, pathToFileURL(resolve("package.json")), new Set(["node", "import"]), false).href;
  } catch (cause) {
    throw new Error(`The renderer ${specifier} is neither a file nor a package that is installed here`, { cause });
  }
}

export class RendererDriver implements Driver {
  readonly name: string;
  readonly #program: string;
  readonly #fonts: readonly string[];
  readonly #children = new Set<Child>();
  #started: Promise<void> | undefined;
  /** The room that proved that the renderer loads, until it is asked for. */
  #first: Room | undefined;

  /** `program` is the built file that serves requests. */
  constructor(name: string, program: string, fonts: readonly string[]) {
    this.name = name;
    this.#program = program;
    this.#fonts = fonts;
  }

  start(): Promise<void> {
    this.#started ??= this.open().then((room) => {
      this.#first = room;
    });
    return this.#started;
  }

  async open(): Promise<Room> {
    const first = this.#first;
    this.#first = undefined;
    if (first) return first;
    const { name } = this;
    const setup: RendererSetup = { name, url: locate(name), fonts: this.#fonts, folder: scratchFolder() };
    const forked = fork(this.#program, [JSON.stringify(setup)], {
      env: unhintedEnvironment(),
      execArgv: [],
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    const child = new Child(forked);
    this.#children.add(child);
    const reply = (): Promise<string> =>
      Promise.race([new Promise<string>((resolve) => forked.once("message", resolve)), child.ended]);
    const failure = await withDeadline(reply(), START_SECONDS).catch((error: Error) => error.message);
    if (failure) throw new Error(`The renderer ${name} cannot be used. ${failure}`);
    return {
      answer(request) {
        // If it has ended, the reply says why.
        forked.send(JSON.stringify(request), () => {});
        return reply();
      },
      close: () => {
        this.#children.delete(child);
        return child.kill();
      },
    };
  }

  async close(): Promise<void> {
    await Promise.all([...this.#children].map((child) => child.kill()));
  }
}
