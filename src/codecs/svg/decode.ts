import { MAX_SIDE } from "../../color/pixels.ts";
import { explained, type FontFinder, type Raster, type Size, unlessDamaged, type VectorImage } from "../raster.ts";
import { checkImageSize } from "../settings.ts";
import { decodeText } from "../sniff.ts";
import { resolveFonts } from "./fonts.ts";
import { withResvg } from "./resvg.ts";
import { SvgRoot } from "./root.ts";

/** An image drawn larger than this is rasterized at this many pixels, and stretched. */
const MAX_RASTER_PIXELS = 2 ** 25;
const DEFAULT_FONT_SIZE = 16;

function unpremultiply(data: Uint8Array): Uint8Array {
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3];
    if (alpha === 0 || alpha === 255) continue;
    for (let i = at; i < at + 3; i++) data[i] = Math.min(255, (data[i] * 255) / alpha + 0.5);
  }
  return data;
}

function rasterSize(root: SvgRoot, scaleX: number, scaleY: number): Size {
  const scales = root.keepsAspect ? Array(2).fill(Math.max(scaleX, scaleY)) : [scaleX, scaleY];
  const [width, height] = [root.width, root.height].map((side, i) => Math.min(side * scales[i] || 1, 1e100));
  const fit = Math.min(1, MAX_SIDE / width, MAX_SIDE / height, Math.sqrt(MAX_RASTER_PIXELS / (width * height)));
  return { width: Math.max(Math.round(width * fit), 1), height: Math.max(Math.round(height * fit), 1) };
}

function render(root: SvgRoot, width: number, height: number, findFonts: FontFinder): Raster {
  const { markup, files, defaultFamily } = resolveFonts(root.markupAt(width, height), findFonts);
  const font = { defaultFontSize: DEFAULT_FONT_SIZE, defaultFontFamily: defaultFamily };
  const draw = (background: string | undefined): Uint8Array =>
    withResvg((resvg) => resvg.render(markup, { font, background }, files));
  // A background that is more than a colour is left out.
  const pixels = (root.background && unlessDamaged(() => draw(root.background))) || draw(undefined);
  return { width, height, data: unpremultiply(pixels) };
}

/** The module that draws it has no files and no network, so an image can load nothing from outside itself. */
export function openSvg(file: Uint8Array): VectorImage {
  const root = new SvgRoot(decodeText(file));
  checkImageSize("SVG", root.width, root.height);
  withResvg((resvg) => resvg.check(root.markupAt(root.width, root.height)));
  return {
    width: root.width,
    height: root.height,
    sizeAt: (scaleX, scaleY) => rasterSize(root, scaleX, scaleY),
    render(scaleX, scaleY, findFonts) {
      const { width, height } = rasterSize(root, scaleX, scaleY);
      return explained("SVG", () => render(root, width, height, findFonts));
    },
  };
}
