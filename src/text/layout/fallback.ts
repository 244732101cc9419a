// Each face in turn shapes the clusters that are still open, and keeps those that come out whole.
// Asking the shaper, not the cmap, lets a font compose accents and make up spaces that it lacks.
import { once } from "../../support/once.ts";
import { type Face, isInRanges } from "../registry/face.ts";
import type { Font } from "./font.ts";
import type { Cluster, Item } from "./items.ts";
import { type FaceGlyph, shapeRun } from "./run.ts";

const companions = once(() => require("./companions.ts") as typeof import("./companions.ts"));

/** Joiners, variation selectors and tags, which no font needs to have. */
const isInvisible = (code: number): boolean =>
  (code >= 0x200b && code <= 0x200f) || (code >= 0xfe00 && code <= 0xfe0f) || (code >= 0xe0000 && code <= 0xe0fff);

/** The glyphs of an item in logical order. Clusters that no face has are added to `missing`. */
export function shapeWithFallback(
  font: Font,
  text: string,
  item: Item,
  isRightToLeft: boolean,
  missing: string[],
): FaceGlyph[] {
  const shapeWith = (face: Face, run: readonly Cluster[]): FaceGlyph[] =>
    shapeRun(font, face, text, {
      start: run[0].start,
      end: run[run.length - 1].end,
      script: item.script,
      isRightToLeft,
      isUpright: item.isUpright,
    });
  // Nearly every word is whole in the first face.
  const first = item.presentation === "plain" && item.clusters.length > 0 ? font.faces.first : null;
  const inFirst = first && shapeWith(first, item.clusters);
  if (inFirst?.every(({ id }) => id !== 0)) return inFirst;

  const glyphs: FaceGlyph[] = [];
  const hasBase = (face: Face, { start }: Cluster): boolean =>
    face.open()?.covers(text.codePointAt(start) as number) ?? false;
  const isInRange = ({ unicodeRange }: Face, { start, end }: Cluster): boolean =>
    !unicodeRange ||
    Array.from(text.slice(start, end), (character) => character.codePointAt(0) as number).every(
      (code) => isInvisible(code) || isInRanges(unicodeRange, code),
    );

  let open = item.clusters;
  /** The first face with a cluster's base, which shows more of it than a box would. */
  const partial = new Map<Cluster, Face>();
  const offer = (face: Face, offered: readonly Cluster[]): void => {
    if (offered.length === 0) return;
    face.load?.();
    if (!face.open()) return;
    const done = new Set<Cluster>();
    for (const run of runsOf(offered)) keepWhole(shapeWith(face, run), run, glyphs, done);
    open = open.filter((cluster) => !done.has(cluster));
    for (const cluster of offered)
      if (!done.has(cluster) && !partial.has(cluster) && hasBase(face, cluster)) partial.set(cluster, face);
  };
  const fitting = (face: Face, isListed: boolean): Cluster[] =>
    open.filter((cluster) => (isListed || hasBase(face, cluster)) && isInRange(face, cluster));

  /** Faces that have some punctuation but not the letters that it goes with. They come last. */
  const strangers = new Set<Face>();
  for (const { face, origin } of font.faces.candidates(item.presentation)) {
    const all = fitting(face, origin === "listed");
    const isFree = origin === "listed" || item.presentation !== "plain" || all.length === 0;
    const offered = isFree ? all : companions().inCompany(all, open, text, face, origin);
    if (offered.length < all.length) strangers.add(face);
    offer(face, offered);
    if (open.length === 0) break;
  }
  for (const face of strangers) offer(face, fitting(face, false));
  for (const cluster of open) {
    missing.push(text.slice(cluster.start, cluster.end));
    for (const glyph of shapeWith(partial.get(cluster) ?? font.faces.primary, [cluster])) glyphs.push(glyph);
  }
  return glyphs.sort((a, b) => a.cluster - b.cluster);
}

function runsOf(clusters: readonly Cluster[]): Cluster[][] {
  const runs: Cluster[][] = [];
  clusters.forEach((cluster, i) => {
    if (i > 0 && clusters[i - 1].end === cluster.start) runs[runs.length - 1].push(cluster);
    else runs.push([cluster]);
  });
  return runs;
}

/** Cuts a run where both the shaper and we see a boundary, and takes the pieces that have no missing glyph. */
function keepWhole(shaped: FaceGlyph[], run: Cluster[], kept: FaceGlyph[], done: Set<Cluster>): void {
  let glyph = 0;
  let pieceGlyph = 0;
  let pieceCluster = 0;
  let isWhole = true;
  run.forEach(({ end }, i) => {
    for (; glyph < shaped.length && shaped[glyph].cluster < end; glyph++) isWhole &&= shaped[glyph].id !== 0;
    if (i < run.length - 1 && shaped[glyph]?.cluster !== end) return;
    if (isWhole) {
      for (let at = pieceGlyph; at < glyph; at++) kept.push(shaped[at]);
      for (let at = pieceCluster; at <= i; at++) done.add(run[at]);
    }
    [pieceGlyph, pieceCluster, isWhole] = [glyph, i + 1, true];
  });
}
