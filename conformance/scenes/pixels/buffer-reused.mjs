export const width = 192;
export const height = 64;

export default function draw(ctx) {
  const image = ctx.createImageData(48, 48);
  for (const index of [0, 1, 2]) {
    for (let i = 0; i < image.data.length; i += 4) image.data[i + index] = image.data[i + 3] = 255;
    ctx.putImageData(image, 8 + 64 * index, 8);
  }
}
