// A page's images and fonts have addresses on a server that does not run in a test. They are looked for as files.
import { dirname, join } from "node:path";
import { pathToFileURL, URL } from "node:url";
import { exists } from "../node/exists.ts";

/** What Jest and vitest call the page when the user names no server. */
const PLACEHOLDER = /^(about:|http:\/\/localhost(:3000)?\/)/;
const SCHEME = /^\s*[a-z][a-z\d+.-]+:/i;

export interface Surroundings {
  /** The page's own address. */
  readonly baseUrl: string | undefined;
  readonly testPath: string | undefined;
}

function findFile(address: string, testPath: string | undefined): string | undefined {
  // Vite's name for a file outside the project.
  const path = address.replace(/^\/@fs(\/(?=[a-z]:))?/i, "").replace(/[?#].*/s, "");
  const names = [path, unescaped(path)];
  const folders = [...(testPath ? [dirname(testPath)] : []), ".", "public"];
  return [address, ...names, ...folders.flatMap((folder) => names.map((name) => join(folder, name)))].find(exists);
}

function unescaped(path: string): string {
  try {
    return decodeURI(path);
  } catch {
    return path;
  }
}

/** A URL for what `address` means in a test, or the address itself if it means nothing. */
export function locate(address: string, { baseUrl = "about:blank", testPath }: Surroundings): string {
  if (address.startsWith("//")) return `${baseUrl.startsWith("https:") ? "https" : "http"}:${address}`;
  const onPage = address.replace(/^https?:\/\/[^/]+\//, (origin) => (PLACEHOLDER.test(origin) ? "/" : origin));
  const file = SCHEME.test(onPage) ? undefined : findFile(onPage, testPath);
  if (file) return pathToFileURL(file).href;
  return SCHEME.test(address) || PLACEHOLDER.test(baseUrl) ? address : new URL(address, baseUrl).href;
}
