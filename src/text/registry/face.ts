import { ITALIC_SLOPE } from "../../css/font.ts";
import type { Range, Settings } from "../../css/font-descriptors.ts";
import type { Design } from "../files/tables.ts";
import type { Typeface } from "../files/typeface.ts";

/** The styles that a face stands for. Slopes are in degrees, clockwise. */
export interface StyleRanges {
  readonly weight: Range;
  readonly stretch: Range;
  readonly slope: Range;
}

/** What a `@font-face` rule can say. A style that it leaves out is the font's own. */
export interface Descriptors extends Partial<StyleRanges> {
  readonly unicodeRange?: readonly Range[];
  readonly features?: Settings;
  readonly variations?: Settings;
  /** These three are factors of the font size. */
  readonly sizeAdjust?: number;
  readonly ascent?: number;
  readonly descent?: number;
}

/** An entry in the registry: a typeface under a family name. */
export interface Face extends Omit<Descriptors, keyof StyleRanges>, StyleRanges {
  readonly family: string;
  /** Further names that it answers to, unless another font has them. */
  readonly ownNames: readonly string[];
  /** A `FontFace`, which cannot take the place of a generic family. */
  readonly isWebFont: boolean;
  /** Starts fetching a web font that is not loaded yet. */
  readonly load?: () => void;
  /** Null until a web font has loaded. */
  open(): Typeface | null;
}

export const REGULAR: Design = { weight: 400, stretch: 100, isItalic: false };

export function rangesOfDesign({ weight, stretch, isItalic }: Design): StyleRanges {
  const slope = isItalic ? ITALIC_SLOPE : 0;
  return { weight: [weight, weight], stretch: [stretch, stretch], slope: [slope, slope] };
}

function rangesOfTypeface(typeface: Typeface): StyleRanges {
  const fixed = rangesOfDesign(typeface.design);
  const [weight, width, slant, italic] = ["wght", "wdth", "slnt", "ital"].map((tag) => typeface.axis(tag));
  return {
    weight: weight ? [weight.min, weight.max] : fixed.weight,
    stretch: width ? [width.min, width.max] : fixed.stretch,
    slope: italic ? [0, ITALIC_SLOPE] : slant ? [0 - slant.max, 0 - slant.min] : fixed.slope,
  };
}

export function describeFace(family: string, typeface: Typeface | null, descriptors: Descriptors = {}): Face {
  const own = typeface ? rangesOfTypeface(typeface) : rangesOfDesign(REGULAR);
  return {
    ...descriptors,
    weight: descriptors.weight ?? own.weight,
    stretch: descriptors.stretch ?? own.stretch,
    slope: descriptors.slope ?? own.slope,
    family,
    ownNames: typeface?.names.families ?? [],
    isWebFont: false,
    open: () => typeface,
  };
}

/** No ranges stand for all of Unicode. */
export function isInRanges(ranges: readonly Range[] | undefined, codePoint: number): boolean {
  return !ranges || ranges.some(([first, last]) => codePoint >= first && codePoint <= last);
}
