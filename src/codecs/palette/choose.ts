// Chooses the palette with the least squared error that it can find: the group of colours with the most error is cut
// in two until there are enough (after Wu, "Efficient statistical computations for optimal color quantization", 1991),
// and Lloyd's iteration then moves each colour to its nearest entry, and each entry to the mean of its colours.
import { NearestEntry, wordOfPoint } from "./points.ts";
import type { Swatches } from "./swatches.ts";

/** Later rounds gain under 0.1 dB each. */
const ROUNDS = 3;

interface Group {
  readonly members: number[];
  readonly mean: Float64Array;
  /** The channel that varies most, and the squared error along it. */
  readonly channel: number;
  readonly error: number;
}

function groupOf({ weights, points }: Swatches, members: number[]): Group {
  const [totals, squares] = [new Float64Array(4), new Float64Array(4)];
  let pixels = 0;
  let keptAlpha: number | undefined;
  for (const swatch of members) {
    pixels += weights[swatch];
    if (points[4 * swatch + 3] % 255 === 0) keptAlpha = points[4 * swatch + 3];
    for (let channel = 0; channel < 4; channel++) {
      const level = points[4 * swatch + channel] - points[4 * members[0] + channel];
      totals[channel] += weights[swatch] * level;
      squares[channel] += weights[swatch] * level * level;
    }
  }
  const mean = totals.map((total, channel) => points[4 * members[0] + channel] + total / pixels);
  // An entry for opaque or transparent pixels stays so, whatever translucent ones it also stands for.
  if (keptAlpha === 0) mean.fill(0);
  else mean[3] = keptAlpha ?? mean[3];
  const errors = squares.map((square, channel) => square - (totals[channel] * totals[channel]) / pixels);
  const error = Math.max(...errors);
  return { members, mean, channel: errors.indexOf(error), error };
}

/** `place` gives each member's group, of `count`. Those that get none are left out. */
function divided(swatches: Swatches, members: Iterable<number>, count: number, place: (swatch: number) => number) {
  const parts = Array.from({ length: count }, (): number[] => []);
  for (const swatch of members) parts[place(swatch)].push(swatch);
  return parts.filter((part) => part.length > 0).map((part) => groupOf(swatches, part));
}

/** Transparent, translucent and opaque colours start apart. If that is too many, translucent ones go to either side. */
function firstGroups(swatches: Swatches, most: number): Group[] {
  const alphaOf = (swatch: number): number => swatches.points[4 * swatch + 3];
  const all = [...swatches.weights.keys()];
  const byKind = divided(swatches, all, 3, (it) => (alphaOf(it) === 0 ? 0 : alphaOf(it) === 255 ? 2 : 1));
  return byKind.length <= most ? byKind : divided(swatches, all, 2, (it) => Number(alphaOf(it) >= 128));
}

function cutIntoGroups(swatches: Swatches, most: number): Group[] {
  const groups = firstGroups(swatches, most);
  while (groups.length < most) {
    const worst = groups.reduce((a, b) => (b.error > a.error ? b : a));
    const { members, channel, mean } = worst;
    const halves = divided(swatches, members, 2, (it) => Number(swatches.points[4 * it + channel] > mean[channel]));
    if (halves.length < 2) break;
    groups.splice(groups.indexOf(worst), 1, ...halves);
  }
  return groups;
}

function regroup(swatches: Swatches, groups: Group[]): Group[] {
  const means = new Float64Array(4 * groups.length);
  const entries = new Uint8Array(swatches.weights.length);
  groups.forEach(({ members, mean }, entry) => {
    means.set(mean, 4 * entry);
    for (const swatch of members) entries[swatch] = entry;
  });
  const nearest = new NearestEntry(means);
  const { points } = swatches;
  return divided(swatches, entries.keys(), groups.length, (it) =>
    nearest.find(points, 4 * it, points[4 * it + 3], entries[it]),
  );
}

/** A colour that is most of its group is a background or a fill, and is kept as it is. */
function colorOf({ weights, points }: Swatches, { members, mean }: Group): number {
  const total = members.reduce((sum, swatch) => sum + weights[swatch], 0);
  const keepsAlpha = (swatch: number): boolean => mean[3] % 255 !== 0 || points[4 * swatch + 3] === mean[3];
  const chief = members.find((swatch) => weights[swatch] > 0.75 * total && keepsAlpha(swatch));
  return chief === undefined ? wordOfPoint(mean, 0) : wordOfPoint(points, 4 * chief);
}

/** At most `most` different colours, as straight RGBA words. */
export function choosePalette(swatches: Swatches, most: number): Uint32Array {
  let groups = cutIntoGroups(swatches, most);
  for (let round = 0; round < ROUNDS; round++) groups = regroup(swatches, groups);
  return Uint32Array.from(new Set(groups.map((group) => colorOf(swatches, group))));
}
