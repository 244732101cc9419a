import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { CanvasRenderingContext2D } from "../../src/index.ts";

export const OURS = "exact-canvas";
export const RIVALS = ["@napi-rs/canvas", "node-canvas", "canvaskit-wasm"];

/** npm runs scripts in the project's root, where our own name leads to the build. */
export const requireHere = createRequire(resolve("package.json"));

/** Every library draws text with this file, as the family "Bench". */
export const FONT_FILE = requireHere.resolve("@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf");

export type Context = CanvasRenderingContext2D;
export type Drawable = Parameters<Context["drawImage"]>[0];
export type FileType = "image/png" | "image/jpeg";

/** The few things that the libraries spell differently. */
export interface Library {
  readonly name: string;
  /** The web classes that it has. */
  readonly classes: { Path2D?: unknown; DOMMatrix?: unknown; ImageData?: unknown };
  createContext(width: number, height: number): Context;
  /** At the library's default for PNG, and at quality 80 for JPEG. */
  encode(context: Context, type: FileType): Uint8Array;
  decode(file: Uint8Array): Promise<Drawable>;
  /** Frees a context or image, if the library has no garbage collection. */
  release?(resource: Context | Drawable): void;
}

const JPEG_QUALITY = 0.8;

/** The path of the package's main file, or of another file in it. */
export function locate(name: string, peers: string | undefined, file = ""): string {
  if (name !== "node-canvas") return requireHere.resolve(name + file);
  if (!peers) throw new Error("node-canvas needs --peers, a folder in which `npm install canvas` was run");
  return createRequire(resolve(peers, "package.json")).resolve(`canvas${file}`);
}

export function versionOf(name: string, peers: string | undefined): string {
  // canvaskit-wasm does not export its manifest.
  const manifest =
    name === "canvaskit-wasm"
      ? resolve(locate(name, peers), "../../package.json")
      : locate(name, peers, "/package.json");
  return JSON.parse(readFileSync(manifest, "utf8")).version;
}

function openNodeStyle(name: string, entry: string, contextOptions: object | undefined): Library {
  const { createCanvas, loadImage, registerFont, GlobalFonts, Path2D, DOMMatrix, ImageData } = requireHere(entry);
  if (registerFont) registerFont(FONT_FILE, { family: "Bench" });
  else GlobalFonts.registerFromPath(FONT_FILE, "Bench");
  const quality = name === "@napi-rs/canvas" ? JPEG_QUALITY * 100 : { quality: JPEG_QUALITY };
  return {
    name,
    classes: { Path2D, DOMMatrix, ImageData },
    createContext: (width, height) => createCanvas(width, height).getContext("2d", contextOptions),
    encode: ({ canvas }, type) =>
      Reflect.apply(Reflect.get(canvas, "toBuffer"), canvas, type === "image/png" ? [type] : [type, quality]),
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
  return name === "canvaskit-wasm" ? openCanvasKit(name, entry) : openNodeStyle(name, entry, contextOptions);
}

/** Ours first. */
export const openContenders = ({ rivals, peers }: { rivals: string[]; peers?: string }): Promise<Library[]> =>
  Promise.all([OURS, ...rivals].map((name) => openLibrary(name, peers)));
