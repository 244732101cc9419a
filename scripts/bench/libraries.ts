import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import type { CanvasRenderingContext2D } from "../../src/index.ts";

export const OURS = "exact-canvas";
export const RIVALS = ["@napi-rs/canvas", "skia-canvas", "node-canvas", "canvaskit-wasm"];

/** npm runs scripts in the project's root, where our own name leads to the build. */
export const requireHere = createRequire(resolve("package.json"));

/** Loads an ES module when it is wanted, and keeps it out of the programs that are bundled. */
export const importHere = <T>(name: string): Promise<T> => import(pathToFileURL(requireHere.resolve(name)).href);

/** Every library draws text with this file, as the family "Bench". */
export const FONT_FILE = requireHere.resolve("@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf");

export type Context = CanvasRenderingContext2D;
export type Drawable = Parameters<Context["drawImage"]>[0];
export type FileType = "image/png" | "image/jpeg" | "image/webp";

/** The few things that the libraries spell differently. */
export interface Library {
  readonly name: string;
  /** The web classes that it has. */
  readonly classes: { Path2D?: unknown; DOMMatrix?: unknown; ImageData?: unknown };
  createContext(width: number, height: number): Context;
  /** At the library's default for PNG, and at quality 80 for the others. */
  encode(context: Context, type: FileType): Uint8Array;
  /** By whichever way the library has to make it off the calling thread. A PNG, unless stated. */
  encodeLater(context: Context, type?: FileType): Promise<Uint8Array>;
  decode(file: Uint8Array): Promise<Drawable>;
  /** Frees a context or image, if the library has no garbage collection. */
  release?(resource: Context | Drawable): void;
}

const JPEG_QUALITY = 0.8;

/** The path of the package's main file. A rival that is installed in `peers` comes before the project's own copy. */
export function locate(name: string, peers: string | undefined): string {
  const packageName = name === "node-canvas" ? "canvas" : name;
  const isPeer = peers && name !== OURS && existsSync(resolve(peers, "node_modules", packageName));
  return (isPeer ? createRequire(resolve(peers, "package.json")) : requireHere).resolve(packageName);
}

export function isInstalled(name: string, peers: string | undefined): boolean {
  try {
    return Boolean(locate(name, peers));
  } catch {
    return false;
  }
}

export function versionOf(name: string, peers: string | undefined): string {
  // Not every package exports its manifest.
  let folder = dirname(locate(name, peers));
  while (!existsSync(resolve(folder, "package.json"))) folder = dirname(folder);
  return JSON.parse(readFileSync(resolve(folder, "package.json"), "utf8")).version;
}

/** Calls a method of the context's canvas that each library declares in its own way. */
const callCanvas = <T>({ canvas }: Context, method: string, ...args: unknown[]): T =>
  Reflect.apply(Reflect.get(canvas, method), canvas, args);

function openNodeStyle(name: string, entry: string, contextOptions: object | undefined): Library {
  const { createCanvas, loadImage, registerFont, GlobalFonts, Path2D, DOMMatrix, ImageData } = requireHere(entry);
  if (registerFont) registerFont(FONT_FILE, { family: "Bench" });
  else GlobalFonts.registerFromPath(FONT_FILE, "Bench");
  const quality = name === "@napi-rs/canvas" ? JPEG_QUALITY * 100 : { quality: JPEG_QUALITY };
  return {
    name,
    classes: { Path2D, DOMMatrix, ImageData },
    createContext: (width, height) => createCanvas(width, height).getContext("2d", contextOptions),
    encode(context, type) {
      const file = callCanvas<Uint8Array>(context, "toBuffer", type, ...(type === "image/png" ? [] : [quality]));
      if (!file) throw new Error(`it cannot write ${type}`);
      return file;
    },
    encodeLater(context, type = "image/png") {
      const options = type === "image/png" ? [] : [name === "node-canvas" ? quality : JPEG_QUALITY * 100];
      return name === "node-canvas"
        ? promisify<Uint8Array>((done) => callCanvas(context, "toBuffer", done, type, ...options))()
        : callCanvas(context, "encode", type.slice("image/".length), ...options);
    },
    decode: (file) => loadImage(file),
  };
}

function openSkiaCanvas(name: string, entry: string): Library {
  const { Canvas, FontLibrary, loadImage, Path2D, DOMMatrix, ImageData } = requireHere(entry);
  FontLibrary.use("Bench", [FONT_FILE]);
  return {
    name,
    classes: { Path2D, DOMMatrix, ImageData },
    createContext: (width, height) => new Canvas(width, height).getContext("2d"),
    encode: (context, type) =>
      type === "image/png"
        ? callCanvas(context, "toBufferSync", "png")
        : callCanvas(context, "toBufferSync", type.slice("image/".length), { quality: JPEG_QUALITY }),
    encodeLater: (context, type) =>
      type === "image/jpeg"
        ? callCanvas(context, "toBuffer", "jpeg", { quality: JPEG_QUALITY })
        : callCanvas(context, "toBuffer", "png"),
    decode: (file) => loadImage(file),
  };
}

/** CanvasKit's emulation of a canvas element. */
async function openCanvasKit(name: string, entry: string): Promise<Library> {
  const kit = await requireHere(entry)();
  const font = readFileSync(FONT_FILE);
  kit.MakeCanvas(1, 1).loadFont(font, { family: "Bench" });
  const owners = new WeakMap<
    object,
    { dispose(): void; toDataURL(type: string, quality: number): string | undefined }
  >();
  return {
    name,
    classes: { ImageData: kit.ImageData },
    createContext(width, height) {
      const canvas = Object.assign(kit.MakeCanvas(width, height), { width, height });
      const context = canvas.getContext("2d");
      owners.set(context, canvas);
      return context;
    },
    encode(context, type) {
      const url = owners.get(context)?.toDataURL(type, JPEG_QUALITY * 100);
      if (!url) throw new Error(`its default build cannot write ${type}`);
      return Buffer.from(url.slice(url.indexOf(",") + 1), "base64");
    },
    encodeLater: () => Promise.reject(new Error("it has no file that can be awaited")),
    async decode(file) {
      const canvas = kit.MakeCanvas(1, 1);
      const image = canvas.decodeImage(file);
      owners.set(image, canvas);
      return image;
    },
    release: (resource) => owners.get(resource)?.dispose(),
  };
}

export async function openLibrary(name: string, peers?: string, contextOptions?: object): Promise<Library> {
  const entry = locate(name, peers);
  if (name === "skia-canvas") return openSkiaCanvas(name, entry);
  return name === "canvaskit-wasm" ? openCanvasKit(name, entry) : openNodeStyle(name, entry, contextOptions);
}

/** CanvasKit has no awaited file, no `ctx.canvas` and no SVG reader. */
export const nativeRivals = (rivals: string[]): string[] => rivals.filter((name) => name !== "canvaskit-wasm");

/** Ours first. */
export const openContenders = ({ rivals, peers }: { rivals: string[]; peers?: string }): Promise<Library[]> =>
  Promise.all([OURS, ...rivals].map((name) => openLibrary(name, peers)));
