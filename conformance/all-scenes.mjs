// Every conformance scene, for the tests that draw them without a browser.
import { readdirSync } from "node:fs";

export const SCENE_FILES = ["scenes", "experimental"].flatMap((folder) =>
  readdirSync(new URL(folder, import.meta.url), { recursive: true })
    .filter((name) => name.endsWith(".mjs"))
    .map((name) => `conformance/${folder}/${name}`),
);
