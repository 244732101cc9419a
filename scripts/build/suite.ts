import { readdirSync } from "node:fs";
import { buildSync } from "esbuild";

const FOLDER = "conformance/scenes";

/** The conformance scenes, for `diff --suite`. As files of their own they would take ten times the disk. */
export function bundleSuite(outfile: string): void {
  const names = readdirSync(FOLDER, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".mjs"))
    .map((name) => name.slice(0, -".mjs".length).replaceAll("\\", "/"))
    .sort();
  const contents = [
    ...names.map((name, i) => `import * as scene${i} from "./${name}.mjs";`),
    `export default {\n${names.map((name, i) => `"${name}": scene${i},`).join("\n")}\n};`,
  ].join("\n");
  buildSync({ stdin: { contents, resolveDir: FOLDER }, bundle: true, format: "esm", packages: "external", outfile });
}
