// Makes the global object a window: the package's own classes, and a document of canvases and images.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type * as Library from "../../../src/index.ts";
import { tagsIn } from "./markup.ts";

export const library: typeof Library = createRequire(import.meta.url)("exact-canvas");

const WEB_NAME = /^(DOM|WebKit|Offscreen|Canvas[GPR]|Path2D|Image[DB]|TextMetrics|createImageBitmap)/;
const FONT_FACE_RULE = /@font-face\s*{\s*font-family: *["']?([^;"']+)[^}]*?(url\(.*?\))/g;

export interface Page {
  /** The canvases in the document. */
  readonly shown: Library.Canvas[];
  /** Waits for the page's images and fonts, and fires `load`. */
  load(): Promise<void>;
  isWaiting(): boolean;
}

function asElement<T extends object>(target: T, shown: Library.Canvas[]) {
  const appendChild = (child: object): object => {
    if (child instanceof library.Canvas) shown.push(child);
    return child;
  };
  return Object.assign(target, {
    style: {},
    appendChild,
    append: appendChild,
    setAttribute: (name: string, value: string) => Reflect.set(target, name, value),
    removeAttribute: (name: string) => Reflect.set(target, name, ""),
    addEventListener: (type: string, listener: unknown) => Reflect.set(target, `on${type}`, listener),
  });
}

/** What loads from a URL reads the checkout instead. */
function loaders(fileOf: (url: string) => string, shown: Library.Canvas[]) {
  const local = (url: string): string => (/^data:|^$/.test(url) ? url : fileOf(url));
  const blobAt = async (url: string): Promise<Blob> => new Blob([readFileSync(local(url))]);
  return {
    Image: new Proxy(library.Image, {
      construct() {
        const image = asElement(new library.Image(), shown);
        return Object.defineProperty(image, "src", {
          get: () => Reflect.get(library.Image.prototype, "src", image),
          set: (url: string) => Reflect.set(library.Image.prototype, "src", local(url), image),
        });
      },
    }),
    FontFace: new Proxy(library.FontFace, {
      construct: (FontFace, [family, source, descriptors]) =>
        new FontFace(
          family,
          `${source}`.replace(/url\(["']?(.*?)["']?\)/, (_, url) => `url(${JSON.stringify(local(url))})`),
          descriptors,
        ),
    }),
    fetch: async (url: string) => new Response(await blobAt(url)),
    XMLHttpRequest: class {
      url = "";
      response?: Blob;
      onload?: () => void;

      open(_method: string, url: string): void {
        this.url = url;
      }

      async send(): Promise<void> {
        this.response = await blobAt(this.url);
        this.onload?.();
      }
    },
  };
}

export function becomeWindow(html: string, fileOf: (url: string) => string): Page {
  const { Canvas, fonts } = library;
  const shown: Library.Canvas[] = [];
  const [byId, events, own] = [new Map<string, object>(), new EventTarget(), loaders(fileOf, shown)];
  const markup = html.replace(/<script.*?<\/script>|<!--.*?-->/gs, "");
  let isWaiting = tagsIn(markup, "html")[0]?.class?.includes("reftest-wait") ?? false;
  const stopWaiting = (): void => {
    isWaiting = false;
  };
  const document = {
    fonts,
    body: asElement({}, shown),
    documentElement: Object.assign(asElement({}, shown), {
      classList: { remove: stopWaiting },
      removeAttribute: stopWaiting,
    }),
    createElement: (tag: string): object =>
      tag === "img" ? new own.Image() : asElement(tag === "canvas" ? new Canvas() : {}, shown),
    getElementById: (id: string) => byId.get(id) ?? null,
    getElementsByTagName: (tag: string) => (tag === "canvas" ? shown : []),
  };
  const globals: Record<string, unknown> = {
    ...Object.fromEntries(Object.entries(library).filter(([name]) => WEB_NAME.test(name))),
    ...own,
    document,
    window: globalThis,
    HTMLCanvasElement: Canvas,
    HTMLVideoElement: class {},
    addEventListener: events.addEventListener.bind(events),
    requestAnimationFrame: (callback: () => void) => setTimeout(callback, 16),
  };

  const loading: Promise<unknown>[] = Array.from(html.matchAll(FONT_FACE_RULE), ([, family, source]) => {
    const face = new own.FontFace(family, source);
    fonts.add(face);
    return face.load();
  });
  for (const tag of ["canvas", "img", "div"]) {
    for (const { id, src, width = "300", height = "150" } of tagsIn(markup, tag)) {
      const made = document.body.appendChild(document.createElement(tag));
      if (tag === "canvas")
        Object.assign(made, { width: Number.parseInt(width, 10), height: Number.parseInt(height, 10) });
      if (src) loading.push(new Promise((done) => Object.assign(made, { onload: done, onerror: done, src })));
      if (id) globals[id] = byId.set(id, made).get(id);
    }
  }
  for (const [name, value] of Object.entries(globals)) {
    Object.defineProperty(globalThis, name, { value, writable: true, configurable: true, enumerable: false });
  }
  const load = async (): Promise<void> => {
    await Promise.all(loading);
    events.dispatchEvent(new Event("load"));
  };
  return { shown, load, isWaiting: () => isWaiting };
}
