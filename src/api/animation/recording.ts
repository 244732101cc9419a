// The work behind AnimationEncoder.
import type { AnimationSettings, AnimationWriter } from "../../codecs/animation/writer.ts";
import { pixelWords } from "../../codecs/raster.ts";
import { checkSize } from "../../color/pixels.ts";
import type { Picture } from "../../list/picture.ts";
import { sheetAtDensity } from "../../sheet/density.ts";
import { checkInteger, readSizeOptions } from "../export/image-options.ts";
import { pictureOf } from "../image-bitmap-factory.ts";
import { isImageData, pixelsOf } from "../image-data.ts";
import { isImageSource } from "../image-source.ts";
import { mustBe, Options } from "../options.ts";
import { toDictionary, toEnum } from "../webidl.ts";

const gif = () =>
  require("../../codecs/gif/write-animation.ts") as typeof import("../../codecs/gif/write-animation.ts");
const webp = () =>
  require("../../codecs/webp/write-animation.ts") as typeof import("../../codecs/webp/write-animation.ts");
const apng = () =>
  require("../../codecs/png/write-animation.ts") as typeof import("../../codecs/png/write-animation.ts");

const WRITERS = {
  gif: (settings) => new (gif().GifWriter)(settings),
  webp: (settings) => new (webp().WebpWriter)(settings),
  apng: (settings) => new (apng().ApngWriter)(settings),
} satisfies Record<string, (settings: AnimationSettings) => AnimationWriter>;
const FORMATS = Object.keys(WRITERS) as (keyof typeof WRITERS)[];

const DEFAULT_DELAY = 100;
/** What all three formats can hold. */
const MOST_DELAY = 655_000;
const MOST_REPEATS = 65_534;

function rgbaOfPicture(picture: Picture): Uint8Array {
  if (picture.kind === "bitmap") return picture.read("srgb").data;
  const sheet = sheetAtDensity(picture, 1);
  const { data } = sheet.surface().toPixels("srgb");
  sheet.reset();
  return data;
}

/** An ImageData's own bytes, where they will do: premultiplying would round them. */
function plainBytesOf(frame: unknown): Uint8Array | undefined {
  const pixels = isImageData(frame) ? pixelsOf(frame) : undefined;
  if (pixels?.colorSpace !== "srgb" || pixels.data.BYTES_PER_ELEMENT !== 1 || pixels.data.length === 0)
    return undefined;
  const bytes = new Uint8Array(pixels.data);
  const words = pixelWords(bytes);
  for (let i = 0; i < words.length; i++) if (words[i] >>> 24 === 0) words[i] = 0;
  return bytes;
}

export class Recording {
  frameCount = 0;
  readonly #settings: AnimationSettings;
  readonly #format: keyof typeof WRITERS;
  #writer: AnimationWriter;

  constructor(width: number, height: number, given: object | undefined) {
    for (const [name, side] of Object.entries({ width, height })) {
      if (!Number.isInteger(side) || side < 1)
        throw new RangeError(mustBe(`animation's ${name}`, "a whole number above 0", side));
    }
    checkSize("An animation", width, height);
    const options = new Options(toDictionary(given, "The options"), "this format of animation", true);
    this.#format = toEnum(options.value("format"), FORMATS, "The format", "gif");
    const repeat = checkInteger("repeat", options.value("repeat"), -1, MOST_REPEATS) ?? 0;
    this.#settings = {
      ...readSizeOptions(options, this.#format === "gif"),
      ...{ width, height },
      plays: repeat === 0 ? 0 : Math.max(repeat, 0) + 1,
      quality: this.#format === "webp" ? options.number("quality", 0, 1) : undefined,
    };
    options.finish();
    this.#writer = WRITERS[this.#format](this.#settings);
  }

  add(frame: unknown, given: object | undefined): void {
    const options = new Options(toDictionary(given, "The frame's options"), "an animation's frame", true);
    const delay = options.number("delay", 0, MOST_DELAY) ?? DEFAULT_DELAY;
    options.finish();
    if (!isImageData(frame) && !isImageSource(frame))
      throw new TypeError("A frame must be a canvas, an image or an ImageData");
    const bytes = plainBytesOf(frame);
    const picture = bytes ? undefined : pictureOf(frame);
    const [width, height] = [Math.ceil((picture ?? frame).width), Math.ceil((picture ?? frame).height)];
    const wanted = `${this.#settings.width}×${this.#settings.height}`;
    if (`${width}×${height}` !== wanted)
      throw new RangeError(`The frame is ${width}×${height}, but the animation is ${wanted}`);
    this.#writer.add(bytes ?? rgbaOfPicture(picture as Picture), delay);
    this.frameCount++;
  }

  finish(): Uint8Array<ArrayBuffer> {
    if (this.frameCount === 0) throw new Error("Cannot encode an animation with no frames");
    const file = this.#writer.finish();
    this.#writer = WRITERS[this.#format](this.#settings);
    this.frameCount = 0;
    return file;
  }
}
