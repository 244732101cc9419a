import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import type { Rolldown } from "tsdown";
import { compileAssembly } from "./assembly.ts";
import { writeAssets } from "./assets.ts";

const WEBP = "node_modules/@jsquash/webp";
const RESVG = "node_modules/@resvg/resvg-wasm";
/** Its package has no licence file to copy. */
const RESVG_NOTICE = `resvg.json holds the WebAssembly module of @resvg/resvg-wasm, unchanged.
It is under the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/
Its source: https://github.com/yisibl/resvg-js and https://github.com/linebender/resvg
`;

/** Compiles our own codec kernels, and copies the others' modules with their licences. */
export async function writeCodecAssets(): Promise<void> {
  const [png, jpeg] = await Promise.all(["png", "jpeg"].map((name) => compileAssembly(`src/kernel/${name}/index.ts`)));
  writeAssets({
    png,
    jpeg,
    "webp-decoder": readFileSync(`${WEBP}/codec/dec/webp_dec.wasm`),
    "webp-encoder": readFileSync(`${WEBP}/codec/enc/webp_enc_simd.wasm`),
    resvg: readFileSync(`${RESVG}/index_bg.wasm`),
  });
  copyFileSync(`${WEBP}/codec/LICENSE.codec.md`, "assets/libwebp.LICENSE.txt");
  copyFileSync(`${WEBP}/LICENSE`, "assets/jsquash.LICENSE.txt");
  writeFileSync("assets/resvg.LICENSE.txt", RESVG_NOTICE);
}

/** libwebp's glue asks where its own file is, which a bundle cannot say. It is handed its module, so need not know. */
export const placelessGlue: Rolldown.Plugin = {
  name: "placeless-glue",
  transform(code, file) {
    return file.includes("@jsquash") ? code.replaceAll("import.meta.url", '({ url: "" }).url') : null;
  },
};
