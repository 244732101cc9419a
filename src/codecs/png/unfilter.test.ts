import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { decodeImage } from "../decode.ts";
import { png } from "../testing/builders.ts";
import { randomIntegers } from "../testing/pictures.ts";

test.each([
  [2, 3],
  [6, 4],
])("rows of colour type %i with any mix of filters are read as pngjs reads them", (colorType, channels) => {
  const next = randomIntegers(colorType);
  for (const width of [1, 2, 3, 4, 5, 23]) {
    for (const height of [1, 3, 4, 33, 70]) {
      const rows = Array.from({ length: height }, () => [
        next(5),
        ...Array.from({ length: width * channels }, () => next()),
      ]);
      const file = png({ width, height, colorType, rows: rows.flat() });
      expect(Buffer.compare(decodeImage(file).data, PNG.sync.read(file).data), `${width}×${height}`).toBe(0);
    }
  }
});
