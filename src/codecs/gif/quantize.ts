// Chooses the palette with the least squared error that it can find: the group of colours with the most error is cut
// in two until there are enough (after Wu, "Efficient statistical computations for optimal color quantization", 1991),
// and Lloyd's iteration then moves each colour to its nearest entry, and each entry to the mean of its colours.

/** Pixels of one colour, or of a few that are alike. */
export interface Swatch {
  count: number;
  /** Of red, green and blue. */
  readonly sums: number[];
  /** The palette entry that stands for it, once chosen. */
  entry: number;
}

interface Group {
  readonly swatches: Swatch[];
  readonly mean: number[];
  /** The channel that varies most, and the squared error along it. */
  readonly channel: number;
  readonly error: number;
}

const CHANNELS = [0, 1, 2];
/** Later rounds gain under 0.1 dB each. */
const ROUNDS = 3;

function groupOf(swatches: Swatch[]): Group {
  const [totals, squares] = [new Float64Array(3), new Float64Array(3)];
  let pixels = 0;
  for (const { count, sums } of swatches) {
    pixels += count;
    for (let channel = 0; channel < 3; channel++) {
      totals[channel] += sums[channel];
      squares[channel] += (sums[channel] * sums[channel]) / count;
    }
  }
  const mean = CHANNELS.map((channel) => totals[channel] / pixels);
  const errors = CHANNELS.map((channel) => squares[channel] - totals[channel] * mean[channel]);
  const error = Math.max(...errors);
  return { swatches, mean, channel: errors.indexOf(error), error: swatches.length > 1 ? error : 0 };
}

function cutIntoGroups(swatches: Swatch[], most: number): Group[] {
  const groups = [groupOf(swatches)];
  while (groups.length < most) {
    const worst = groups.reduce((a, b) => (b.error > a.error ? b : a));
    const { channel, mean } = worst;
    const halves: Swatch[][] = [[], []];
    for (const swatch of worst.swatches)
      halves[Number(swatch.sums[channel] > mean[channel] * swatch.count)].push(swatch);
    if (halves.some((half) => half.length === 0)) break;
    groups.splice(groups.indexOf(worst), 1, ...halves.map(groupOf));
  }
  return groups;
}

function squaredDistance([red, green, blue]: number[], sums: number[], count: number): number {
  const [r, g, b] = [red - sums[0] / count, green - sums[1] / count, blue - sums[2] / count];
  return r * r + g * g + b * b;
}

/** By the triangle inequality, an entry over twice as far from a group's mean as a colour is cannot be nearer to it. */
function regroup(groups: Group[]): Group[] {
  const members = groups.map((): Swatch[] => []);
  for (const { swatches, mean } of groups) {
    const rivals = groups.map((other, index) => ({ index, gap: squaredDistance(other.mean, mean, 1) }));
    rivals.sort((a, b) => a.gap - b.gap);
    for (const swatch of swatches) {
      const reach = 4 * squaredDistance(mean, swatch.sums, swatch.count);
      let [nearest, least] = [0, Infinity];
      for (const { index, gap } of rivals) {
        if (gap > reach) break;
        const distance = squaredDistance(groups[index].mean, swatch.sums, swatch.count);
        if (distance < least) [nearest, least] = [index, distance];
      }
      members[nearest].push(swatch);
    }
  }
  return members.filter((swatches) => swatches.length > 0).map(groupOf);
}

/** At most `most` colours, as 0xRRGGBB. Sets each swatch's `entry`. */
export function quantize(swatches: Swatch[], most: number): number[] {
  const isExact = swatches.length <= most;
  let groups = isExact ? swatches.map((swatch) => groupOf([swatch])) : cutIntoGroups(swatches, most);
  for (let round = 0; round < ROUNDS && !isExact; round++) groups = regroup(groups);
  return groups.map(({ swatches, mean }, entry) => {
    for (const swatch of swatches) swatch.entry = entry;
    return mean.reduce((color, level) => (color << 8) | Math.round(level), 0);
  });
}
