// The files of assets/, as JSON modules. Each path is written out, since that is all some bundlers can follow.
import deflate from "../../assets/deflate.json" with { type: "json" };
import jpeg from "../../assets/jpeg.json" with { type: "json" };
import kernel from "../../assets/kernel.json" with { type: "json" };
import png from "../../assets/png.json" with { type: "json" };
import pngDecoder from "../../assets/png-decoder.json" with { type: "json" };
import type { StoredAsset } from "../platform/assets.ts";

/** Small enough to come with the code. */
export const AT_HAND: Record<string, StoredAsset> = { kernel, png, "png-decoder": pngDecoder, deflate, jpeg };

export const ON_REQUEST: Record<string, () => Promise<{ default: StoredAsset }>> = {
  harfbuzz: () => import("../../assets/harfbuzz.json", { with: { type: "json" } }),
  "harfbuzz-draw": () => import("../../assets/harfbuzz-draw.json", { with: { type: "json" } }),
  "harfbuzz-paint": () => import("../../assets/harfbuzz-paint.json", { with: { type: "json" } }),
  "arimo-400": () => import("../../assets/arimo-400.json", { with: { type: "json" } }),
  "arimo-400-italic": () => import("../../assets/arimo-400-italic.json", { with: { type: "json" } }),
  "arimo-700": () => import("../../assets/arimo-700.json", { with: { type: "json" } }),
  "arimo-700-italic": () => import("../../assets/arimo-700-italic.json", { with: { type: "json" } }),
  "tinos-400": () => import("../../assets/tinos-400.json", { with: { type: "json" } }),
  "tinos-400-italic": () => import("../../assets/tinos-400-italic.json", { with: { type: "json" } }),
  "tinos-700": () => import("../../assets/tinos-700.json", { with: { type: "json" } }),
  "tinos-700-italic": () => import("../../assets/tinos-700-italic.json", { with: { type: "json" } }),
  "cousine-400": () => import("../../assets/cousine-400.json", { with: { type: "json" } }),
  "cousine-400-italic": () => import("../../assets/cousine-400-italic.json", { with: { type: "json" } }),
  "cousine-700": () => import("../../assets/cousine-700.json", { with: { type: "json" } }),
  "cousine-700-italic": () => import("../../assets/cousine-700-italic.json", { with: { type: "json" } }),
  "webp-decoder": () => import("../../assets/webp-decoder.json", { with: { type: "json" } }),
  "webp-encoder": () => import("../../assets/webp-encoder.json", { with: { type: "json" } }),
  "avif-decoder": () => import("../../assets/avif-decoder.json", { with: { type: "json" } }),
  "avif-encoder": () => import("../../assets/avif-encoder.json", { with: { type: "json" } }),
  filters: () => import("../../assets/filters.json", { with: { type: "json" } }),
};
