import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync } from "node:zlib";
import { expect } from "@playwright/test";
import { build } from "esbuild";
import { PNG } from "pngjs";
import { serve, test } from "./browser-fixture.ts";
import { expectSamePicture } from "./harness.ts";

const assetsFetched = (page) =>
  page.evaluate(() =>
    performance
      .getEntriesByType("resource")
      .flatMap(({ name }) => /assets\/(.*)\.json/.exec(name)?.[1] ?? [])
      .sort(),
  );

test("shapes, PNG and JPEG work at once, and fetch nothing large", async ({ page }) => {
  const { url, corners } = await page.evaluate(async () => {
    const ctx = library.createCanvas(8, 8).getContext("2d");
    ctx.fillStyle = "oklch(from red l c h)";
    ctx.fillRect(0, 0, 8, 7.5);
    const url = ctx.canvas.toDataURL();
    const blob = await new Promise((resolve) => ctx.canvas.toBlob(resolve, "image/jpeg", 1));
    const corners = [];
    for (const source of [url, blob, URL.createObjectURL(blob)]) {
      ctx.reset();
      ctx.drawImage(await library.loadImage(source), 0, 0);
      corners.push(ctx.getImageData(0, 0, 1, 1).data[0] > 250);
    }
    return { url, corners };
  });
  const { data } = PNG.sync.read(Buffer.from(url.split(",")[1], "base64"));
  expect([...data.subarray(-4)]).toEqual([255, 0, 0, 128]);
  expect(corners).toEqual([true, true, true]);
  expect(await assetsFetched(page)).toEqual(["deflate", "jpeg", "kernel", "png", "png-decoder"]);
});

const NEEDS = {
  "regular-text": `ctx.font = "20px sans-serif"; ctx.fillText("Hi \u{1f600}", 0, 20)`,
  "bold-italic-text": `ctx.font = "italic bold 20px serif"; ctx.fillText("Hi \u{1f600}", 0, 20)`,
  webp: `ctx.fillRect(0, 0, 9, 9); ctx.drawImage(await library.loadImage(ctx.canvas.toDataURL("image/webp")), 0, 0)`,
  svg: `ctx.drawImage(await library.loadImage('<svg xmlns="http://www.w3.org/2000/svg"><circle r="9" filter="blur(1px)"/></svg>'), 0, 0)`,
};

for (const [part, drawing] of Object.entries(NEEDS)) {
  test(`an error says to preload ${part}, and the same canvas works once that is done`, async ({ page }) => {
    await page.evaluate(`window.ctx = library.createCanvas(40, 30).getContext("2d")`);
    const draw = () =>
      page.evaluate(`(async () => { ${drawing}; return ctx.getImageData(0, 0, 40, 30).data.some(Boolean) })()`);
    await expect(draw()).rejects.toThrow(`await preload("${part}")`);
    await page.evaluate((part) => library.preload(part), part);
    expect(await draw()).toBe(true);
  });
}

test("preload() fetches every asset that the build writes, but for those that only Node uses", async ({ page }) => {
  await page.evaluate(() => library.preload());
  const built = readdirSync("assets").flatMap(
    (name) => /^(?!diff-|worker\.|boolean\.)(.*)\.json$/.exec(name)?.[1] ?? [],
  );
  expect(await assetsFetched(page)).toEqual(built.sort());
});

test("preload names a file that does not arrive", async ({ page }) => {
  await page.route("**/filters.json", (route) => route.fulfill({ status: 404 }));
  await expect(page.evaluate(() => library.preload("svg"))).rejects.toThrow("assets/filters.json");
});

test("images and fonts load from paths relative to the page", async ({ page }) => {
  const loaded = await page.evaluate(async () => {
    await library.preload("regular-text");
    const { width } = await library.loadImage("../../docs/showcase.png");
    const { status } = await new library.FontFace("Blocks", "url(../../fonts/blocks.woff2)").load();
    return { width, status, missing: await library.loadImage("none.png").catch((error) => error.message) };
  });
  expect(loaded).toEqual({
    width: PNG.sync.read(readFileSync("docs/showcase.png")).width,
    status: "loaded",
    missing: "Cannot load the image at none.png: the server answered 404 Not Found",
  });
});

