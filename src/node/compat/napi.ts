// The constants and settings that @napi-rs/canvas exports.
import { toEnum } from "../../api/webidl.ts";

type ValueOf<Constants> = Constants[keyof Constants];

export const PathOp = { Difference: 0, Intersect: 1, Union: 2, Xor: 3, ReverseDifference: 4 } as const;
export type PathOp = ValueOf<typeof PathOp>;

export const FillType = { Winding: 0, EvenOdd: 1, InverseWinding: 2, InverseEvenOdd: 3 } as const;
export type FillType = ValueOf<typeof FillType>;

export const StrokeJoin = { Miter: 0, Round: 1, Bevel: 2 } as const;
export type StrokeJoin = ValueOf<typeof StrokeJoin>;

export const StrokeCap = { Butt: 0, Round: 1, Square: 2 } as const;
export type StrokeCap = ValueOf<typeof StrokeCap>;

export const SvgExportFlag = { ConvertTextToPaths: 1, NoPrettyXML: 2, RelativePathEncoding: 4 } as const;
export type SvgExportFlag = ValueOf<typeof SvgExportFlag>;

export const ChromaSubsampling = { Yuv444: 0, Yuv422: 1, Yuv420: 2, Yuv400: 3 } as const;
export type ChromaSubsampling = ValueOf<typeof ChromaSubsampling>;

export const GifDisposal = { Keep: 0, Background: 1, Previous: 2 } as const;
export type GifDisposal = ValueOf<typeof GifDisposal>;

export type TextRenderer = "portable" | "system";

let textRenderer: TextRenderer = "portable";

/** Reported back, with no effect: text is drawn the same on every system. */
export function setTextRenderer(renderer: TextRenderer): void {
  textRenderer = toEnum(renderer, ["portable", "system"], "The text renderer");
}

export function getTextRenderer(): TextRenderer {
  return textRenderer;
}

/** Does nothing: programs call it to keep memory from growing, and every cache here has a bound. */
export function clearAllCache(): void {}
