// A small HTTP server on one library, in this new process. Each request makes a new file, by the library's awaited calls.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { type Library, openLibrary } from "../libraries.ts";
import { openWriter, type Writer } from "../pdf/writers.ts";
import { type Random, randomPhrase, seededRandom } from "../random.ts";
import { PNG_SCENES } from "../scenes/to-png.ts";
import { illustration, SIDE } from "../svg/files.ts";

export interface Assignment {
  library: string;
  peers: string | undefined;
  /** The path of a JPEG. */
  photo: string;
}

/** "start" begins to watch the event loop. "delay" is answered in milliseconds, and "memory" in bytes. */
export type Question = "start" | "delay" | "memory";

const { library: name, peers, photo }: Assignment = JSON.parse(process.argv[2]);

async function routesOf(library: Library, writer: Writer): Promise<Record<string, (random: Random) => unknown>> {
  const card = PNG_SCENES["social-card"];
  const drawCard = await card.prepare(library);
  const photoFile = readFileSync(photo);
  return {
    card(random) {
      const ctx = library.createContext(card.width, card.height);
      drawCard(ctx, random);
      return library.encodeLater(ctx);
    },
    async thumbnail() {
      const image = await library.decode(Buffer.from(photoFile));
      const ctx = library.createContext(480, 320);
      ctx.drawImage(image, 0, 0, 480, 320);
      return library.encodeLater(ctx, "image/jpeg");
    },
    async svg(random) {
      const image = await library.decode(illustration(random));
      const ctx = library.createContext(SIDE, SIDE);
      ctx.drawImage(image, 0, 0);
      return library.encodeLater(ctx);
    },
    pdf(random) {
      const document = writer.begin(595, 842);
      for (let page = 0; page < 2; page++) {
        const ctx = Object.assign(document.nextPage(), { font: "11px Bench" });
        for (let y = 60; y < 780; y += 24) {
          ctx.strokeRect(40, y, 515, 24);
          ctx.fillText(`${randomPhrase(random, 5)} ${(1e4 * random()).toFixed(2)}`, 48, y + 16);
        }
      }
      return document.finish();
    },
  };
}

const routes = await routesOf(await openLibrary(name, peers), openWriter(name, peers));
const delays = monitorEventLoopDelay({ resolution: 1 });
const server = createServer(async ({ url = "" }, response) => {
  const [, route, seed] = url.split("/");
  response.end(await routes[route](seededRandom(Number(seed))));
});
server.listen(0, "127.0.0.1", () => process.send?.((server.address() as AddressInfo).port));
process.on("message", (question: Question) => {
  if (question === "start") delays.enable();
  process.send?.(question === "delay" ? delays.percentile(99) / 1e6 : process.memoryUsage.rss());
});
