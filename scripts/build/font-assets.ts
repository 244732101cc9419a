import { copyFileSync, readFileSync } from "node:fs";
import { SIGNATURES } from "../../src/text/harfbuzz/signatures.ts";
import { writeAssets } from "./assets.ts";
import { callbackModule } from "./callback-module.ts";
import { withoutHints } from "./unhinted.ts";

const HARFBUZZ = "node_modules/harfbuzzjs";
const FAMILIES = ["Arimo", "Tinos", "Cousine"];
/** The packages' names for each face, by the ending of its asset's name. */
const FACES = {
  "400": "400Regular",
  "400-italic": "400Regular_Italic",
  "700": "700Bold",
  "700-italic": "700Bold_Italic",
};

/** Copies the shaper and the default fonts, with their licences. */
export function writeFontAssets(): void {
  writeAssets({
    harfbuzz: readFileSync(`${HARFBUZZ}/dist/harfbuzz.wasm`),
    "harfbuzz-draw": callbackModule(SIGNATURES.draw),
    "harfbuzz-paint": callbackModule(SIGNATURES.paint),
  });
  copyFileSync(`${HARFBUZZ}/LICENSE`, "assets/harfbuzzjs.LICENSE.txt");
  for (const family of FAMILIES) {
    const name = family.toLowerCase();
    const folder = `node_modules/@expo-google-fonts/${name}`;
    for (const [ending, face] of Object.entries(FACES)) {
      writeAssets({ [`${name}-${ending}`]: withoutHints(readFileSync(`${folder}/${face}/${family}_${face}.ttf`)) });
    }
    copyFileSync(`${folder}/LICENSE_FONT`, `assets/${name}.LICENSE.txt`);
  }
}
