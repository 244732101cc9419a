// The entry exact-canvas/testing. Loading it gives the page a real canvas, and `expect` a matcher for pictures.
import "../node/platform.ts";
import { fonts } from "../api/font-face-set.ts";
import type { PictureSource } from "../diff/source.ts";
import { installGlobals } from "../node/globals.ts";
import { installPlatform, platform } from "../platform/index.ts";
import { configureThreads } from "../platform/thread-settings.ts";
import { once } from "../support/once.ts";
import { setTaskQueue } from "../support/queue-task.ts";
import { configureFonts } from "../text/settings.ts";
import { locate } from "./addresses.ts";
import { completeBlobs, readObjectUrl } from "./blobs.ts";
import { installCanvasElement } from "./canvas-element.ts";
import { installImageElement } from "./image-element.ts";
import type { CanvasSnapshotOptions } from "./matcher.ts";
import type { Page } from "./page.ts";
import { findExpect, outlastModuleResets } from "./runner.ts";
import type { MatcherContext } from "./running-test.ts";
import { queuePageTask } from "./tasks.ts";

export type { CanvasSnapshotOptions };

export interface CanvasMatchers<Result> {
  /**
   * Compares a canvas, a context, an image or pixels with a PNG file beside the test, pixel for pixel. The file is
   * written if it is missing, except in CI, and replaced under `-u`.
   */
  toMatchCanvasSnapshot(nameOrOptions?: string | CanvasSnapshotOptions): Result;
}

// The first is for @types/jest, and vitest's assertions inherit the second.
declare global {
  namespace jest {
    interface Matchers<R> extends CanvasMatchers<R> {}
  }
  namespace Chai {
    interface Assertion extends CanvasMatchers<void> {}
  }
}

// @ts-expect-error: these are the types of @jest/globals, which only a user's program has.
declare module "expect" {
  interface Matchers<R extends void | Promise<void>> extends CanvasMatchers<R> {}
}

/** The page's layout gives these, so its own stay. */
const OF_LAYOUT = ["DOMRect", "DOMRectReadOnly"];

const installed = new WeakSet<object>();
const matcher = once(() => require("./matcher.ts") as typeof import("./matcher.ts"));

/**
 * Gives a window of jsdom or happy-dom a real canvas. Loading this entry does it for the global one, so it is needed
 * only for a window that a test makes itself.
 */
export function install(window: object = globalThis): void {
  findExpect()?.extend({
    toMatchCanvasSnapshot(this: MatcherContext, received: PictureSource, options?: string | CanvasSnapshotOptions) {
      return matcher().matchSnapshot(this, received, options);
    },
  });
  const page = window as Page;
  const kept = page.document ? OF_LAYOUT.filter((name) => name in page) : [];
  installGlobals(page, kept);
  if (!page.document || installed.has(page.document)) return;
  installed.add(page.document);
  Object.defineProperty(page.document, "fonts", { value: fonts, configurable: true });
  completeBlobs(page);
  installCanvasElement(page);
  installImageElement(page);
}

const { readImage } = platform;
installPlatform({
  ...platform,
  readImage(address, options) {
    const baseUrl = Reflect.get(globalThis, "document")?.baseURI;
    const testPath = findExpect()?.getState?.().testPath;
    return readObjectUrl(address) ?? readImage(locate(address, { baseUrl, testPath }), options);
  },
  // A snapshot must hold on another machine, whatever its language and its fonts.
  systemLanguage: () => "en-US",
});
configureFonts({ systemFonts: false });
// The runner has a process on every core already.
configureThreads({ maxWorkers: 0 });
setTaskQueue(queuePageTask);
outlastModuleResets();
install();
