import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { publint } from "publint";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { bun, expectGreeting, install, manifest, node, pack, run, temporaryFolder, tool } from "./project.ts";
import { bundleWorker, startWorker } from "./workerd.ts";

const MAX_INSTALLED_BYTES = 20_000_000;
/** What a disk of 4 KiB blocks rounds each file and folder up to. */
const BLOCK_BYTES = 4096;

const folder = temporaryFolder();
let tarball: string;
let project: string;
const installed = (...path: string[]): string => join(project, "node_modules", ...path);
const installedNames = (): string[] => readdirSync(installed(), { recursive: true });

beforeAll(async () => {
  tarball = await pack(folder);
  project = await install(folder, tarball);
});
afterAll(() => rmSync(folder, { recursive: true }));

describe("what is installed", () => {
  test("is clean by publint, suggestions included", async () => {
    const { messages } = await publint({ pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer } });
    expect(messages).toEqual([]);
  });

  test("takes at most 20 MB of disk", () => {
    const blocks = installedNames().map((name) => Math.ceil(statSync(installed(name)).size / BLOCK_BYTES));
    expect(blocks.reduce((sum, count) => sum + count) * BLOCK_BYTES).toBeLessThanOrEqual(MAX_INSTALLED_BYTES);
  });

  test("has no other package, no install script and no native file", () => {
    const { packages } = JSON.parse(readFileSync(join(project, "package-lock.json"), "utf8"));
    expect(Object.keys(packages)).toEqual(["", "node_modules/exact-canvas"]);
    expect(Object.keys(manifest.scripts).filter((name) => /install$/.test(name))).toEqual([]);
    expect(installedNames().filter((name) => /\.(node|so|dll|dylib|exe|gyp)$/.test(name))).toEqual([]);
  });

  test("has the licence of each package that is built in", () => {
    const read = (...path: string[]): string => readFileSync(installed("exact-canvas", ...path), "utf8");
    const code = readdirSync(installed("exact-canvas/dist/node")).filter((name) => name.endsWith(".cjs"));
    const regions = code.flatMap((name) => read("dist/node", name).match(/^\/\/#region .*node_modules.*/gm) ?? []);
    const builtIn = new Set(regions.map((line) => /.*node_modules\/((@[^/]+\/)?[^/]+)/.exec(line)[1]));
    expect(builtIn).toContain("bidi-js");
    for (const name of builtIn) expect(read("dist/node/THIRD-PARTY-LICENSES.txt")).toContain(`\n${name} `);
    expect(read("dist/browser/THIRD-PARTY-LICENSES.txt")).toContain("\npako ");
    for (const name of ["arimo", "tinos", "cousine", "harfbuzz", "libwebp", "assemblyscript"]) {
      expect(read("assets", `${name}.LICENSE.txt`)).toMatch(/licen[cs]e|redistribution/i);
    }
  });

  test("lists them, and what their WebAssembly holds, with versions and licences", () => {
    const { components } = JSON.parse(readFileSync(installed("exact-canvas/dist/sbom.cdx.json"), "utf8"));
    const purls = components.map(({ purl }) => purl);
    for (const name of ["bidi-js", "csv-parse", "pako", "harfbuzzjs", "@jsquash/avif"]) {
      expect(purls).toContain(`pkg:npm/${name.replace("@", "%40")}@${manifest.devDependencies[name]}`);
    }
    const table = readFileSync(installed("exact-canvas/dist/BUNDLED.md"), "utf8");
    for (const name of ["HarfBuzz", "libwebp", "libaom", "Arimo"])
      expect(table).toMatch(new RegExp(`\\| ${name} \\| [1-9]\\d*\\.\\d`));
    for (const { licenses } of components) expect(licenses[0].expression).toMatch(/^\(?[A-Z0][\w.-]+/);
  });

  test("has source maps that lead to the sources, and no tests", async () => {
    const maps = installedNames().filter((name) => name.endsWith(".map"));
    const sources = maps.flatMap((name) =>
      JSON.parse(readFileSync(installed(name), "utf8")).sources.map((source) => join(dirname(name), source)),
    );
    expect(maps).toEqual(
      expect.arrayContaining(
        ["node/core.cjs", "browser/index.js"].map((name) => join(`exact-canvas/dist/${name}.map`)),
      ),
    );
    expect(sources.filter((source) => !existsSync(installed(source)))).toEqual([]);
    expect(installedNames().filter((name) => /\.test\.|testing[\\/]/.test(name))).toEqual([]);

    const program = 'try { new (require("exact-canvas").ImageData)(0, 0) } catch (error) { console.log(error.stack) }';
    const [, file, line] = /\((.*image-data\.ts):(\d+)/.exec(
      await node(project, "--enable-source-maps", "-e", program),
    );
    expect(readFileSync(file, "utf8").split("\n")[line - 1]).toContain("An ImageData cannot be");
  });
});

describe("it draws text and writes a PNG", () => {
  test.each(["import.mjs", "require.cjs"])("from %s", async (program) => {
    await node(project, program, `${program}.png`);
    expectGreeting(join(project, `${program}.png`));
  });

  test("under Node's permission model, with leave to read only the project", async () => {
    const flag = process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission";
    const leave = ["read", "write"].map((access) => `--allow-fs-${access}=${join(project, "*")}`);
    await node(project, flag, ...leave, "require.cjs", join(project, "confined.png"));
    expectGreeting(join(project, "confined.png"));
    const inInstalledFont = `const ctx = require("./node_modules/exact-canvas").createCanvas(9, 9).getContext("2d");
      ctx.font = "10px Inter, monospace";
      console.log(Math.round(ctx.measureText("Hello").width) + " wide");`;
    expect(await node(project, flag, ...leave, "-e", inInstalledFont)).toBe("30 wide\n");
  });

  test("in two worker threads at once", async () => {
    await node(project, "workers.mjs", "first.png", "second.png");
    for (const name of ["first.png", "second.png"]) expectGreeting(join(project, name));
  });

  test.each(["node", "jsdom"])("under Jest in its %s environment", async (environment) => {
    const options = [`--env=${environment}`, "--testTimeout=100000", `--cacheDirectory=${join(folder, "cache")}`];
    await node(project, tool("jest/bin/jest.js"), "--runTestsByPath", "jest.test.js", "--no-watchman", ...options);
    expectGreeting(join(project, `jest-${environment}.png`));
  });

  test.each(["node", "jsdom"])("under vitest in its %s environment", async (environment) => {
    const options = [`--environment=${environment}`, "--testTimeout=100000", "--globals", "--no-cache"];
    await node(project, tool("vitest/vitest.mjs"), "run", "vitest.test.mjs", ...options);
    expectGreeting(join(project, `vitest-${environment}.png`));
  });

  test.each([
    ["import.mjs", "cjs"],
    ["import.mjs", "esm"],
    ["require.cjs", "cjs"],
  ])("from %s bundled by esbuild as %s, away from node_modules", async (program, format) => {
    const away = join(folder, `${program}-${format}`);
    mkdirSync(away);
    const outfile = join(away, format === "esm" ? "app.mjs" : "app.cjs");
    const { warnings } = await build({
      entryPoints: [join(project, program)],
      bundle: true,
      platform: "node",
      format,
      outfile,
    });
    expect(warnings).toEqual([]);
    await node(away, outfile, "bundled.png");
    expectGreeting(join(away, "bundled.png"));
  });

  test("from a Vite build for a server, away from node_modules", async () => {
    const away = join(folder, "vite");
    const config = { ssr: { noExternal: true }, build: { ssr: "import.mjs", outDir: away } };
    writeFileSync(join(project, "server.config.mjs"), `export default ${JSON.stringify(config)};`);
    await node(project, tool("vite/bin/vite.js"), "build", "--config", "server.config.mjs");
    await node(
      away,
      readdirSync(away).find((name) => name.startsWith("import.")),
      "bundled.png",
    );
    expectGreeting(join(away, "bundled.png"));
  });

  test.each(["node", "bun"])("from bun build for %s, away from node_modules", async (target) => {
    const away = join(folder, `bun-${target}`);
    await run(project, bun(), "build", "import.mjs", `--target=${target}`, `--outfile=${join(away, "app.mjs")}`);
    await run(away, target === "bun" ? bun() : process.execPath, "app.mjs", "bundled.png");
    expectGreeting(join(away, "bundled.png"));
  });

  test.skipIf(!process.env.NEWER_NODE)("on a newer Node", async () => {
    await run(project, process.env.NEWER_NODE, "import.mjs", "newer.png");
    expectGreeting(join(project, "newer.png"));
  });

  test("on Bun", async () => {
    await run(project, bun(), "import.mjs", "bun.png");
    expectGreeting(join(project, "bun.png"));
  });
});

describe("in a Cloudflare Worker", () => {
  const MAIN = 'export { default } from "./worker.mjs";';
  const bytesAt = async (url: string): Promise<Buffer> => Buffer.from(await (await fetch(url)).arrayBuffer());

  test("it fits the free plan, needs no flag, and gives the PNG that Node does", async () => {
    const away = join(folder, "worker");
    expect(await bundleWorker(project, MAIN, away)).toBeLessThan(3_000_000);
    const origin = await startWorker(away, "2024-01-01");
    const fromProject = createRequire(join(project, "package.json"));
    const expected = fromProject("./lettering.cjs")(fromProject("exact-canvas")).toBuffer("image/png");
    for (const path of ["lettering", "blob"])
      expect((await bytesAt(`${origin}/${path}`)).toString("latin1")).toBe(expected.toString("latin1"));

    const body = readFileSync("fonts/blocks.woff2");
    for (const [path, answer] of Object.entries({
      font: /^20$/,
      "data-url": /^3$/,
      "from-the-start": /^3,3,3,160$/,
      keep: /^kept$/,
      "from-a-past-request": /^3$/,
      download: /^160$/,
      webp: /import "exact-canvas\/workerd\/all"/,
      avif: /not supported/,
      file: /no files/,
      stream: /nodejs_compat/,
    })) {
      expect(await (await fetch(`${origin}/${path}`, { method: "POST", body })).text()).toMatch(answer);
    }
  });

  test("it has WebP with the optional assets, and streams under nodejs_compat", async () => {
    const away = join(folder, "worker-all");
    await bundleWorker(project, `import "exact-canvas/workerd/all"; import "exact-canvas/globals"; ${MAIN}`, away);
    const origin = await startWorker(away, "2025-10-01", ["nodejs_compat"]);
    const file = await bytesAt(`${origin}/greeting`);
    expect(file.toString("latin1")).toMatch(/^.PNG/);
    writeFileSync(join(away, "greeting.png"), file);
    expectGreeting(join(away, "greeting.png"));
  });
});

test.each(["exact-canvas", "exact-canvas/canvas-renderer"])(
  "import and require of %s give the same values",
  async (entry) => {
    const { names, same } = JSON.parse(await node(project, "both-ways.mjs", entry));
    expect(names).toContain("createCanvas");
    expect(same).toEqual(names);
  },
);

test("the command runs", async () => {
  expect(await run(project, "npm", "exec", "--no", "--", "exact-canvas", "--version")).toContain(manifest.version);
});

describe("the types compile strictly", () => {
  const RESOLUTIONS = { nodenext: "nodenext", node16: "node16", bundler: "preserve", node10: "commonjs" };

  /** Only Node's own types are lent to the project. `lib` is all that it has of the language and the DOM. */
  function compile(resolution: string, lib: string, ...files: string[]): Promise<string> {
    const strictness = ["--strict", "--exactOptionalPropertyTypes", "--skipLibCheck", "false", "--skipDefaultLibCheck"];
    const modules = [
      "--moduleResolution",
      resolution,
      "--module",
      RESOLUTIONS[resolution],
      "--ignoreDeprecations",
      "6.0",
    ];
    const libraries = ["--lib", lib, "--typeRoots", tool("@types")];
    return node(project, tool("typescript/bin/tsc"), "--noEmit", ...strictness, ...modules, ...libraries, ...files);
  }

  beforeAll(() => {
    const subpaths = Object.keys(manifest.exports).filter((path) => manifest.exports[path].require);
    const imports = subpaths.map((path, i) => `export * as entry${i} from "exact-canvas${path.slice(1)}";\n`);
    const source = readFileSync(join(project, "without-dom.ts"), "utf8") + imports.join("");
    for (const name of ["entries.mts", "entries.cts"]) writeFileSync(join(project, name), source);
  });

  test.each(Object.keys(RESOLUTIONS))("without lib.dom, under %s resolution", async (resolution) => {
    expect(await compile(resolution, "es2022", "entries.mts", "entries.cts")).toBe("");
  });

  test("with lib.dom, where our context passes for the DOM's", async () => {
    expect(await compile("bundler", "es2022,dom", "with-dom.ts")).toBe("");
  });

  test("for the browser entry, without Node's types", async () => {
    expect(await compile("bundler", "es2022,dom", "in-browser.ts")).toBe("");
  });
});
