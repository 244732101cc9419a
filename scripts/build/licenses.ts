// The licences of other people's code that is built into ours. Fonts and modules that are copied whole
// get theirs from the step that copies them.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Rolldown } from "tsdown";

const PACKAGE_FOLDER = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
const LICENSE_FILE = /^(licen[cs]e|copying|notice)/i;
export const NOTICES = "THIRD-PARTY-LICENSES.txt";
const RULE = `\n\n${"-".repeat(80)}\n\n`;

/** For packages with no licence file: the full texts of the licences that their metadata and headers name. */
const STAND_INS: Record<string, string[]> = {
  brotli: ["scripts/build/licenses/brotli.txt", "node_modules/assemblyscript/LICENSE"],
};

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const own = readdirSync(folder).filter((file) => LICENSE_FILE.test(file));
  const files = own.length > 0 ? own.sort().map((file) => join(folder, file)) : STAND_INS[name];
  if (!files) throw new Error(`${name} is built in, but has no licence file to ship`);
  return [`${name} ${version} (${license})`, ...files.map((file) => readFileSync(file, "utf8").trim())].join("\n\n");
}

/** Writes the licence of every package with code in a bundle to the bundle's folder. */
export function collectLicenses(outDir: string): Rolldown.Plugin {
  return {
    name: "collect-licenses",
    writeBundle(_options, bundle) {
      const modules = Object.values(bundle).flatMap((file) => (file.type === "chunk" ? file.moduleIds : []));
      const folders = new Set(modules.flatMap((id) => PACKAGE_FOLDER.exec(id)?.[0] ?? []));
      const notices = new Set([...folders].map(noticeOf).sort());
      const title = "The files in this folder include code from these packages.";
      writeFileSync(join(outDir, NOTICES), `${[title, ...notices].join(RULE)}\n`);
    },
  };
}

/** The packages that `collectLicenses` found in a bundle. */
export function packagesIn(outDir: string): { name: string; version: string; license: string }[] {
  const notices = readFileSync(join(outDir, NOTICES), "utf8").split(RULE);
  return notices.flatMap((notice) => {
    const [, name, version, license] = /^(\S+) (\d\S*) \((.+)\)\n/.exec(notice) ?? [];
    return name ? { name, version, license } : [];
  });
}

/** Our kernels hold parts of their compiler's standard library, and harfbuzzjs ships without HarfBuzz's own licence. */
export function writeCompiledInLicenses(): void {
  writeFileSync("assets/assemblyscript.LICENSE.txt", `${noticeOf("node_modules/assemblyscript")}\n`);
  copyFileSync("scripts/build/licenses/harfbuzz.txt", "assets/harfbuzz.LICENSE.txt");
}
