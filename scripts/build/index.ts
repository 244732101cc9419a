// Builds assets/ and dist/. Name steps to run only those: npm run build -- kernel code
import { rmSync } from "node:fs";
import { compileAssembly, KERNEL_ENTRY } from "./assembly.ts";
import { writeAssets } from "./assets.ts";
import { bundleForBrowser } from "./browser.ts";
import { bundleForNode } from "./bundle.ts";
import { writeBundledList } from "./bundled.ts";
import { writeCodecAssets } from "./codec-assets.ts";
import { writeDiffPages } from "./diff-pages.ts";
import { writeFontAssets } from "./font-assets.ts";
import { writeCompiledInLicenses } from "./licenses.ts";
import { writeWorkerProgram } from "./worker.ts";
import { bundleForWorkerd } from "./workerd.ts";

const steps = process.argv.slice(2);
const wanted = (step: string): boolean => steps.length === 0 || steps.includes(step);

// An asset that no step writes any more must not stay in the package.
if (steps.length === 0) rmSync("assets", { recursive: true, force: true });
if (wanted("kernel")) writeAssets({ kernel: await compileAssembly(KERNEL_ENTRY) });
if (wanted("codecs")) await writeCodecAssets();
if (wanted("fonts")) writeFontAssets();
if (wanted("diff")) writeDiffPages();
if (wanted("worker")) await writeWorkerProgram();
if (wanted("code") || wanted("types")) await bundleForNode({ types: wanted("types") });
if (wanted("browser") || wanted("types")) await bundleForBrowser({ types: wanted("types") });
if (wanted("workerd")) await bundleForWorkerd();
if (wanted("licenses")) {
  writeCompiledInLicenses();
  await writeBundledList();
}
