import { expect, it, vi } from "vitest";
import { createCanvas, PDFDocument } from "../index.ts";
import { platform } from "../platform/index.ts";
import { textOf } from "../vector/testing/files.ts";

function report(count, streams) {
  const document = new PDFDocument({ compressionLevel: 0 });
  const pieces = [];
  const pages = Array.from({ length: count }, (_, i) => {
    const ctx = document.beginPage(200, 100);
    ctx.fillText(`Body ${i + 1}`, 9, 20);
    ctx.fillText("Draft", 9, 50);
    document.endPage();
    if (streams) pieces.push(document.flush());
    return ctx;
  });
  for (const [i, ctx] of pages.entries()) {
    ctx.clearRect(0, 30, 200, 30);
    ctx.fillText(`Page ${i + 1} of ${count}`, 9, 90);
  }
  return { pages, file: Buffer.concat([...pieces, document.close()]) };
}

it.each([
  [2, false],
  [40, false],
  [3, true],
])("each of %d ended pages can be drawn on (streamed: %s)", async (count, streams) => {
  const { file } = report(count, streams);
  for (const page of [1, count]) expect(await textOf(file, page)).toBe(`Body ${page}\nPage ${page} of ${count}`);
  if (!streams) expect(file.toString("latin1").split("/Type/Page/").length - 1).toBe(count);
});

it("drawing on a page of a closed document gets a warning, and reading it does not", () => {
  const warn = vi.spyOn(platform, "warn").mockImplementation(() => {});
  const [ctx] = report(1, false).pages;
  expect(ctx.getImageData(0, 80, 200, 20).data.some(Boolean)).toBe(true);
  expect(warn).not.toHaveBeenCalled();
  ctx.fillRect(0, 0, 1, 1);
  expect(warn).toHaveBeenCalledWith(expect.stringMatching(/after its PDFDocument is closed/));
  warn.mockRestore();
});

it("awaited files give way to other tasks, and are of the pages at the call", async () => {
  const ctx = createCanvas(200, 100, "pdf").getContext("2d");
  const addPages = () => {
    for (let page = 0; page < 40; page++) {
      ctx.fillText(`Page ${page}`, 9, 20);
      ctx.addPage();
    }
  };
  addPages();
  const expected = ctx.canvas.toBuffer();
  // On this clock, a slice is over after a few steps.
  let time = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => time++);
  const first = ctx.canvas.encode("pdf");
  expect(await Promise.race([first, new Promise((resolve) => setImmediate(resolve, "task"))])).toBe("task");
  const second = ctx.canvas.encode("pdf");
  addPages();
  expect(await Promise.all([first, second])).toEqual([expected, expected]);
  clock.mockRestore();
  expect(await textOf(ctx.canvas.toBuffer(), 80)).toBe("Page 39");
});

it.each(["pdf", "svg"])("an awaited %s keeps a long path and a canvas's pixels as they were", async (format) => {
  const [source, ctx] = [createCanvas(600, 600), createCanvas(200, 100, "vector").getContext("2d")];
  source.getContext("2d").fillRect(0, 0, 300, 500);
  for (let i = 0; i < 9000; i++) ctx.lineTo(i / 50, i % 90);
  ctx.stroke();
  ctx.drawImage(source, 0, 0, 90, 90);
  let time = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (time += 3));
  const [file, expected] = [ctx.canvas.encode(format, { quality: 1 }), ctx.canvas.toBuffer(format, { quality: 1 })];
  ctx.reset();
  source.width = 600;
  source.getContext("2d").fillRect(300, 0, 300, 500);
  expect((await file).equals(expected)).toBe(true);
  clock.mockRestore();
  if (format === "svg") expect(expected.toString().match(/L\d/g)).toHaveLength(8999);
});
