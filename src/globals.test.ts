import { expect, test } from "vitest";

test("only the globals entry touches globalThis, and it leaves a document's elements alone", async () => {
  const theirs = { Image: class {}, Path2D: class {} };
  Object.assign(globalThis, theirs);
  const before = Object.getOwnPropertyNames(globalThis);
  const library = await import("./index.ts");
  library.createCanvas(9, 9).getContext("2d").fillText("a", 0, 9);
  expect(Object.getOwnPropertyNames(globalThis)).toEqual(before);
  expect(globalThis.Path2D).toBe(theirs.Path2D);

  await import("./globals.ts");
  expect(globalThis.Image).toBe(theirs.Image);
  expect(globalThis.HTMLCanvasElement).toBe(library.Canvas);
  for (const name of ["Path2D", "OffscreenCanvas", "ImageData", "DOMMatrix", "FontFace", "createImageBitmap"]) {
    expect(globalThis[name]).toBe(library[name]);
  }
});
