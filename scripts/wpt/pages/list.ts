import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { tagsIn } from "./markup.ts";

export interface PageTest {
  readonly name: string;
  /** For a reftest: the page to compare with, and how far the two may differ. */
  readonly reference?: { name: string; mustDiffer: boolean; levels: number; pixels: number };
}

const SUITES = ["html/canvas/element", "html/canvas/offscreen", "css/geometry"];

/** A test is left out if its page or its reference needs one of these. */
const NEEDS: Record<string, RegExp> = {
  "another host": /https?:\/\/(?!www\.w3\.org\/(1999|2000)\/)|get_host_info|CrossOrigin/,
  "a second thread or frame": /\bWorker\(|postMessage|<iframe|transferControlToOffscreen/,
  "video or WebGL": /(<|createElement\(.)video|getContext\(.webgl/,
  "focus or scrolling": /\.focus\(|scrollTo\(/,
  "CSS or layout":
    /getComputedStyle|getClientRects|\.style\.(?!border)|Attribute\(.style|<canvas[^>]* (style|dir)=|attachShadow/,
  "SVG elements": /^\s*<svg|createElementNS/m,
  "to wait for its own checks": /^(?![\s\S]*deferTest)[\s\S]*(_addTest|t_pass)[\s\S]*image\.onload = t\./,
};

/** A reftest is compared canvas by canvas, so it must show canvases and nothing else. */
const SHOWS_MORE = /<img|<style.*(background|border)|<div[^>]* style=|^(?!.*getContext)/s;
const COMMENTS_AND_LINKS = /<!--[\s\S]*?-->|<(link|a) [^>]*>|(^|\s)\/\/ .*/g;

function testAt(root: string, name: string): PageTest[] {
  const read = (page: string): string => readFileSync(join(root, page), "utf8");
  const html = read(name);
  const link = tagsIn(html, "link").find(({ rel }) => rel === "match" || rel === "mismatch");
  const hasWorkerTwin = name.includes("/offscreen/") && existsSync(join(root, name.replace(/html$/, "worker.js")));
  if (!link && (hasWorkerTwin || !html.includes("testharness.js"))) return [];
  const other = link && posix.join(posix.dirname(name), `${link.href}`);
  const sources = (other ? [html, read(other)] : [html]).map((text) => text.replace(COMMENTS_AND_LINKS, ""));
  const obstacles = [...Object.values(NEEDS), ...(link ? [SHOWS_MORE] : [])];
  if (obstacles.some((pattern) => sources.some((text) => pattern.test(text)))) return [];
  if (!other) return [{ name }];
  const fuzzy = tagsIn(html, "meta").find((meta) => meta.name === "fuzzy")?.content ?? "0;0";
  const [levels, pixels] = fuzzy.split(";").map((range) => Number(/\d+\s*$/.exec(range)));
  return [{ name, reference: { name: other, mustDiffer: link.rel === "mismatch", levels, pixels } }];
}

/** The pages and reftests that need no real document, but for those that have a twin among the worker tests. */
export function listPages(root: string, only: RegExp): PageTest[] {
  return SUITES.filter((suite) => existsSync(join(root, suite)))
    .flatMap((suite) =>
      readdirSync(join(root, suite), { recursive: true, encoding: "utf8" }).map(
        (name) => `${suite}/${name.replaceAll(sep, "/")}`,
      ),
    )
    .filter((name) => /\.html?$/.test(name) && only.test(name))
    .sort()
    .flatMap((name) => testAt(root, name));
}
