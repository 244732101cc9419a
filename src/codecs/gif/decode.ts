import { ByteReader, concat } from "../bytes.ts";
import { ImageFault, packPixel, pixelWords, type Raster, unlessDamaged } from "../raster.ts";
import { checkImageSize } from "../settings.ts";
import { EXTENSION, FRAME, GRAPHIC_CONTROL, HAS_PALETTE, IS_INTERLACED, MAX_CODES, TRAILER } from "./format.ts";

/** Each pass's first row and step. */
const ONE_PASS = [[0, 1]];
const INTERLACED_PASSES = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

/** Joins a chain of blocks, as far as the file goes. */
export function readBlocks(reader: ByteReader): Uint8Array {
  const blocks: Uint8Array[] = [];
  while (reader.remaining > 0) {
    const length = reader.uint(1);
    if (length === 0) break;
    blocks.push(reader.bytes(Math.min(length, reader.remaining)));
  }
  return concat(blocks);
}

/** Indices past the end of the palette stay transparent. */
function readPalette(reader: ByteReader, flags: number): Uint32Array | undefined {
  if (!(flags & HAS_PALETTE)) return undefined;
  const rgb = reader.bytes(3 * (2 << (flags & 7)));
  return new Uint32Array(256).map((_, i) =>
    3 * i < rgb.length ? packPixel(rgb[3 * i], rgb[3 * i + 1], rgb[3 * i + 2], 255) : 0,
  );
}

/** Every string of LZW's dictionary already stands in the output, so an entry is just a place and a length. */
function expandLzw(data: Uint8Array, symbolBits: number, count: number): Uint8Array {
  if (symbolBits > 11) throw new ImageFault("its code size is impossible");
  if (count > data.length * MAX_CODES) throw new ImageFault("its pixel data is cut short");
  const out = new Uint8Array(count);
  const [starts, lengths] = [new Int32Array(MAX_CODES), new Int32Array(MAX_CODES)];
  const clear = 1 << symbolBits;
  let [codeBits, nextCode, lastLength] = [symbolBits + 1, clear + 2, 0];
  for (let written = 0, read = 0, bits = 0, bitCount = 0; written < count; ) {
    for (; bitCount < codeBits && read < data.length; bitCount += 8) bits |= data[read++] << bitCount;
    const code = bits & ((1 << codeBits) - 1);
    if (bitCount < codeBits || code === clear + 1) throw new ImageFault("its pixel data is cut short");
    bits >>= codeBits;
    bitCount -= codeBits;
    if (code === clear) {
      [codeBits, nextCode, lastLength] = [symbolBits + 1, clear + 2, 0];
      continue;
    }
    if (lastLength > 0 && nextCode < MAX_CODES) {
      starts[nextCode] = written - lastLength;
      lengths[nextCode++] = lastLength + 1;
      if (nextCode >= 1 << codeBits && nextCode < MAX_CODES) codeBits++;
    }
    if (code >= nextCode) throw new ImageFault("its compressed data is damaged");
    lastLength = code < clear ? 1 : Math.min(lengths[code], count - written);
    if (code < clear) out[written++] = code;
    else for (let from = starts[code], end = written + lastLength; written < end; ) out[written++] = out[from++];
  }
  return out;
}

/** Moves past the introducer of the first frame, and gives its transparent index. Nothing if there is no frame. */
function seekFirstFrame(reader: ByteReader): { transparent: number | undefined } | undefined {
  let transparent: number | undefined;
  for (let introducer = reader.uint(1); introducer !== FRAME; introducer = reader.uint(1)) {
    if (introducer === TRAILER) return undefined;
    if (introducer !== EXTENSION) continue;
    const label = reader.uint(1);
    const body = readBlocks(reader);
    if (label === GRAPHIC_CONTROL) transparent = body[0] & 1 ? body[3] : undefined;
  }
  return { transparent };
}

function blank(width: number, height: number): Raster {
  checkImageSize("GIF", width, height);
  return { width, height, data: new Uint8Array(width * height * 4) };
}

/** The first frame, on a transparent screen that is enlarged to hold it if need be. */
export function decodeGif(file: Uint8Array): Raster {
  const reader = new ByteReader(file, 6, "little-endian");
  const [screenWidth, screenHeight] = [reader.uint(2), reader.uint(2)];
  checkImageSize("GIF", screenWidth || 1, screenHeight || 1);
  const screenPalette = readPalette(reader, reader.bytes(3)[0]);
  const frame = seekFirstFrame(reader);
  if (!frame) return blank(screenWidth, screenHeight);
  const [left, top, columns, rows, flags] = [2, 2, 2, 2, 1].map((size) => reader.uint(size));
  const [width, height] = [Math.max(screenWidth, left + columns), Math.max(screenHeight, top + rows)];
  checkImageSize("GIF", width, height);
  const colors = readPalette(reader, flags) ?? screenPalette ?? new Uint32Array(256).fill(packPixel(0, 0, 0, 255));
  if (frame.transparent !== undefined) colors[frame.transparent] = 0;

  // Placeholders save bytes by leaving out all the pixel data, or some of it if they are a single pixel.
  const symbolBits = reader.remaining > 0 ? reader.uint(1) : 0;
  const compressed = readBlocks(reader);
  if (compressed.length === 0 && reader.remaining > 0) return blank(width, height);
  const expand = (): Uint8Array => expandLzw(compressed, symbolBits, columns * rows);
  const indices = width * height === 1 ? unlessDamaged(expand) : expand();
  if (!indices) return blank(width, height);
  const data = new Uint8Array(width * height * 4);
  const out = pixelWords(data);
  let from = 0;
  for (const [firstRow, step] of flags & IS_INTERLACED ? INTERLACED_PASSES : ONE_PASS) {
    for (let y = firstRow; y < rows; y += step) {
      for (let to = (top + y) * width + left, end = to + columns; to < end; to++) out[to] = colors[indices[from++]];
    }
  }
  return { width, height, data };
}
