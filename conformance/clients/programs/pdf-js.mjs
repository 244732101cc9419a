import { makePdf, PAGES } from "./pdf-document.mjs";

/** A data URL for each page, by its name. */
async function draw({ getDocument }, standardFontDataUrl) {
  // As in Node, glyphs are drawn as paths and images are decoded by pdf.js.
  const options = { disableFontFace: true, useSystemFonts: false, isOffscreenCanvasSupported: false };
  const pdf = await getDocument({ data: makePdf(), standardFontDataUrl, stopAtErrors: true, ...options }).promise;
  const urls = {};
  for (const [i, name] of Object.keys(PAGES).entries()) {
    const page = await pdf.getPage(i + 1);
    const viewport = page.getViewport({ scale: 2 });
    const { canvas } = pdf.canvasFactory.create(viewport.width, viewport.height);
    await page.render({ canvas, viewport }).promise;
    urls[name] = canvas.toDataURL();
  }
  await pdf.destroy();
  return urls;
}

export async function inBrowser() {
  const folder = `${location.origin}/node_modules/pdfjs-dist`;
  await import(`${folder}/legacy/build/pdf.worker.mjs`);
  return draw(await import(`${folder}/legacy/build/pdf.mjs`), `${folder}/standard_fonts/`);
}

export async function inNode() {
  return draw(await import("pdfjs-dist/legacy/build/pdf.mjs"), "node_modules/pdfjs-dist/standard_fonts/");
}
