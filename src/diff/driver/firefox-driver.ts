// Firefox needs no automation protocol. We are its proxy, so its page simply asks us for the next job.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { rm } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { withDeadline } from "../deadline.ts";
import { launchFirefox } from "../firefox.ts";
import { scratchFolder } from "../installed.ts";
import { type FrameJob, JOB_PATH, ORIGIN } from "../protocol.ts";
import { Child, START_SECONDS } from "./child.ts";
import type { Driver, Room } from "./reference.ts";
import { pageOf, type Served, Site } from "./site.ts";

/** One run of the browser. */
class Firefox {
  readonly site = new Site();
  /** The site reads files, so other programs on this machine must not get in. */
  readonly #secret = randomUUID();
  readonly #server = createServer({ keepAliveTimeout: 0, requestTimeout: 0 }, (request, response) => {
    this.#serve(request, response).catch(() => response.destroy());
  });
  readonly #profile = mkdtempSync(join(scratchFolder(), "firefox-"));
  #child: Child | undefined;
  /** The page's request for a job. */
  #waiting: ServerResponse | undefined;
  /** The one that has not been answered. */
  #job: FrameJob | undefined;
  #jobsGiven = 0;
  #onAnswer: (answer: string) => void = () => {};

  get isBusy(): boolean {
    return this.#job !== undefined;
  }

  async start(): Promise<void> {
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    const { port } = this.#server.address() as AddressInfo;
    this.#child = new Child(launchFirefox(this.#profile, port, `${ORIGIN}/${this.#secret}`));
    await withDeadline(this.#nextAnswer(), START_SECONDS).catch((cause) => {
      throw new Error(`Firefox did not start. ${cause.message}`, { cause });
    });
  }

  run(job: Omit<FrameJob, "number">): Promise<string> {
    this.#job = { ...job, number: ++this.#jobsGiven };
    this.#waiting?.end(JSON.stringify(this.#job));
    this.#waiting = undefined;
    return this.#nextAnswer();
  }

  async close(): Promise<void> {
    this.#server.close().closeAllConnections();
    await this.#child?.kill();
    // Its other processes may still be writing there.
    await rm(this.#profile, { recursive: true, force: true, maxRetries: 5 });
  }

  #nextAnswer(): Promise<string> {
    const answer = new Promise<string>((resolve) => {
      this.#onAnswer = resolve;
    });
    return Promise.race([answer, (this.#child as Child).ended]);
  }

  async #serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { origin, pathname, searchParams } = new URL(request.url ?? "", ORIGIN);
    const send = (served: Served | undefined): void => {
      const headers = { "content-type": served?.contentType ?? "text/plain", "cache-control": "no-store" };
      response.writeHead(served ? 200 : 403, headers).end(served?.body);
    };
    if (origin !== ORIGIN) return send(undefined);
    if (pathname === `/${this.#secret}`) {
      response.setHeader("set-cookie", `secret=${this.#secret}; Path=/; HttpOnly`);
      return send(pageOf("diff-frames"));
    }
    if (!request.headers.cookie?.includes(this.#secret)) return send(undefined);
    const posted = await text(request);
    if (pathname !== JOB_PATH) return send(await this.site.serve(pathname, posted));
    if (this.#job && this.#job.number !== Number(searchParams.get("done"))) {
      // The request that was to carry this job was dropped.
      return send({ contentType: "application/json", body: JSON.stringify(this.#job) });
    }
    [this.#job, this.#waiting] = [undefined, response];
    this.#onAnswer(posted);
  }
}

/** Each room is a frame. All share a process, so one that is stuck takes the browser with it, and the next starts it anew. */
export class FirefoxDriver implements Driver {
  readonly name = "Firefox";
  #running: { readonly browser: Firefox; readonly started: Promise<void> } | undefined;
  readonly #open = new Set<number>();
  #lastFrame = 0;

  async start(): Promise<Firefox> {
    if (!this.#running) {
      const browser = new Firefox();
      this.#running = { browser, started: browser.start() };
    }
    const { browser, started } = this.#running;
    await started;
    return browser;
  }

  async open(): Promise<Room> {
    const frame = ++this.#lastFrame;
    this.#open.add(frame);
    return {
      answer: async (request) => {
        const browser = await this.start();
        return browser.site.answer(request, (json) => browser.run({ frame, open: [...this.#open], request: json }));
      },
      close: async () => {
        this.#open.delete(frame);
        if (this.#running?.browser.isBusy) await this.close();
      },
    };
  }

  async close(): Promise<void> {
    const running = this.#running;
    this.#running = undefined;
    await running?.browser.close();
  }
}
