// The files that an image names. It has only those in `data:` URLs, and those that the program has handed over.
import { readDataUrl } from "./data-url.ts";
import { checkLimit } from "./limits.ts";
import { warnOf } from "./warnings.ts";

const LONGEST_SHOWN = 100;

export function warnOfLink(url: string, advice: string): void {
  const shown = url.length > LONGEST_SHOWN ? `${url.slice(0, LONGEST_SHOWN)}…` : url;
  warnOf(`a link to ${JSON.stringify(shown)}, which is left out. ${advice}`);
}

export class LinkedFiles {
  /** By URL, without its fragment. Null for one that there is no file for, or not yet. */
  readonly #files = new Map<string, Uint8Array | null>();
  /** Those that the program has not been asked for. */
  readonly #unasked: string[] = [];
  readonly #images = new Set<string>();

  read(given: string, kind: "image" | "font"): Uint8Array | null {
    if (/^\s*data:/i.test(given)) return readDataUrl(given);
    const url = given.trim().split("#", 1)[0];
    if (!url) return null;
    if (!this.#files.has(url)) {
      this.#unasked.push(url);
      this.#files.set(url, null);
    }
    if (kind === "image") this.#images.add(url);
    return this.#files.get(url) ?? null;
  }

  /** Resolves to whether any new file came, which may name others. */
  askFor(read: (url: string) => Promise<Uint8Array | null>): Promise<boolean> {
    checkLimit("linkedFiles", this.#files.size);
    const urls = this.#unasked.splice(0);
    return Promise.all(urls.map((url) => read(url))).then((files) => {
      for (const [i, url] of urls.entries()) this.#files.set(url, files[i]);
      return files.some(Boolean);
    });
  }

  /** Only of the first, since a file may have any number. */
  warnOfMissing(): void {
    const url = [...this.#images].find((image) => !this.#files.get(image));
    if (url) warnOfLink(url, "The readLinked option of loadImage supplies such files");
  }
}
