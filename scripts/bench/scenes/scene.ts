import type { Context, FileType, Library } from "../libraries.ts";
import { decodeFile, type Picture, type Tolerance } from "../pictures.ts";
import { type Random, seededRandom } from "../random.ts";

export type Draw = (context: Context, random: Random) => unknown;

/** A job that is timed from the making of its canvas to a full `getImageData`, or to the bytes of its file. */
export interface Scene {
  width: number;
  height: number;
  file?: FileType;
  /** So many canvases are drawn, and their PNG files awaited together. */
  atOnce?: number;
  /** By pixel, unless stated. */
  tolerance?: Tolerance;
  /** Does what is not timed. */
  prepare(library: Library): Draw | Promise<Draw>;
}

/** A scene on one library. It keeps its last output, to be checked afterwards. */
export class Run {
  readonly #scene: Scene;
  readonly #library: Library;
  readonly #seed: number;
  #draw: Draw | undefined;
  #output: Picture | Uint8Array = new Uint8Array();

  constructor(scene: Scene, library: Library, seed: number) {
    this.#scene = scene;
    this.#library = library;
    this.#seed = seed;
  }

  async prepare(): Promise<Draw> {
    this.#draw ??= await this.#scene.prepare(this.#library);
    return this.#draw;
  }

  /** Each round has other shapes, the same for every library, so that no cache can stand in for drawing. */
  async time(round: number): Promise<number> {
    const draw = await this.prepare();
    const { width, height, file, atOnce } = this.#scene;
    const random = seededRandom(this.#seed * 1000 + round);
    const start = performance.now();
    if (atOnce) {
      this.#output = await this.#awaitMany(draw, random, atOnce);
      return performance.now() - start;
    }
    const context = this.#library.createContext(width, height);
    await draw(context, random);
    this.#output = file ? this.#library.encode(context, file) : (context.getImageData(0, 0, width, height) as Picture);
    const ms = performance.now() - start;
    this.#library.release?.(context);
    return ms;
  }

  /** Resolves to the last of the files. */
  async #awaitMany(draw: Draw, random: Random, count: number): Promise<Uint8Array> {
    const files = Array.from({ length: count }, () => {
      const context = this.#library.createContext(this.#scene.width, this.#scene.height);
      draw(context, random);
      return this.#library.encodeLater(context);
    });
    return (await Promise.all(files))[count - 1];
  }

  /** Empty if the scene ends in pixels. */
  get file(): Uint8Array {
    return this.#output instanceof Uint8Array ? this.#output : new Uint8Array();
  }

  async picture(): Promise<Picture> {
    return this.#output instanceof Uint8Array ? decodeFile(this.#output) : this.#output;
  }
}
