import { relative } from "node:path";
import { fileURLToPath } from "node:url";

const FRAME = /^ +at (?:.*? \()?(.+):(\d+):\d+\)?$/gm;
const NOT_THE_SCENE = /^node:|[\\/](dist[\\/]node|src[\\/]diff)[\\/](?!suite\.mjs)/;

/** The file and line of the innermost frame that is neither ours nor Node's. */
export function placeIn({ stack = "" }: Error): string | undefined {
  const [, source, line] = [...stack.matchAll(FRAME)].find(([, file]) => !NOT_THE_SCENE.test(file)) ?? [];
  if (!source) return undefined;
  const file = source.startsWith("file:") ? fileURLToPath(source) : source;
  return `${relative(".", file).startsWith("..") ? file : relative(".", file)}:${line}`;
}
