import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import type { Rolldown } from "tsdown";
import { compileAssembly } from "./assembly.ts";
import { writeAssets } from "./assets.ts";
import { inPlace } from "./source-maps.ts";

const WEBP = "node_modules/@jsquash/webp";
const AVIF = "node_modules/@jsquash/avif";
const RESVG = "node_modules/@resvg/resvg-wasm";
/** Its package has no licence file to copy. */
const RESVG_NOTICE = `resvg.json holds the WebAssembly module of @resvg/resvg-wasm, with a maximum set on its memory.
It is under the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/
Its source: https://github.com/yisibl/resvg-js and https://github.com/linebender/resvg
`;

/** 1 GiB. An SVG image can ask for any amount, through the images and filters in it. */
const RESVG_PAGES = 2 ** 14;
const MEMORY_SECTION = 5;

/** Rewrites a module's one memory, which has no maximum, to have one. */
function withMemoryLimit(module: Uint8Array, pages: number): Uint8Array {
  for (let at = 8; at < module.length; ) {
    const start = at++;
    let size = 0;
    for (let shift = 0; shift === 0 || module[at - 1] & 0x80; shift += 7) size |= (module[at++] & 0x7f) << shift;
    if (module[start] === MEMORY_SECTION && module[at] === 1 && module[at + 1] === 0) {
      const maximum = [pages | 0x80, (pages >> 7) | 0x80, pages >> 14];
      const body = [1, 1, ...module.subarray(at + 2, at + size), ...maximum];
      const section = Uint8Array.of(MEMORY_SECTION, body.length, ...body);
      return Buffer.concat([module.subarray(0, start), section, module.subarray(at + size)]);
    }
    at += size;
  }
  throw new Error("The module has no unlimited memory");
}

/** Compiles our own codec kernels, and copies the others' modules with their licences. */
export async function writeCodecAssets(): Promise<void> {
  const [png, jpeg] = await Promise.all(["png", "jpeg"].map((name) => compileAssembly(`src/kernel/${name}/index.ts`)));
  writeAssets({
    png,
    jpeg,
    "webp-decoder": readFileSync(`${WEBP}/codec/dec/webp_dec.wasm`),
    "webp-encoder": readFileSync(`${WEBP}/codec/enc/webp_enc_simd.wasm`),
    "avif-decoder": readFileSync(`${AVIF}/codec/dec/avif_dec.wasm`),
    "avif-encoder": readFileSync(`${AVIF}/codec/enc/avif_enc.wasm`),
    resvg: withMemoryLimit(readFileSync(`${RESVG}/index_bg.wasm`), RESVG_PAGES),
  });
  copyFileSync(`${WEBP}/codec/LICENSE.codec.md`, "assets/libwebp.LICENSE.txt");
  copyFileSync("scripts/build/licenses/libavif.txt", "assets/libavif.LICENSE.txt");
  copyFileSync(`${WEBP}/LICENSE`, "assets/jsquash.LICENSE.txt");
  writeFileSync("assets/resvg.LICENSE.txt", RESVG_NOTICE);
}

/** Emscripten's glue asks where its own file is, which a bundle cannot say. It is handed its module, so need not know. */
export const placelessGlue: Rolldown.Plugin = {
  name: "placeless-glue",
  transform(code, file) {
    return file.includes("@jsquash") ? inPlace(code.replaceAll("import.meta.url", '({ url: "" }).url')) : null;
  },
};
