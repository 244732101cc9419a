import { copyFileSync, readFileSync } from "node:fs";
import type { Rolldown } from "tsdown";
import { compileAssembly } from "./assembly.ts";
import { writeAssets } from "./assets.ts";
import { inPlace } from "./source-maps.ts";

const WEBP = "node_modules/@jsquash/webp";
const AVIF = "node_modules/@jsquash/avif";

/** Compiles our own kernels for codecs, SVG filters and path operations, and copies the others' modules with their licences. */
export async function writeCodecAssets(): Promise<void> {
  const own = ["png", "png-decoder", "deflate", "jpeg", "filters", "boolean"].map(async (name) => [
    name,
    await compileAssembly(`src/kernel/${name}/index.ts`),
  ]);
  writeAssets({
    ...Object.fromEntries(await Promise.all(own)),
    "webp-decoder": readFileSync(`${WEBP}/codec/dec/webp_dec.wasm`),
    "webp-encoder": readFileSync(`${WEBP}/codec/enc/webp_enc_simd.wasm`),
    "avif-decoder": readFileSync(`${AVIF}/codec/dec/avif_dec.wasm`),
    "avif-encoder": readFileSync(`${AVIF}/codec/enc/avif_enc.wasm`),
  });
  copyFileSync(`${WEBP}/codec/LICENSE.codec.md`, "assets/libwebp.LICENSE.txt");
  copyFileSync("scripts/build/licenses/libavif.txt", "assets/libavif.LICENSE.txt");
  copyFileSync(`${WEBP}/LICENSE`, "assets/jsquash.LICENSE.txt");
}

/**
 * Emscripten's glue asks where its own file is, which a bundle cannot say. It is handed its module, so need not know. It
 * also copies pixels in a byte at a time, which is a tenth of the time that a WebP takes.
 */
export const placelessGlue: Rolldown.Plugin = {
  name: "placeless-glue",
  transform(code, file) {
    if (!file.includes("@jsquash")) return null;
    const placeless = code.replaceAll("import.meta.url", '({ url: "" }).url');
    return inPlace(placeless.replace("for(var i=0;i<length;++i){HEAPU8[ptr+i]=value[i]}", "HEAPU8.set(value,ptr)"));
  },
};
