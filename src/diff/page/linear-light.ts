// Chromium has no `gammaCorrect`, but behind its experimental flag it has the parts of one.
import type { ContextOptions } from "../calls/context.ts";
import { GRADIENT_ARGUMENTS } from "../recording/format.ts";
import { CANVAS_PROTOTYPES, CONTEXT_PROTOTYPES, type Context2D, patch } from "./patch.ts";

/** The options that each gamma-correct context was asked for. */
const gammaCorrect = new WeakMap<object, ContextOptions>();

/** Firefox's offscreen contexts cannot tell theirs. */
export const optionsOf = (context: Context2D): ContextOptions =>
  gammaCorrect.get(context) ?? (context as CanvasRenderingContext2D).getContextAttributes?.() ?? {};

const linearSettings = ({ alpha, colorSpace = "srgb" }: ContextOptions): object => ({
  alpha,
  colorSpace: colorSpace.endsWith("-linear") ? colorSpace : `${colorSpace}-linear`,
  colorType: "float16",
});

/** Chromium resamples an image in the image's own colour space. */
function inLinearLight(image: unknown, options: ContextOptions): unknown {
  const { width, height, naturalWidth = width, naturalHeight = height } = Object(image);
  if (!(naturalWidth > 0 && naturalHeight > 0)) return image;
  const copy = new OffscreenCanvas(naturalWidth, naturalHeight);
  const context = copy.getContext("2d", linearSettings({ ...options, alpha: true }));
  context?.drawImage(image as CanvasImageSource, 0, 0);
  return copy;
}

export function emulateGammaCorrect(): void {
  patch(CANVAS_PROTOTYPES, "getContext", (_, native, [kind, settings]) => {
    const options = settings as ContextOptions | undefined;
    if (!options?.gammaCorrect) return native(kind, settings);
    const context = native(kind, linearSettings(options)) as object;
    gammaCorrect.set(context, options);
    return context;
  });

  const patchGammaCorrect = (
    name: string,
    around: (
      native: (...args: unknown[]) => unknown,
      args: unknown[],
      options: ContextOptions,
      context: Context2D,
    ) => unknown,
  ): void =>
    patch(CONTEXT_PROTOTYPES, name, (context, native, args) => {
      const options = gammaCorrect.get(context);
      return options ? around(native, args, options, context) : native(...args);
    });

  for (const name of Object.keys(GRADIENT_ARGUMENTS)) {
    patchGammaCorrect(name, (native, args) =>
      Object.assign(native(...args) as object, { colorInterpolationMethod: "srgb-linear" }),
    );
  }
  for (const name of ["drawImage", "createPattern"]) {
    patchGammaCorrect(name, (native, [image, ...rest], options) => native(inLinearLight(image, options), ...rest));
  }
  for (const name of ["drawImage", "fill", "stroke", "fillRect", "strokeRect", "fillText", "strokeText"]) {
    patchGammaCorrect(name, (native, args, _, context) => {
      Reflect.set(Object.getPrototypeOf(context), "imageSmoothingQuality", "high", context);
      return native(...args);
    });
  }
  for (const [name, sizeArguments] of Object.entries({ getImageData: 4, createImageData: 2 })) {
    patchGammaCorrect(name, (native, args, { colorSpace = "srgb" }) =>
      args.length < sizeArguments
        ? native(...args)
        : native(...args.slice(0, sizeArguments), { colorSpace, ...Object(args[sizeArguments]) }),
    );
  }
}
