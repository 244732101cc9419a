import { Canvas, createCanvas, Image, loadImage, registerFont } from "exact-canvas";
import draw from "./draw.cjs";
import lettering from "./lettering.cjs";

const LOGO = createCanvas(3, 2).toDataURL();
const imageOf = (src) => Object.assign(new Image(), { src });
const [early, decoded, heard, remote] = [LOGO, LOGO, LOGO, "http://worker.invalid/lettering"].map(imageOf);
const loaded = new Promise((resolve) => heard.addEventListener("load", resolve));
await decoded.decode();
let kept;

const ROUTES = {
  async "from-the-start"() {
    await Promise.all([early.decode(), loaded, remote.decode()]);
    return `${[early, decoded, heard, remote].map(({ width }) => width)}`;
  },
  keep() {
    kept = imageOf(LOGO);
    return "kept";
  },
  "from-a-past-request": () => kept.decode().then(() => `${kept.width}`),
  lettering: () => lettering({ createCanvas }).toBuffer("image/png"),
  greeting: () => draw({ createCanvas, loadImage }),
  blob: () => lettering({ createCanvas }).convertToBlob(),
  async font(request) {
    registerFont(new Uint8Array(await request.arrayBuffer()), { family: "Own" });
    return `${Object.assign(new Canvas().getContext("2d"), { font: "10px Own" }).measureText("AA").width}`;
  },
  "data-url": () => `${Object.assign(new Image(), { src: createCanvas(3, 2).toDataURL("image/jpeg") }).width}`,
  download: async ({ url }) => `${(await loadImage(new URL("/lettering", url), { maxRedirects: 0 })).width}`,
  webp: () => createCanvas(1, 1).toBuffer("image/webp"),
  avif: () => createCanvas(1, 1).toBuffer("image/avif"),
  file: () => loadImage("photo.jpg"),
  stream: () => createCanvas(1, 1).createPNGStream(),
};

export default {
  async fetch(request) {
    try {
      return new Response(await ROUTES[new URL(request.url).pathname.slice(1)](request));
    } catch (error) {
      return new Response(error.message, { status: 500 });
    }
  },
};
