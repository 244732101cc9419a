import { skia } from "../pictures.ts";
import { seededRandom } from "../random.ts";

/** A JPEG with soft shapes, texture and sensor noise, which make it about as large as a camera's. */
export function makePhoto(width: number, height: number): Uint8Array {
  const canvas = skia().createCanvas(width, height);
  const context = canvas.getContext("2d");
  const image = context.createImageData(width, height);
  const { data } = image;
  const random = seededRandom(1);
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i += 4) {
      const [u, v] = [(x / width) * 12, (y / height) * 9];
      const hills = Math.sin(u + 2 * Math.sin(v)) * Math.cos(v * 1.3 - u / 2);
      const light = 120 + 70 * hills + 14 * Math.sin(u * 9 + 5 * Math.sin(v * 7)) + (random() - 0.5) * 16;
      data[i] = light + 40 * Math.sin(v / 2);
      data[i + 1] = light;
      data[i + 2] = light + 50 * Math.cos(u / 3);
      data[i + 3] = 255;
    }
  }
  context.putImageData(image, 0, 0);
  return canvas.toBuffer("image/jpeg", 90);
}
