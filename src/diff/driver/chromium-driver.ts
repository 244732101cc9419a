import type { Browser, Route } from "playwright-core";
import { type ChromiumOptions, launchChromium } from "../chromium.ts";
import { ORIGIN, PAGE_GLOBAL } from "../protocol.ts";
import type { Driver, Room } from "./reference.ts";
import { Site } from "./site.ts";

async function answerRoute(route: Route, site: Site): Promise<void> {
  const { origin, pathname } = new URL(route.request().url());
  const served = origin === ORIGIN && (await site.serve(pathname, route.request().postData() ?? ""));
  return served ? route.fulfill(served) : route.abort();
}

/** Each room is a page, whose every request is answered or refused here. The browser starts on first use. */
export class ChromiumDriver implements Driver {
  readonly name = "Chromium";
  readonly #options: ChromiumOptions;
  #browser: Promise<Browser> | undefined;

  constructor(options: ChromiumOptions) {
    this.#options = options;
  }

  start(): Promise<Browser> {
    this.#browser ??= launchChromium(this.#options);
    return this.#browser;
  }

  async open(): Promise<Room> {
    const [page, site] = [await (await this.start()).newPage(), new Site()];
    // Answering fails only when the page has closed.
    await page.route("**", (route) => answerRoute(route, site).catch(() => {}));
    await page.goto(ORIGIN);
    const ask = (json: string): Promise<string> => page.evaluate(`${PAGE_GLOBAL}.answer(${JSON.stringify(json)})`);
    return { answer: (request) => site.answer(request, ask), close: () => page.close() };
  }

  async close(): Promise<void> {
    const browser = await this.#browser?.catch(() => undefined);
    await browser?.close();
  }
}
