// Each `<img>` shows an image of ours, which it loads whenever its `src` is set.
import { type Image, loadImage } from "../api/image.ts";
import { type CanvasImageSource, PICTURE } from "../api/image-source.ts";
import { domError } from "../api/webidl.ts";
import { watchAttributes } from "./attributes.ts";
import { defineMembers, type Page, type PageElement, prototypeOf, wrapMember } from "./page.ts";
import { queuePageTask } from "./tasks.ts";

/** One setting of `src`. It has an image or an error from just before its event. */
interface Load {
  image?: Image;
  error?: Error;
  /** Settles after the event, or in its place if `src` has changed. */
  readonly done: Promise<void>;
}

const loads = new WeakMap<PageElement, Load>();

function startLoad(page: Page, element: PageElement, source: string): Load {
  const { Event, document } = page;
  const loading = source === "" ? Promise.reject(new Error("Its src is empty")) : loadImage(source);
  const announce = (type: string, outcome: Partial<Load>): Promise<void> =>
    new Promise((resolve) => {
      const run = (): void => {
        resolve();
        if (loads.get(element) !== load) return;
        Object.assign(load, outcome);
        element.dispatchEvent(new Event(type));
      };
      // A download may outlast its test file, and the page with it.
      if (page.document === document) queuePageTask(run);
    });
  const load: Load = {
    done: loading.then(
      (image) => announce("load", { image }),
      (error) => announce("error", { error }),
    ),
  };
  return load;
}

export function installImageElement(page: Page): void {
  function loadOf(element: PageElement): Load | undefined {
    const source = element.getAttribute("src");
    if (source !== null && !loads.has(element)) loads.set(element, startLoad(page, element, source.trim()));
    return loads.get(element);
  }

  watchAttributes(page, "img", ["src"], (element) => {
    loads.delete(element);
    loadOf(element);
  });

  const side = (name: "width" | "height"): PropertyDescriptor & ThisType<PageElement> => ({
    ...Object.getOwnPropertyDescriptor(prototypeOf(page, "img"), name),
    get(): number {
      const given = Number.parseInt(this.getAttribute(name) ?? "", 10);
      return given >= 0 ? given : (loadOf(this)?.image?.[name] ?? 0);
    },
  });
  Object.defineProperties(prototypeOf(page, "img"), { width: side("width"), height: side("height") });

  defineMembers<PageElement & { src: string; complete: boolean }>(prototypeOf(page, "img"), {
    get naturalWidth(): number {
      return loadOf(this)?.image?.naturalWidth ?? 0;
    },

    get naturalHeight(): number {
      return loadOf(this)?.image?.naturalHeight ?? 0;
    },

    get complete(): boolean {
      const load = loadOf(this);
      return !this.getAttribute("src") || Boolean(load?.image ?? load?.error);
    },

    get currentSrc(): string {
      return this.complete ? this.src : "";
    },

    async decode(): Promise<void> {
      const load = loadOf(this);
      if (!load) throw domError("EncodingError", "The image has no source");
      await load.done;
      if (!load.image) throw domError("EncodingError", load.error?.message ?? "The image's source changed");
    },

    [PICTURE](...args: Parameters<CanvasImageSource[typeof PICTURE]>) {
      const { image, error } = loadOf(this) ?? {};
      if (error) throw domError("InvalidStateError", `The image is broken. ${error.message}`);
      return image?.[PICTURE](...args) ?? null;
    },
  });

  // One that the parser made, or a clone, starts once it is in the document or something listens to it.
  const loadWithin = (root: Partial<Page["document"]>): void => {
    for (const element of root.querySelectorAll?.("img") ?? []) loadOf(element);
  };
  new page.MutationObserver((changes) => {
    for (const node of changes.flatMap(({ addedNodes }) => [...addedNodes])) {
      if (node.localName === "img") loadOf(node as PageElement);
      else loadWithin(node);
    }
  }).observe(page.document, { childList: true, subtree: true });
  loadWithin(page.document);
  for (const name of ["addEventListener", "onload", "onerror"]) wrapMember(prototypeOf(page, "img"), name, loadOf);
}
