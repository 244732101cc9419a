// Shows PDF files in pdf.js and SVG files in Chromium itself, both in one page.
import type { Page } from "@playwright/test";
import type { Picture } from "../src/diff/picture.ts";

export type VectorFormat = "pdf" | "svg";

/** Readers snap edges to their pixels and draw no line thinner than one, so they draw larger and that is averaged. */
const ZOOM = 4;

/** Runs in the page. */
async function show([format, base64, zoom]) {
  const bytes = Uint8Array.fromBase64(base64);
  const sheet = (width, height) => Object.assign(document.createElement("canvas"), { width, height });
  let large: HTMLCanvasElement;
  if (format === "svg") {
    const image = Object.assign(new Image(), { src: `data:image/svg+xml;base64,${base64}` });
    await image.decode();
    large = sheet(image.width * zoom, image.height * zoom);
    large.getContext("2d", { willReadFrequently: true }).drawImage(image, 0, 0, large.width, large.height);
  } else {
    const folder = "/node_modules/pdfjs-dist";
    await import(`${folder}/legacy/build/pdf.worker.mjs`);
    const { getDocument } = await import(`${folder}/legacy/build/pdf.mjs`);
    const pdf = await getDocument({ data: bytes, stopAtErrors: true, wasmUrl: `${folder}/wasm/` }).promise;
    const page = await pdf.getPage(1);
    const viewport = page.getViewport({ scale: zoom });
    large = sheet(viewport.width, viewport.height);
    const canvasContext = large.getContext("2d", { willReadFrequently: true });
    await page.render({ canvasContext, viewport, background: "transparent", intent: "print" }).promise;
    await pdf.destroy();
  }
  const [width, height] = [large.width / zoom, large.height / zoom];
  const fine = large.getContext("2d").getImageData(0, 0, large.width, large.height).data;
  const sums = new Uint32Array(4 * width * height);
  for (let y = 0, from = 0; y < large.height; y++) {
    for (let x = 0; x < large.width; x++, from += 4) {
      const to = 4 * (Math.floor(y / zoom) * width + Math.floor(x / zoom));
      for (let channel = 0; channel < 3; channel++) sums[to + channel] += fine[from + channel] * fine[from + 3];
      sums[to + 3] += fine[from + 3];
    }
  }
  const data = new Uint8ClampedArray(sums.length).map(
    (_, at) => sums[at] / (at % 4 === 3 ? zoom * zoom : sums[at | 3]),
  );
  return { width, height, base64: new Uint8Array(data.buffer).toBase64() };
}

/** The page must be served from the project's root. */
export async function readBack(page: Page, format: VectorFormat, file: Uint8Array, zoom = ZOOM): Promise<Picture> {
  const { width, height, base64 } = await page.evaluate(show, [format, Buffer.from(file).toString("base64"), zoom]);
  return { width, height, data: new Uint8ClampedArray(Buffer.from(base64, "base64")) };
}
