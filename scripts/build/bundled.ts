// Lists what the package holds of other people's work, since it has no dependencies for an audit to find.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import opentype from "opentype.js";
import { assetNames, readAsset } from "./assets.ts";
import { packagesIn } from "./licenses.ts";

interface Part {
  readonly name: string;
  readonly version: string;
  /** An SPDX expression. */
  readonly license: string;
  readonly isFromNpm: boolean;
  /** The files or folder that hold it. */
  readonly place: string;
}

const BUNDLES = ["dist/node", "dist/browser", "dist/workerd"];

const manifestOf = (folder: string) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

function versionIn(text: string, pattern: RegExp): string {
  const version = pattern.exec(text)?.[1];
  if (!version) throw new Error(`No version matches ${pattern}`);
  return version;
}

const textOf = (asset: string): string => readAsset(asset).toString("latin1");

async function libwebpVersion(): Promise<string> {
  const { default: createEncoder } = await import("@jsquash/webp/codec/enc/webp_enc_simd.js");
  const encoder = await createEncoder({ wasmBinary: new Uint8Array(readAsset("webp-encoder")).buffer });
  const number = (encoder as unknown as { version(): number }).version();
  return [number >> 16, (number >> 8) & 255, number & 255].join(".");
}

const fontVersion = (asset: string) => (): string =>
  opentype.parse(new Uint8Array(readAsset(asset)).buffer).tables.head.fontRevision.toFixed(2);

type Content = [name: string, license: string, version: () => string | Promise<string>];

/** By the start of the assets' names: the package that they come from, and what was compiled or packed into it. */
const ASSET_SOURCES: Record<string, [npmPackage: string, ...contents: Content[]]> = {
  kernel: ["assemblyscript"],
  harfbuzz: [
    "harfbuzzjs",
    ["HarfBuzz", "MIT-Modern-Variant", () => versionIn(textOf("harfbuzz"), /\0(\d+\.\d+\.\d+)\0/)],
  ],
  webp: ["@jsquash/webp", ["libwebp", "BSD-3-Clause", libwebpVersion]],
  avif: [
    "@jsquash/avif",
    [
      "libavif",
      "BSD-2-Clause",
      () => versionIn(readFileSync("node_modules/@jsquash/avif/CHANGELOG.md", "utf8"), /libavif to v([\d.]+)/),
    ],
    ["libaom", "BSD-2-Clause", () => versionIn(textOf("avif-encoder"), /AV1 Encoder v([\d.]+)/)],
  ],
  arimo: ["@expo-google-fonts/arimo", ["Arimo", "OFL-1.1", fontVersion("arimo-400")]],
  tinos: ["@expo-google-fonts/tinos", ["Tinos", "OFL-1.1", fontVersion("tinos-400")]],
  cousine: ["@expo-google-fonts/cousine", ["Cousine", "OFL-1.1", fontVersion("cousine-400")]],
};

async function partsOfAssets(): Promise<Part[]> {
  const parts: Part[] = [];
  for (const [start, [npmPackage, ...contents]] of Object.entries(ASSET_SOURCES)) {
    if (!assetNames().some((name) => name.startsWith(start))) continue;
    const place = `assets/${start}*`;
    const { name, version, license } = manifestOf(join("node_modules", npmPackage));
    parts.push({ name, version, license, isFromNpm: true, place });
    for (const [name, license, versionOf] of contents)
      parts.push({ name, version: await versionOf(), license, isFromNpm: false, place });
  }
  return parts;
}

/** Writes dist/sbom.cdx.json, in CycloneDX, for scanners, and dist/BUNDLED.md for people. */
export async function writeBundledList(): Promise<void> {
  const inCode = BUNDLES.flatMap((place) => packagesIn(place).map((found) => ({ ...found, isFromNpm: true, place })));
  const parts = new Map<string, Part>();
  for (const part of [...inCode, ...(await partsOfAssets())]) {
    const key = `${part.name.toLowerCase()} ${part.version}`;
    parts.set(key, { ...part, place: [parts.get(key)?.place ?? [], part.place].flat().join(", ") });
  }
  const sorted = [...parts].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, part]) => part);

  const describe = ({ name, version, license, isFromNpm }: Omit<Part, "place">) => ({
    type: "library",
    name,
    version,
    purl: `pkg:${isFromNpm ? "npm" : "generic"}/${name.replace("@", "%40").toLowerCase()}@${version}`,
    licenses: [{ expression: license }],
  });
  const metadata = { component: describe({ ...manifestOf("."), isFromNpm: true }) };
  const bill = { bomFormat: "CycloneDX", specVersion: "1.5", version: 1, metadata, components: sorted.map(describe) };
  writeFileSync("dist/sbom.cdx.json", `${JSON.stringify(bill, null, 2)}\n`);

  const rows = sorted.map(
    ({ name, version, license, place }) => `| ${name} | ${version} | ${license} | \`${place}\` |`,
  );
  const head = ["# What is bundled", "", "| Name | Version | Licence | In |", "| --- | --- | --- | --- |"];
  writeFileSync("dist/BUNDLED.md", `${[...head, ...rows].join("\n")}\n`);
}
