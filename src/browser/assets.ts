// Drawing is synchronous and a browser's downloads are not, so the large assets are asked for ahead.
import { unpackAsset } from "../platform/assets.ts";
import { fromBase64 } from "../support/base64.ts";
import { AT_HAND, ON_REQUEST } from "./asset-files.ts";

/** What `preload` can fetch. "text" is the four styles of text together. */
export type PreloadPart =
  "text" | "regular-text" | "bold-text" | "italic-text" | "bold-italic-text" | "webp" | "avif" | "svg";

/** A missing character is looked for in the other families at the same style, so a style brings all three. */
function textIn(...styles: string[]): string[] {
  const fonts = styles.flatMap((style) => [`arimo-${style}`, `tinos-${style}`, `cousine-${style}`]);
  return ["harfbuzz", "harfbuzz-draw", "harfbuzz-paint", ...fonts];
}

/** The smallest part with an asset comes first. */
const PARTS: Record<PreloadPart, string[]> = {
  "regular-text": textIn("400"),
  "bold-text": textIn("700"),
  "italic-text": textIn("400-italic"),
  "bold-italic-text": textIn("700-italic"),
  text: textIn("400", "700", "400-italic", "700-italic"),
  webp: ["webp-decoder", "webp-encoder"],
  avif: ["avif-decoder", "avif-encoder"],
  svg: ["filters"],
};
const PART_NAMES = Object.keys(PARTS) as PreloadPart[];

const loaded = new Map(Object.entries(AT_HAND));

async function load(name: string): Promise<void> {
  try {
    loaded.set(name, (await ON_REQUEST[name]()).default);
  } catch (cause) {
    throw new Error(`Cannot preload exact-canvas's assets/${name}.json: ${(cause as Error).message}`, { cause });
  }
}

/** Fetches what text, WebP, AVIF and SVG need, or only the parts that are named. All else works without it. */
export async function preload(...parts: PreloadPart[]): Promise<void> {
  const names = (parts.length > 0 ? parts : PART_NAMES).flatMap((part) => {
    if (Object.hasOwn(PARTS, part)) return PARTS[part];
    throw new TypeError(`There is no part named ${String(part)} to preload. The parts are ${PART_NAMES.join(", ")}`);
  });
  await Promise.all([...new Set(names)].map(load));
}

export function asset(name: string): Uint8Array<ArrayBuffer> {
  const stored = loaded.get(name);
  if (stored === undefined) {
    const part = PART_NAMES.find((candidate) => PARTS[candidate].includes(name));
    throw new Error(`${name} is not loaded. In a browser, first call: await preload("${part}")`);
  }
  return unpackAsset(stored, fromBase64);
}
