// Serves a card for each request: node examples/server.mjs [port], then open /card.png?title=Hello
import { createServer } from "node:http";
import { createCanvas } from "exact-canvas";
import draw, { height, width } from "./scenes/social-card.mjs";

const MAX_TITLE_LENGTH = 200;
const [port = 3000] = process.argv.slice(2);

async function answer(request, response) {
  const { pathname, searchParams } = new URL(request.url, "http://localhost");
  if (pathname !== "/card.png") return response.writeHead(404).end("Try /card.png?title=Hello\n");
  const title = searchParams.get("title") ?? undefined;
  if (title?.length > MAX_TITLE_LENGTH) {
    return response.writeHead(400).end(`A title is limited to ${MAX_TITLE_LENGTH} characters\n`);
  }
  const canvas = createCanvas(width, height);
  draw(canvas.getContext("2d"), { title });
  // Compression runs on another thread, so that the server goes on answering.
  const png = await canvas.encode("png");
  response.writeHead(200, { "content-type": "image/png", "content-length": png.length }).end(png);
}

const server = createServer((request, response) => {
  answer(request, response).catch((error) => {
    console.error(error);
    response.writeHead(500).end();
  });
});
server.listen(Number(port), "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}/card.png`));
