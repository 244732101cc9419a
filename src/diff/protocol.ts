// What passes between exact-canvas and the renderer that it is compared with. All of it is JSON.
import { fromBase64, toBase64 } from "../support/base64.ts";
import type { ContextOptions } from "./calls/context.ts";
import type { Picture } from "./picture.ts";
import type { Recording } from "./recording/format.ts";

/** The page lives here. We answer every request, so the name is never looked up. */
export const ORIGIN = "http://exact-canvas.invalid";
/** Where the page asks Node for files and fonts. */
export const HOST_PATH = "/host";
/** Where Firefox brings an answer, and waits for the next job. */
export const JOB_PATH = "/job";
/** The global through which Node, and the modules it serves, reach the page's code. */
export const PAGE_GLOBAL = "exactCanvasPage";

export interface PackedPicture {
  readonly width: number;
  readonly height: number;
  readonly base64: string;
}

export const pack = ({ width, height, data }: Picture): PackedPicture => ({ width, height, base64: toBase64(data) });
export const unpack = ({ width, height, base64 }: PackedPicture): Picture => ({
  width,
  height,
  data: fromBase64(base64),
});

export interface ModuleSource {
  readonly file: string;
  /** Where a page finds the file. */
  readonly moduleUrl: string;
  /** For a module whose default export holds many scenes, the key of this one. */
  readonly member?: string | undefined;
  /** What the scene can import from "exact-canvas". */
  readonly libraryNames: readonly string[];
  readonly data: unknown;
}

export interface DrawRequest {
  readonly width: number;
  readonly height: number;
  readonly contextOptions: ContextOptions;
  readonly source: ModuleSource | { recording: Recording; images: (PackedPicture | null)[] };
  /** Asks for the pictures after these drawing calls, counted from 0, in place of the finished one. */
  readonly stops?: readonly number[] | undefined;
}

export interface FrameJob {
  /** Counted from 1. The page says which it did last. */
  readonly number: number;
  readonly frame: number;
  /** The frames to keep. */
  readonly open: readonly number[];
  /** The JSON of a `DrawRequest`. */
  readonly request: string;
}

export interface Shot<Form = Picture> {
  readonly picture: Form;
  /** The same calls drawn several times larger and averaged down. */
  readonly supersampled?: Form | undefined;
}

export interface DrawResponse {
  readonly shots: Shot<PackedPicture>[];
  /** With `stops`, each call that the scene made, in words. */
  readonly calls: string[];
}

export interface FaceDescription {
  /** Stays the same for the same face. */
  readonly id: number;
  readonly name: string;
  /** As the FontFace constructor takes them. */
  readonly descriptors: Record<string, string | undefined>;
}

/** What the argument of a `require` means. */
export type Resolution =
  | { readonly kind: "library" }
  | { readonly kind: "builtin"; readonly name: string; readonly values: object; readonly functions: string[] }
  | { readonly kind: "file"; readonly path: string; readonly folder: string };

/** JSON, extended to bytes and URLs. */
export function encodeMessage(message: unknown): string {
  return JSON.stringify(message, function (this: Record<string, unknown>, key, value) {
    const original = this[key];
    if (original instanceof Uint8Array) return { $bytes: toBase64(original) };
    return original instanceof URL ? { $url: original.href } : value;
  });
}

export function decodeMessage<Message>(text: string): Message {
  return JSON.parse(text, (_, value) => {
    if (typeof value?.$bytes === "string") return fromBase64(value.$bytes);
    return typeof value?.$url === "string" ? new URL(value.$url) : value;
  });
}
