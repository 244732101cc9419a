// The root element decides an SVG image's natural size. Rewriting it draws the image at any other.
import { ImageFault } from "../raster.ts";
import { findRootElement } from "../sniff.ts";

/** The size of a replaced element that has none of its own. */
const DEFAULT_WIDTH = 300;
const DEFAULT_HEIGHT = 150;

const PIXELS_PER_UNIT: Record<string, number | undefined> = {
  "": 1,
  px: 1,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  pt: 96 / 72,
  pc: 16,
  em: 16,
  rem: 16,
  ex: 8,
};

/** Nothing for a percentage, `auto` or nonsense, which all leave the size open. */
function toPixels(length = ""): number | undefined {
  const [, number, unit] = /^([\d.+-]+(?:e[+-]?\d+)?)([a-z]*)$/.exec(length.trim().toLowerCase()) ?? [];
  const pixels = Number(number) * (PIXELS_PER_UNIT[unit] ?? Number.NaN);
  return pixels >= 0 ? pixels : undefined;
}

function aspectOfViewBox(viewBox = ""): number | undefined {
  const [, , width, height] = viewBox
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  return width > 0 && height > 0 ? width / height : undefined;
}

function naturalSize(width: number | undefined, height: number | undefined, aspect: number | undefined): number[] {
  if (!aspect) return [width ?? DEFAULT_WIDTH, height ?? DEFAULT_HEIGHT];
  const across = width ?? (height === undefined ? Math.min(DEFAULT_WIDTH, DEFAULT_HEIGHT * aspect) : height * aspect);
  return [across, height ?? across / aspect];
}

export class SvgRoot {
  readonly width: number;
  readonly height: number;
  /** Whether the drawing sits in margins, or is cropped, to keep its shape. It then scales only evenly. */
  readonly keepsAspect: boolean;
  private readonly hasViewBox: boolean;
  /** Values keep their quotes. */
  private readonly attributes = new Map<string, string>();
  private readonly before: string;
  private readonly after: string;

  constructor(markup: string) {
    const pattern = /<[^\s/>]+|\s+([^\s=/>]+)\s*=\s*("[^"]*"|'[^']*')/y;
    pattern.lastIndex = findRootElement(markup);
    pattern.exec(markup);
    this.before = markup.slice(0, pattern.lastIndex).trimStart();
    let end = pattern.lastIndex;
    for (let match = pattern.exec(markup); match?.[1]; match = pattern.exec(markup)) {
      this.attributes.set(match[1], match[2]);
      end = pattern.lastIndex;
    }
    this.after = markup.slice(end);
    if (!/^\s*\/?>/.test(this.after)) throw new ImageFault("its root element is malformed");

    const aspect = aspectOfViewBox(this.attribute("viewBox"));
    const [width, height] = naturalSize(toPixels(this.attribute("width")), toPixels(this.attribute("height")), aspect);
    [this.width, this.height] = [width, height].map((side) => (side > 0 ? Math.max(Math.round(side), 1) : 0));
    this.hasViewBox = aspect !== undefined;
    const fills = !aspect || Math.abs(height * aspect - width) < 0.01;
    this.keepsAspect = !fills && !this.attribute("preserveAspectRatio")?.includes("none");
  }

  /** Browsers paint the root's CSS background, which diagram tools rely on. */
  get background(): string | undefined {
    return /(?:^|;)\s*background(?:-color)?\s*:([^;]+)/.exec(this.attribute("style") ?? "")?.[1].trim();
  }

  /** The whole document, made to fill `width` × `height` pixels. */
  markupAt(width: number, height: number): string {
    const attributes = new Map([["xmlns", '"http://www.w3.org/2000/svg"'], ...this.attributes]);
    attributes.set("width", `"${width}"`).set("height", `"${height}"`);
    if (!this.hasViewBox) attributes.set("viewBox", `"0 0 ${this.width} ${this.height}"`);
    if (!this.keepsAspect) attributes.set("preserveAspectRatio", '"none"');
    return this.before + [...attributes].map(([name, value]) => ` ${name}=${value}`).join("") + this.after;
  }

  private attribute(name: string): string | undefined {
    return this.attributes.get(name)?.slice(1, -1);
  }
}
