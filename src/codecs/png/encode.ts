// Rows are filtered and compressed in bands that do not refer to each other. That lets threads share
// one image, and gives the same file however many of them do.
import type { Pixels } from "../../color/pixels.ts";
import { bigEndian, concat } from "../bytes.ts";
import { type EncodeOptions, PNG_FILTERS } from "../encode-options.ts";
import { ColorType, chunk, SIGNATURE } from "./chunks.ts";
import { compressBand, compressBandInBackground } from "./compress.ts";
import { type Band, isOpaque, RowFilter } from "./kernel.ts";
import { metadataChunks, ZLIB_HEADER } from "./metadata.ts";

/** Enough to keep a thread pool busy while the main thread filters. */
const MAX_BANDS_IN_FLIGHT = 8;
/** With this many bytes of snapshots waiting, a further image is compressed at once instead of joining them. */
const MAX_WAITING_BYTES = 128 * 2 ** 20;

/** A file being written. Bands are taken in order, and may come back compressed in any. */
class PngWriter {
  private readonly head: Uint8Array[];
  private readonly rows: RowFilter;
  private readonly body: Uint8Array[] = [];
  private bandCount = 0;

  constructor(pixels: Pixels<Uint8Array>, options: EncodeOptions) {
    const { filters = options.compressionLevel === 0 ? ["none"] : PNG_FILTERS } = options;
    const allowed = filters.reduce((bits, name) => bits | (1 << PNG_FILTERS.indexOf(name)), 0);
    const hasAlpha = !isOpaque(pixels.data);
    const format = [8, hasAlpha ? ColorType.RGBA : ColorType.RGB, 0, 0, 0];
    const header = chunk("IHDR", bigEndian(pixels.width, 4), bigEndian(pixels.height, 4), format);
    this.head = [header, ...metadataChunks(pixels.colorSpace, options)];
    this.rows = new RowFilter(pixels, hasAlpha ? 4 : 3, allowed);
  }

  get hasBands(): boolean {
    return !this.rows.isDone;
  }

  takeBand(): { band: Band; store(compressed: Uint8Array): void } {
    const index = this.bandCount++;
    const band = this.rows.nextBand();
    const store = (compressed: Uint8Array): void => {
      const trailer = band.isLast ? bigEndian(this.rows.adler, 4) : [];
      this.body[index] = chunk("IDAT", index === 0 ? ZLIB_HEADER : [], compressed, trailer);
    };
    return { band, store };
  }

  finish(): Uint8Array<ArrayBuffer> {
    return concat([SIGNATURE, ...this.head, ...this.body, chunk("IEND")]);
  }
}

export function encodePng(pixels: Pixels<Uint8Array>, options: EncodeOptions): Uint8Array<ArrayBuffer> {
  const writer = new PngWriter(pixels, options);
  while (writer.hasBands) {
    const { band, store } = writer.takeBand();
    store(compressBand(band, options.compressionLevel));
  }
  return writer.finish();
}

let waitingBytes = 0;
let freeSlots = MAX_BANDS_IN_FLIGHT;
const slotQueue: (() => void)[] = [];

async function takeSlot(): Promise<void> {
  if (freeSlots > 0) freeSlots--;
  else await new Promise<void>((resolve) => slotQueue.push(resolve));
}

function releaseSlot(): void {
  const next = slotQueue.shift();
  if (next) next();
  else freeSlots++;
}

async function compressInBackground(writer: PngWriter, level: number | undefined): Promise<void> {
  const bands: Promise<void>[] = [];
  while (writer.hasBands) {
    await takeSlot();
    const compress = async (): Promise<void> => {
      const { band, store } = writer.takeBand();
      store(await compressBandInBackground({ ...band, bytes: band.bytes.slice() }, level));
    };
    const compressed = compress().finally(releaseSlot);
    // A failure is reported below, and must not count as unhandled until then.
    compressed.catch(() => {});
    bands.push(compressed);
  }
  await Promise.all(bands);
}

/** `pixels` must stay as they are until the promise settles. */
export async function encodePngInBackground(
  pixels: Pixels<Uint8Array>,
  options: EncodeOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  if (waitingBytes > MAX_WAITING_BYTES) return encodePng(pixels, options);
  const writer = new PngWriter(pixels, options);
  waitingBytes += pixels.data.length;
  try {
    await compressInBackground(writer, options.compressionLevel);
    return writer.finish();
  } finally {
    waitingBytes -= pixels.data.length;
  }
}
