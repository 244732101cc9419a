// All that a browser's page can load.
import { platform } from "../../platform/index.ts";
import { type DrawRequest, HOST_PATH, type ModuleSource } from "../protocol.ts";
import { answerPage } from "./host.ts";
import { serveModule } from "./modules.ts";

export interface Served {
  readonly contentType: string;
  readonly body: string | Buffer;
}

/** A page that runs one of the package's scripts. */
export const pageOf = (script: "diff-page" | "diff-frames"): Served => ({
  contentType: "text/html",
  body: `<!doctype html><script src="/${script}.js"></script>`,
});

export class Site {
  /** None while a recording is drawn. */
  #scene: ModuleSource | undefined;
  /** A browser says only that a module failed to load. This is why. */
  #loadFailure: string | undefined;

  /** Serves what `request` needs while `ask` has the page answer it. */
  async answer(request: DrawRequest, ask: (json: string) => Promise<string>): Promise<string> {
    this.#scene = "moduleUrl" in request.source ? request.source : undefined;
    this.#loadFailure = undefined;
    const answer = await ask(JSON.stringify(request));
    return this.#loadFailure && answer.startsWith('{"error"') ? JSON.stringify({ error: this.#loadFailure }) : answer;
  }

  /** Gives nothing for a path that is refused. */
  async serve(path: string, posted: string): Promise<Served | undefined> {
    if (path === "/") return pageOf("diff-page");
    const script = /^\/(diff-page|diff-frames)\.js$/.exec(path)?.[1];
    if (script) return { contentType: "text/javascript; charset=utf-8", body: Buffer.from(platform.asset(script)) };
    if (path === HOST_PATH) {
      return { contentType: "application/json", body: await answerPage(posted, this.#scene !== undefined) };
    }
    try {
      return this.#scene && (await serveModule(path, this.#scene.libraryNames));
    } catch (error) {
      this.#loadFailure = (error as Error).message;
      return undefined;
    }
  }
}
