import { readFile } from "node:fs/promises";
import * as library from "exact-canvas";
import { hashScenes } from "./hashes.mjs";

export const STORED_HASHES = new URL("hashes.json", import.meta.url);

export const hashInNode = () =>
  hashScenes(library, (name) => readFile(new URL(`../../fonts/${name}`, import.meta.url)));
