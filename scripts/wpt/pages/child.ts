// Runs each page that its parent names, with the checkout's own testharness.js.
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { runInThisContext } from "node:vm";
import type { Canvas } from "../../../src/index.ts";
import { attributesOf, fileAt, tagsIn } from "./markup.ts";
import { becomeWindow, library } from "./window.ts";

/** A reftest's page gives the pixels of its canvases, on white. */
export interface Outcome {
  failure?: string;
  pixels?: Uint8Array;
  /** Whether the process can take no more pages. */
  isSpoilt?: boolean;
}

/** Takes the place of testharnessreport.js, and gives the first failure. Subtests of a page's elements are skipped. */
const REPORTER = `
  for (const kind of ["test", "async_test", "promise_test"]) {
    const define = self[kind];
    self[kind] = (...values) => (/HTMLVideoElement|SVGImageElement/.test(values[1]) ? undefined : define(...values));
  }
  setup({ output: false, explicit_timeout: true, explicit_done: true });
  new Promise((resolve) => add_completion_callback((tests, harness) => {
    const failed = tests.find((test) => test.status !== test.PASS);
    if (harness.status !== harness.OK) resolve("harness: " + harness.message);
    else resolve(failed ? failed.name + ": " + failed.message : tests.length > 0 ? undefined : "ran no test");
  }))`;

/** As a script, except that its `let` and `const` end with it, so that the next page can declare them again. */
const run = (source: string): unknown => runInThisContext(`(0, eval)(${JSON.stringify(source)})`);

function onWhite(canvas: Canvas): Uint8Array {
  const { width, height } = canvas;
  const ctx = library.createCanvas(width, height).getContext("2d");
  ctx.fillStyle = "white";
  ctx.fillRect(0, 0, width, height);
  ctx.drawImage(canvas, 0, 0, width, height);
  return new Uint8Array(ctx.getImageData(0, 0, width, height).data);
}

async function runPage(root: string, name: string): Promise<Outcome> {
  const fileOf = (url: string): string => fileAt(root, name, url);
  const read = (url: string): string => readFileSync(fileOf(url), "utf8");
  const html = read(`/${name}`);
  // Loaded before there is a document, testharness.js expects none.
  const report = html.includes("testharness.js") && run(`${read("/resources/testharness.js")}\n;${REPORTER}`);
  const page = becomeWindow(html, fileOf);
  const scripts = Array.from(html.matchAll(/(<script[^>]*>)(.*?)<\/script>/gs), ([, tag, code]) => {
    const { src, type } = attributesOf(tag);
    if (src) return src.includes("testharness") ? "" : read(src);
    return type === "module" ? `(async () => {${code}})()` : code;
  });
  run(scripts.join("\n;"));
  await page.load();
  run(tagsIn(html, "body")[0]?.onload ?? "self.onload?.()");
  const isSpoilt = /prototype|FontFace|font-face/.test(html);
  if (report) {
    run("done()");
    return { failure: await (report as Promise<string | undefined>), isSpoilt };
  }
  do await sleep(50);
  while (page.isWaiting());
  return { pixels: Buffer.concat(page.shown.map(onWhite)), isSpoilt };
}

const failed = (error: unknown): Outcome => ({ failure: `${(error as Error)?.message ?? error}`, isSpoilt: true });

const ownGlobals = new Set(Object.getOwnPropertyNames(Object.assign(globalThis, { self: globalThis })));
process.on("uncaughtException", (error) => process.send?.(failed(error)));
process.on("disconnect", () => process.exit(0));
process.on("message", async ([root, name]: string[]) => {
  for (const key of Object.getOwnPropertyNames(globalThis))
    if (!ownGlobals.has(key)) Reflect.deleteProperty(globalThis, key);
  process.send?.(await runPage(root, name).catch(failed));
});
