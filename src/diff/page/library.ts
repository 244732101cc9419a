// What `import "exact-canvas"` gives a scene in Chromium: the browser's own classes, taught to load files.
import { fromBase64 } from "../../support/base64.ts";
import { askHost, nodeOnly } from "./host.ts";
import { CONTEXT_PROTOTYPES, patch } from "./patch.ts";

const isBrowserUrl = (source: unknown): boolean => /^(data|blob):|^$/.test(String(source));

/** An object URL for a path, a `file:` or http(s) URL, or bytes. */
function urlFor(source: unknown): string {
  if (source instanceof Blob) return URL.createObjectURL(source);
  const isBytes = source instanceof ArrayBuffer || ArrayBuffer.isView(source);
  if (!isBytes && isBrowserUrl(source)) return String(source);
  const bytes = (isBytes ? source : askHost("read", String(source))) as ArrayBuffer;
  // SVG is the one format that Chromium does not tell by its content.
  const isSvg = /^\s*</.test(new TextDecoder().decode(bytes));
  return URL.createObjectURL(new Blob([bytes], { type: isSvg ? "image/svg+xml" : "" }));
}

function createCanvas(width = 300, height = 150): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const toBuffer = (type?: string): Uint8Array => fromBase64(canvas.toDataURL(type).split(",")[1]);
  return Object.assign(canvas, { toBuffer });
}

async function loadImage(source: unknown): Promise<HTMLImageElement> {
  const image = Object.assign(new Image(), { src: urlFor(source) });
  await image.decode();
  return image;
}

/** Chromium is given the fonts that the scene registered in Node, so here there is nothing to do. */
const alreadyDone = (): boolean => true;

export const library: Record<string, unknown> = {
  createCanvas,
  loadImage,
  Canvas: new Proxy(HTMLCanvasElement, { construct: (_, [width, height]) => createCanvas(width, height) }),
  createImageData: (...args: unknown[]): ImageData => Reflect.construct(ImageData, args),
  fonts: document.fonts,
  registerFont: alreadyDone,
  deregisterAllFonts: alreadyDone,
  configureFonts: alreadyDone,
  configureImages: alreadyDone,
  GlobalFonts: new Proxy({}, { get: () => alreadyDone }),
};

/** The rest of the package's names are the browser's own classes, or things that it has nothing like. */
export function completeLibrary(names: readonly string[]): void {
  for (const name of names) library[name] ??= Reflect.get(globalThis, name) ?? nodeOnly(name);
}

export function teachLoadingFiles(): void {
  Object.assign(globalThis, { fonts: document.fonts });

  patch([HTMLImageElement.prototype], "src", (_, native, [source]) => {
    try {
      native(urlFor(source));
    } catch {
      // An image that cannot be read fires its error event, as this one does.
      native("data:,");
    }
  });

  for (const name of ["drawImage", "createPattern"]) {
    patch(CONTEXT_PROTOTYPES, name, (_, native, args) => {
      if (!(args[0] instanceof HTMLImageElement) || args[0].complete) return native(...args);
      throw new Error(`${name}() was given an image that is still loading. Await its decode() first`);
    });
  }

  const withFiles = (source: string): string =>
    source.replace(/url\(\s*(["']?)(.*?)\1\s*\)/g, (_, _quote, url) => `url("${urlFor(url)}")`);
  globalThis.FontFace = new Proxy(FontFace, {
    construct: (Native, [family, source, descriptors]) =>
      new Native(family, typeof source === "string" ? withFiles(source) : source, descriptors),
  });

  patch([globalThis], "fetch", (_, native, [source, ...rest]) =>
    native(/^https?:/.test(String(source)) ? urlFor(source) : source, ...rest),
  );
}
