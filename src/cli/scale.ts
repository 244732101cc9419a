import { scaleFilter } from "../css/scale-filter.ts";
import { type CanvasRenderingContext2D as Context, createCanvas, type ImageData } from "../index.ts";

export const scaleSide = (side: number, factor: number): number => Math.max(1, Math.round(side * factor));

/** The members that a context has before any is replaced on it. */
const originalsOf = (context: Context): Context => Object.getPrototypeOf(context);

function scaleTransform(context: Context, factor: number): void {
  const own = originalsOf(context);
  const transformTimes = (by: number) => {
    const { a, b, c, d, e, f } = own.getTransform.call(context);
    return { a: a * by, b: b * by, c: c * by, d: d * by, e: e * by, f: f * by };
  };
  const multiplyBy = (by: number): void => own.setTransform.call(context, transformTimes(by));

  for (const name of ["resetTransform", "reset"] as const) {
    context[name] = () => {
      own[name].call(context);
      multiplyBy(factor);
    };
  }
  context.setTransform = (...args: unknown[]) => {
    // Back to the scene's units first, since a call with a non-finite number leaves the transform as it is.
    multiplyBy(1 / factor);
    try {
      Reflect.apply(own.setTransform, context, args);
    } finally {
      multiplyBy(factor);
    }
  };
  context.getTransform = () => Object.assign(own.getTransform.call(context), transformTimes(1 / factor));
  for (const name of ["isPointInPath", "isPointInStroke"] as const) {
    context[name] = (...args: unknown[]) => {
      const x = typeof args[0] === "object" ? 1 : 0;
      const scaled = args.map((value, i) => (i === x || i === x + 1 ? Number(value) * factor : value));
      return Reflect.apply(own[name], context, scaled);
    };
  }
}

function scaleEffects(context: Context, factor: number): void {
  const own = originalsOf(context);
  const scaleLength = (value: unknown, by: number): number => Number(value) * by;
  const scalers = {
    shadowBlur: scaleLength,
    shadowOffsetX: scaleLength,
    shadowOffsetY: scaleLength,
    filter: scaleFilter,
  };
  for (const [name, scale] of Object.entries(scalers)) {
    Object.defineProperty(context, name, {
      get: () => scale(Reflect.get(own, name, context), 1 / factor),
      set: (value) => Reflect.set(own, name, scale(value, factor), context),
      configurable: true,
    });
  }
}

/** Enlarges to crisp blocks, and shrinks by averaging. */
function resample(image: ImageData, width: number, height: number): ImageData {
  const [from, to] = [createCanvas(image.width, image.height), createCanvas(width, height)].map((canvas) =>
    canvas.getContext("2d", { colorSpace: image.colorSpace }),
  );
  from.putImageData(image, 0, 0);
  to.imageSmoothingEnabled = width < image.width;
  to.imageSmoothingQuality = "medium";
  to.drawImage(from.canvas, 0, 0, width, height);
  return to.getImageData(0, 0, width, height, { pixelFormat: image.pixelFormat });
}

function scalePixelAccess(context: Context, factor: number): void {
  const own = originalsOf(context);
  const toPixels = (value: number): number => Math.round(Math.trunc(value) * factor);
  /** Rounds both ends, so that neighbouring rectangles still meet. Keeps the sign, and a zero. */
  const span = (start: number, length: number): number =>
    toPixels(start + length) - toPixels(start) || Math.sign(length);

  context.getImageData = (x, y, width, height, settings) => {
    const image = own.getImageData.call(context, toPixels(x), toPixels(y), span(x, width), span(y, height), settings);
    return resample(image, Math.abs(Math.trunc(width)), Math.abs(Math.trunc(height)));
  };
  context.putImageData = (image: ImageData, x: number, y: number, ...dirty: number[]) => {
    const scaled = resample(image, span(x, image.width), span(y, image.height));
    Reflect.apply(own.putImageData, context, [scaled, ...[x, y, ...dirty].map(toPixels)]);
  };
}

/**
 * Lets a scene of `size` draw the same picture on a canvas that is `factor` times larger. A scale in the transform is
 * not enough: scenes replace the transform and ask the canvas for its size, and shadows, filters and pixel access ignore
 * it. Returns the function that gives the canvas its real size back.
 */
export function scaleContext(context: Context, size: { width: number; height: number }, factor: number): () => void {
  const { canvas } = context;
  scaleTransform(context, factor);
  scaleEffects(context, factor);
  scalePixelAccess(context, factor);
  context.resetTransform();

  const sides = ["width", "height"] as const;
  for (const name of sides) {
    let side = size[name];
    const set = (value: number): void => {
      side = Math.trunc(value);
      Reflect.set(Object.getPrototypeOf(canvas), name, scaleSide(side, factor), canvas);
      context.resetTransform();
    };
    Object.defineProperty(canvas, name, { get: () => side, set, configurable: true });
  }
  return () => {
    for (const name of sides) Reflect.deleteProperty(canvas, name);
  };
}
