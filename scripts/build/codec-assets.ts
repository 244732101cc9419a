import { compileAssembly } from "./assembly.ts";
import { writeAssets } from "./assets.ts";

export async function writeCodecAssets(): Promise<void> {
  writeAssets({ png: await compileAssembly("src/kernel/png/index.ts") });
}
