// How far two correct renderers can be apart at one pixel. Antialiasing only changes how much of each nearby colour a
// pixel holds, so every allowance is a share of the contrast around the pixel, and a flat region has none.
import { Neighbourhood } from "./neighbourhood.ts";
import { type Pair, type Picture, premultiply } from "./picture.ts";

/** Skia's edges are up to a third of a pixel off, and two edges can share a pixel. A shift by one pixel gives 1. */
const PIXEL_NOISE = 0.7;
/** The same for the mean of 3×3 pixels, where a shift by one pixel gives a third. */
const MEAN_NOISE = 0.2;
/** What is left of the noise beside a supersampled picture. */
const SHARP_NOISE = 0.12;
/** Lines so faint that they are hairlines even when supersampled lack this share of their ink, up to so many levels. */
const FAINT_NOISE = 0.3;
const FAINT_LEVELS = 8;
/** Box filters follow a Gaussian to within 3% of the step that they blur, wherever that step leaves a slope. */
const BLUR_NOISE = 0.03;
const BLUR_LEVELS_PER_SLOPE = 3;
/** A change of coverage strays a little from the line between two colours, which are only known from nearby pixels. */
const MIXING_NOISE = 0.1;
/** Less contrast than this is no edge. */
const LEAST_EDGE = 32;
/** A wrong hue is wrong across the whole pixel, however strong the edge that it lies on. */
const MOST_HUE_CONTRAST = 128;

const CHANNELS = [0, 1, 2, 3];

export interface Excess {
  /** For each pixel, the levels by which it differs beyond what is allowed there. */
  readonly levels: Uint8ClampedArray;
  /** The same as a share of the contrast there: roughly, how much of the pixel is covered wrongly. */
  readonly shares: Float32Array;
}

const dot = (first: readonly number[], second: readonly number[]): number =>
  first[0] * second[0] + first[1] * second[1] + first[2] * second[2] + first[3] * second[3];

class Judge {
  readonly #ours: Float32Array;
  readonly #theirs: Float32Array;
  readonly #sharp: Float32Array | undefined;
  /** How far each level lies outside the span between the two references, or from the only one. */
  readonly errors: Float32Array;
  readonly #near: Neighbourhood;
  readonly #wide: Neighbourhood;
  readonly #far: Neighbourhood;
  /** Where the pixel being judged starts among the levels. */
  #at = 0;

  constructor(pair: Pair, supersampled: Picture | undefined) {
    const { theirs } = pair;
    this.#ours = pair.ours;
    this.#theirs = theirs;
    this.#sharp = supersampled && premultiply(supersampled);
    const other = this.#sharp ?? theirs;
    this.errors = this.#ours.map(
      (level, i) => level - Math.min(Math.max(level, Math.min(theirs[i], other[i])), Math.max(theirs[i], other[i])),
    );
    this.#near = new Neighbourhood(pair, 1);
    this.#wide = new Neighbourhood(pair, 2);
    this.#far = new Neighbourhood(pair, 4, 2);
  }

  judge(pixel: number, tolerance: number): { levels: number; share: number } {
    this.#at = 4 * pixel;
    this.#near.centreOn(pixel);
    this.#wide.centreOn(pixel);
    let [coverage, contrast] = [0, 0];
    for (const channel of CHANNELS) {
      const own = this.#contrast(this.#near, channel);
      contrast = Math.max(contrast, own);
      if (Math.abs(this.errors[this.#at + channel]) <= tolerance) continue;
      coverage = Math.max(coverage, this.#beyondCoverage(channel, own));
    }
    const hue = this.#beyondMixing();
    let levels = Math.max(coverage, hue) - tolerance;
    if (levels > 0 && levels < BLUR_NOISE * 255 && contrast > 0) {
      this.#far.centreOn(pixel);
      const step = Math.max(...CHANNELS.map((channel) => this.#far.range(this.#theirs, channel)));
      levels -= Math.min(BLUR_NOISE * step, BLUR_LEVELS_PER_SLOPE * contrast);
    }
    const scale = hue > coverage ? Math.min(contrast, MOST_HUE_CONTRAST) : contrast;
    return { levels, share: levels / Math.max(scale, LEAST_EDGE) };
  }

  #contrast(area: Neighbourhood, channel: number): number {
    const sharp = this.#sharp ? area.range(this.#sharp, channel) : 0;
    return Math.max(area.range(this.#ours, channel), area.range(this.#theirs, channel), sharp);
  }

  /** The part of a channel's error that a nearby edge, covered a little differently, does not explain. */
  #beyondCoverage(channel: number, contrast: number): number {
    const error = Math.abs(this.errors[this.#at + channel]);
    if (!this.#sharp) {
      const mean = Math.abs(this.#near.sum(this.errors, channel)) / 9;
      return Math.max(error - PIXEL_NOISE * contrast, mean - MEAN_NOISE * this.#contrast(this.#wide, channel));
    }
    // Where the references disagree with each other, neither is known to be right.
    const doubt = this.#near.largestGap(this.#theirs, this.#sharp, channel);
    return error - doubt - Math.max(SHARP_NOISE * contrast, Math.min(FAINT_NOISE * contrast, FAINT_LEVELS));
  }

  /** How far the pixel is from any mix of the colours around it. This finds a wrong colour in thin lines and text. */
  #beyondMixing(): number {
    const [theirs, sharp] = [this.#theirs, this.#sharp ?? this.#theirs];
    const offsetOf = (levels: Float32Array, at: number, from: number): number[] =>
      CHANNELS.map((channel) => levels[at + channel] - theirs[from + channel]);
    const first = this.#wide.farthestFrom(theirs, this.#at);
    const edge = offsetOf(theirs, this.#wide.farthestFrom(theirs, first), first);
    const length = Math.sqrt(dot(edge, edge));
    if (length < LEAST_EDGE) return 0;

    const difference = offsetOf(this.#ours, this.#at, this.#at);
    const along = dot(difference, edge) / length;
    const across = difference.map((part, channel) => part - (along * edge[channel]) / length);
    const distance = Math.sqrt(dot(across, across));
    if (distance === 0) return 0;
    const direction = across.map((part) => part / distance);
    const thirdColors = Math.max(this.#wide.rangeAlong(theirs, direction), this.#wide.rangeAlong(sharp, direction));
    const doubt = Math.abs(dot(offsetOf(sharp, this.#at, this.#at), direction));
    const beyond = distance - thirdColors - doubt - MIXING_NOISE * Math.abs(along);
    return beyond * Math.max(...direction.map(Math.abs));
  }
}

export function measureExcess(pair: Pair, supersampled: Picture | undefined): Excess {
  const { width, height, tolerance } = pair;
  const judge = new Judge(pair, supersampled);
  const { errors } = judge;
  const levels = new Uint8ClampedArray(width * height);
  const shares = new Float32Array(levels.length);
  for (let pixel = 0; pixel < levels.length; pixel++) {
    let error = 0;
    for (let at = 4 * pixel; at < 4 * pixel + 4; at++) error = Math.max(error, Math.abs(errors[at]));
    if (error <= tolerance) continue;
    const excess = judge.judge(pixel, tolerance);
    levels[pixel] = Math.ceil(excess.levels);
    shares[pixel] = excess.share;
  }
  return { levels, shares };
}
