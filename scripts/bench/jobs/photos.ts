// A file is opened, drawn under a caption, and written.
import type { FileType } from "../libraries.ts";
import { skia } from "../pictures.ts";
import { makePhoto } from "../scenes/photo.ts";
import type { Scene } from "../scenes/scene.ts";

function captioned(open: () => Uint8Array | Promise<Uint8Array>, width: number, height: number, file: FileType): Scene {
  return {
    width,
    height,
    file,
    async prepare(library) {
      const bytes = await open();
      return async (ctx, random) => {
        // A copy, so that no library knows the file again.
        const photo = await library.decode(Buffer.from(bytes));
        // node-canvas has its own name for the smoothing.
        Object.assign(ctx, {
          imageSmoothingQuality: "medium",
          quality: "good",
          font: `${width / 20}px Bench`,
          fillStyle: "#fffc",
        });
        ctx.drawImage(photo, 0, 0, width, height);
        ctx.fillText(`© ${random().toString(36).slice(2, 9)}`, width / 30, width / 12);
      };
    },
  };
}

async function photoAsPng(): Promise<Uint8Array> {
  const canvas = skia().createCanvas(1600, 1000);
  canvas.getContext("2d").drawImage(await skia().loadImage(Buffer.from(makePhoto(1600, 1000))), 0, 0);
  return canvas.toBuffer("image/png");
}

export const thumbnail = captioned(() => makePhoto(4032, 3024), 400, 300, "image/jpeg");
export const watermark = captioned(() => makePhoto(2560, 1920), 2560, 1920, "image/jpeg");
export const photoToWebp = captioned(() => makePhoto(2560, 1600), 1200, 750, "image/webp");
export const photoToPng = captioned(() => makePhoto(2560, 1600), 1200, 750, "image/png");
export const pngInAndOut = captioned(photoAsPng, 1600, 1000, "image/png");
