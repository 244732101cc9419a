import { Bounds } from "../geometry/bounds.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import { Clip } from "../list/clip.ts";
import type { Glyph, GlyphFace, GlyphRun, GlyphWord } from "../list/glyphs.ts";
import { SurfaceBitmap } from "../render/bitmap.ts";
import { Surface } from "../render/surface.ts";
import { BoundedCache } from "../support/bounded-cache.ts";
import type { Frame } from "./frame.ts";
import { GLYPH_OUTLINE, type PackedFrame, type PackedPath, type PackedResource, type PackedSurface } from "./packed.ts";

/** The rasterizer knows a face by its identity alone, and reads nothing of a word's text or bounds. */
const faces = new BoundedCache<number, GlyphFace>(1024);
const UNREAD = { text: "", isRightToLeft: false, clusters: [], bounds: new Bounds(), hasColor: false };

const unpackPath = ({ data, hull }: PackedPath): PathData => ({
  data,
  length: data.length,
  hull: new Bounds().set(...hull),
});

function unpackBitmap({ width, height, format, bytes }: PackedSurface): SurfaceBitmap {
  const surface = new Surface(width, height, format);
  surface.copyRowsFrom(bytes);
  return new SurfaceBitmap(surface);
}

function unpackGlyphs(numbers: Float64Array): Glyph[] {
  const glyphs: Glyph[] = [];
  for (let at = 0; at < numbers.length; at += GLYPH_OUTLINE + numbers[at + 6]) {
    const face = faces.get(numbers[at]) ?? ({} as GlyphFace);
    const hull = new Bounds().set(numbers[at + 2], numbers[at + 3], numbers[at + 4], numbers[at + 5]);
    const data = numbers.subarray(at + GLYPH_OUTLINE, at + GLYPH_OUTLINE + numbers[at + 6]);
    faces.set(numbers[at], face);
    glyphs.push({ id: numbers[at + 1], face, outline: { data, length: data.length, hull }, color: null, bounds: hull });
  }
  return glyphs;
}

function textReader({ text, glyphs: packedGlyphs }: PackedFrame): (start: number) => GlyphRun {
  const allGlyphs = unpackGlyphs(packedGlyphs);
  const known = new Map<number, GlyphWord>();
  const wordAt = (start: number): GlyphWord => {
    const glyphs: Glyph[] = [];
    const positions: number[] = [];
    for (let i = 0, at = start + 3; i < text[start + 2]; i++, at += 3) {
      glyphs.push(allGlyphs[text[at]]);
      positions.push(text[at + 1], text[at + 2]);
    }
    const { text: source, isRightToLeft, clusters, bounds, hasColor } = UNREAD;
    const [advance, glyphSize] = [text[start], text[start + 1]];
    const word = { text: source, isRightToLeft, glyphs, positions, clusters, advance, bounds, glyphSize, hasColor };
    known.set(start, word);
    return word;
  };
  return (at) => {
    const words: GlyphWord[] = [];
    for (let i = 0; i < text[at + 5]; i++) words.push(known.get(text[at + 6 + i]) ?? wordAt(text[at + 6 + i]));
    const isExact = text[at + 4] === 1;
    return { text: "", words, x: text[at], y: text[at + 1], squeeze: text[at + 2], size: text[at + 3], isExact };
  };
}

/** The frame is good only during `use`. */
export function withUnpacked(packed: PackedFrame, use: (frame: Frame) => void): void {
  const runAt = textReader(packed);
  const bitmaps = packed.bitmaps.map(unpackBitmap);
  const clips: Clip[] = [];
  for (const { parent, path, toDevice, rule, antialias } of packed.clips) {
    const outer = parent === undefined ? null : clips[parent];
    clips.push(new Clip(outer, unpackPath(path), new Matrix(...toDevice), rule, antialias));
  }
  const unpackResource = (resource: PackedResource): unknown => {
    if (typeof resource === "number") return runAt(resource);
    switch (resource.as) {
      case "itself":
        return resource.value;
      case "path":
        return unpackPath(resource.path);
      case "clip":
        return clips[resource.index];
      case "bitmap":
        return bitmaps[resource.index];
      case "gradient":
        return { ...resource.paint, transform: resource.transform && new Matrix(...resource.transform) };
      case "pattern":
        return { ...resource.paint, transform: new Matrix(...resource.transform), picture: bitmaps[resource.index] };
    }
  };
  const { width, height, format, base, count, headers, numbers } = packed;
  const commands = { count, headers, numbers, resources: packed.resources.map(unpackResource) };
  try {
    use({ width, height, format, base, commands });
  } finally {
    for (const bitmap of bitmaps) bitmap.surface().clear();
  }
}
