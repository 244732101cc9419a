// Each `<canvas>` draws on a canvas of ours, which it gets when it is first used.
import { CanvasEncoding } from "../api/encoding.ts";
import { type CanvasImageSource, PICTURE } from "../api/image-source.ts";
import { OffscreenCanvas } from "../api/offscreen-canvas.ts";
import { domError, shadow } from "../api/webidl.ts";
import { Canvas } from "../node/canvas.ts";
import { readDataUrl } from "../node/data-url.ts";
import { watchAttributes } from "./attributes.ts";
import { defineMembers, type Page, type PageElement, prototypeOf } from "./page.ts";
import { queuePageTask } from "./tasks.ts";

const canvases = new WeakMap<PageElement, Canvas | OffscreenCanvas>();
const withContext = new WeakSet<PageElement>();

function canvasOf(element: PageElement): Canvas | OffscreenCanvas {
  const canvas = canvases.get(element) ?? new Canvas(element.width, element.height);
  canvases.set(element, canvas);
  return canvas;
}

/** The standard's method, without the forms that the Node canvases add. */
const dataUrlOf = (element: PageElement, type?: string, quality?: unknown): string =>
  CanvasEncoding.prototype.toDataURL.call(canvasOf(element), type, quality);

export function installCanvasElement(page: Page): void {
  watchAttributes(page, "canvas", ["width", "height"], (element, name) => {
    const canvas = canvases.get(element);
    if (canvas instanceof Canvas) Reflect.set(canvas, name, Reflect.get(element, name));
  });

  defineMembers(prototypeOf(page, "canvas"), {
    getContext(...args: Parameters<Canvas["getContext"]>): object | null {
      const canvas = canvasOf(this);
      if (canvas instanceof OffscreenCanvas) {
        throw domError("InvalidStateError", "The canvas has transferred its control to an OffscreenCanvas");
      }
      const context = canvas.getContext(...args);
      if (context && !withContext.has(this)) {
        shadow(context, "canvas", this);
        withContext.add(this);
      }
      return context;
    },

    toDataURL(type?: string, quality?: unknown): string {
      return dataUrlOf(this, type, quality);
    },

    /** The file is made at once, so that advancing fake timers is enough to get it. */
    toBlob(callback: (blob: Blob | null) => void, type?: string, quality?: unknown): void {
      if (typeof callback !== "function") throw new TypeError("The callback of toBlob must be a function");
      const url = dataUrlOf(this, type, quality);
      const written = /^data:([^;,]+)/.exec(url)?.[1];
      const blob = written ? new page.Blob([new Uint8Array(readDataUrl(url))], { type: written }) : null;
      queuePageTask(() => callback(blob));
    },

    transferControlToOffscreen(): OffscreenCanvas {
      if (withContext.has(this) || canvases.get(this) instanceof OffscreenCanvas) {
        throw domError("InvalidStateError", "The canvas has a context, or has transferred its control already");
      }
      const offscreen = new OffscreenCanvas(this.width, this.height);
      canvases.set(this, offscreen);
      return offscreen;
    },

    [PICTURE](...args: Parameters<CanvasImageSource[typeof PICTURE]>) {
      return (canvasOf(this) as CanvasImageSource)[PICTURE](...args);
    },
  });
}