test("a WOFF2 font cannot expand past the size that it states", async ({ page }) => {
  const bomb = brotliCompressSync(Buffer.alloc(2 ** 20));
  const header = Buffer.alloc(50);
  header.write("wOF2OTTO");
  header.writeUint32BE(header.length + bomb.length, 8);
  header.writeUint16BE(1, 12);
  header.writeUint32BE(bomb.length, 20);
  // The directory: one cmap table of 10 bytes.
  header.set([0, 10], 48);
  const loading = page.evaluate(
    (bytes) => new library.FontFace("Bomb", new Uint8Array(bytes)).load(),
    [...header, ...bomb],
  );
  await expect(loading).rejects.toThrow("expands to more than 10 bytes");
});

const APP = `import { createCanvas, preload } from "exact-canvas";
const ctx = createCanvas(1, 1).getContext("2d");
ctx.font = "100px monospace";
preload("regular-text").then(() => { document.title = ctx.measureText("text").width.toFixed(); });`;

const BUNDLERS = {
  esbuild: (entry, outdir) => build({ entryPoints: [entry], outdir, bundle: true, splitting: true, format: "esm" }),
  async Vite(input, outDir) {
    const vite = await import("vite");
    const settings = { outDir, emptyOutDir: false, minify: false, reportCompressedSize: false };
    const rollupOptions = { input, output: { entryFileNames: "app.js" } };
    await vite.build({ configFile: false, logLevel: "error", build: { ...settings, rollupOptions } });
  },
};

for (const [name, bundle] of Object.entries(BUNDLERS)) {
  test(`${name} takes the browser entry for "exact-canvas", with its assets`, async ({ page }) => {
    const [entry, site] = [test.info().outputPath("app.js"), test.info().outputPath("site")];
    writeFileSync(entry, APP);
    await bundle(entry, site);
    writeFileSync(join(site, "index.html"), '<script type="module" src="app.js"></script>');
    await serve(site, async (origin) => {
      await page.goto(origin);
      await expect(page).toHaveTitle("240", { timeout: 30_000 });
    });
  });
}

test("the example page flies its ship by the keyboard, and both canvases agree", async ({ page }) => {
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  // Frames come only when the test asks for them.
  await page.addInitScript(() => {
    window.requestAnimationFrame = (callback) => Object.assign(window, { nextFrame: callback });
    window.frameCount = 0;
  });
  await page.goto("/examples/browser/");
  await expect.poll(() => page.evaluate(() => "nextFrame" in window), { timeout: 60_000 }).toBe(true);

  /** Plays some frames of 50 ms, and returns both canvases above their text, whose font the browser may lack. */
  async function play(frames) {
    const urls = await page.evaluate((frames) => {
      for (let i = 0; i < frames; i++) nextFrame(50 * window.frameCount++);
      return ["exact", "native"].map((id) => document.getElementById(id).toDataURL());
    }, frames);
    const [exact, native] = urls.map((url) => {
      const { width, data } = PNG.sync.read(Buffer.from(url.split(",")[1], "base64"));
      return { width, height: 310, data: data.subarray(0, width * 310 * 4) };
    });
    expectSamePicture(exact, native);
    return (x, y) => exact.data.readUint32BE((y * exact.width + x) * 4) === 0xffffffff;
  }

  // The ship is white, and starts in the middle, facing up.
  let isShipAt = await play(2);
  expect([isShipAt(240, 180), isShipAt(240, 125)]).toEqual([true, false]);
  await page.keyboard.down("ArrowUp");
  isShipAt = await play(10);
  expect([isShipAt(240, 180), isShipAt(240, 125)]).toEqual([false, true]);
  await page.keyboard.down("ArrowLeft");
  isShipAt = await play(9);
  expect([isShipAt(172, 68), isShipAt(308, 68)]).toEqual([true, false]);
  await page.screenshot({ path: test.info().outputPath("page.png") });
  expect(errors).toEqual([]);
});

test("it draws in a module worker", async ({ page }) => {
  const width = await page.evaluate(
    (app) => {
      const source = app.replace('"exact-canvas"', `"${location.origin}/dist/browser/index.js"`);
      const worker = new Worker(URL.createObjectURL(new Blob([source], { type: "text/javascript" })), {
        type: "module",
      });
      return new Promise((resolve, reject) =>
        Object.assign(worker, { onmessage: ({ data }) => resolve(data), onerror: reject }),
      );
    },
    APP.replace(/document\.title = (.*?);/, "postMessage($1);"),
  );
  expect(width).toBe("240");
});
