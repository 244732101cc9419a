import type { Browser, Page, Route } from "playwright-core";
import { platform } from "../../platform/index.ts";
import { type ChromiumOptions, launchChromium } from "../chromium.ts";
import { withDeadline } from "../deadline.ts";
import {
  type DrawRequest,
  type DrawResponse,
  HOST_PATH,
  type ModuleSource,
  ORIGIN,
  PAGE_GLOBAL,
  type Shot,
  unpack,
} from "../protocol.ts";
import { answerPage } from "./host.ts";
import { serveModule } from "./modules.ts";

export interface ReferenceOptions extends ChromiumOptions {
  /** The seconds that Chromium gets for one drawing. */
  readonly timeout: number;
}

export interface Drawing {
  readonly shots: Shot[];
  readonly calls: string[];
}

/** One page, whose every request is answered or refused here. */
class Tab {
  readonly page: Page;
  /** None while a recording is drawn. */
  #scene: ModuleSource | undefined;
  /** Chromium says only that a module failed to load. This is why. */
  #loadFailure: string | undefined;

  private constructor(page: Page) {
    this.page = page;
  }

  static async open(browser: Browser): Promise<Tab> {
    const tab = new Tab(await browser.newPage());
    // Answering fails only when the page has closed.
    await tab.page.route("**", (route) => tab.#answer(route).catch(() => {}));
    await tab.page.goto(ORIGIN);
    return tab;
  }

  async draw(request: DrawRequest): Promise<DrawResponse> {
    this.#scene = "moduleUrl" in request.source ? request.source : undefined;
    this.#loadFailure = undefined;
    // Strings cross much faster than objects do.
    const inPage = `json => ${PAGE_GLOBAL}.draw(JSON.parse(json)).then(JSON.stringify, e => JSON.stringify({ error: String(e) }))`;
    const json = await this.page.evaluate<string>(`(${inPage})(${JSON.stringify(JSON.stringify(request))})`);
    const response: DrawResponse & { error?: string } = JSON.parse(json);
    if (response.error !== undefined) throw new Error(this.#loadFailure ?? response.error);
    return response;
  }

  async #answer(route: Route): Promise<void> {
    const { origin, pathname } = new URL(route.request().url());
    if (origin !== ORIGIN) return route.abort();
    if (pathname === "/")
      return route.fulfill({ contentType: "text/html", body: '<!doctype html><script src="/page.js"></script>' });
    if (pathname === "/page.js") {
      return route.fulfill({
        contentType: "text/javascript; charset=utf-8",
        body: Buffer.from(platform.asset("diff-page")),
      });
    }
    if (pathname === HOST_PATH) {
      const body = await answerPage(route.request().postData() ?? "", this.#scene !== undefined);
      return route.fulfill({ contentType: "application/json", body });
    }
    const module =
      this.#scene &&
      (await serveModule(pathname, this.#scene.libraryNames).catch((error: Error) => {
        this.#loadFailure = error.message;
      }));
    return module ? route.fulfill(module) : route.abort();
  }
}

/** Chromium as the reference renderer. It starts on first use. */
export class Reference {
  readonly #options: ReferenceOptions;
  #browser: Promise<Browser> | undefined;
  #shared: Tab | undefined;

  constructor(options: ReferenceOptions) {
    this.#options = options;
  }

  /** Throws if there is no Playwright or no Chromium. */
  start(): Promise<Browser> {
    this.#browser ??= launchChromium(this.#options);
    return this.#browser;
  }

  /**
   * Scenes share a page, as they share Node's process. A request with stops draws a scene again, so it gets a new page,
   * where the scene's modules start afresh.
   */
  async draw(request: DrawRequest): Promise<Drawing> {
    const needsOwnPage = request.stops !== undefined && "moduleUrl" in request.source;
    const tab = (needsOwnPage ? undefined : this.#shared) ?? (await Tab.open(await this.start()));
    if (!needsOwnPage) this.#shared = tab;
    // Each picture along the way may cost as much as the finished one.
    const seconds = this.#options.timeout * Math.max(request.stops?.length ?? 1, 1);
    try {
      const { shots, calls } = await withDeadline(tab.draw(request), seconds);
      const unpacked = shots.map(({ picture, supersampled }) => ({
        picture: unpack(picture),
        supersampled: supersampled && unpack(supersampled),
      }));
      return { shots: unpacked, calls };
    } catch (error) {
      // The page may have crashed, or be busy for ever.
      if (tab === this.#shared) this.#shared = undefined;
      const hint = "moduleUrl" in request.source ? "\nFor a scene that only runs in Node, give --replay." : "";
      throw new Error(`The scene failed in Chromium: ${(error as Error).message}${hint}`, { cause: error });
    } finally {
      if (tab !== this.#shared) await tab.page.close();
    }
  }

  async close(): Promise<void> {
    const browser = await this.#browser?.catch(() => undefined);
    await browser?.close();
  }
}
