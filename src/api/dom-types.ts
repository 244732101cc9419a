// Libraries ask for the DOM's CanvasRenderingContext2D. In a program that has lib.dom, these types
// bend just enough for ours to pass as one. In any other they change nothing.
import type { ColorSpace } from "../color/color.ts";
import type { CanvasImageSource } from "./image-source.ts";

/** An instance of the DOM's class of that name, where the program has lib.dom. */
export type InDom<Name extends string, Otherwise = unknown> =
  typeof globalThis extends Record<Name, { prototype: infer Instance }> ? Instance : Otherwise;

/** The colour space, as far as lib.dom has a name for it. */
export type ReportedColorSpace =
  InDom<"ImageData"> extends { colorSpace: infer Known } ? Known & ColorSpace : ColorSpace;

/** Only this package's images can be drawn. The DOM's are listed so that the signatures agree with lib.dom's. */
export type ImageArgument = CanvasImageSource | InDom<"SVGImageElement", never> | InDom<"VideoFrame", never>;

/** What a `<canvas>` has as an element. Ours has little of it, but libraries such as Chart.js ask for it in their types. */
export type ElementMembers = Omit<
  InDom<"HTMLCanvasElement", object>,
  "width" | "height" | "getContext" | "toBlob" | "toDataURL" | `${"get" | "set" | "has" | "remove"}Attribute`
>;

/** What makes an Image pass as a `CanvasImageSource`. It cannot be an `<img>`, whose `src` and handlers have other types. */
export type BitmapMembers = Omit<InDom<"ImageBitmap", object>, "width" | "height">;
