// The tests' markup is plain enough to be read by patterns.
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export type Attributes = Record<string, string | undefined>;

export function attributesOf(tag: string): Attributes {
  const pairs = tag.matchAll(/([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/g);
  return Object.fromEntries(Array.from(pairs, ([, name, double, single, bare]) => [name, double ?? single ?? bare]));
}

export const tagsIn = (html: string, name: string): Attributes[] =>
  Array.from(html.matchAll(new RegExp(`<${name}\\b[^>]*>`, "g")), ([tag]) => attributesOf(tag));

/** The file that a URL on `page` stands for. */
export const fileAt = (root: string, page: string, url: string): string =>
  join(root, fileURLToPath(new URL(url, `file:///${page}`)));
