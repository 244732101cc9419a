import { platform } from "../../platform/index.ts";
import { ByteReader } from "../bytes.ts";
import { orientedByExif } from "../orientation.ts";
import { profileFromCicp } from "../profile/cicp.ts";
import { type Profile, powerCurve, primariesToXyz, SRGB } from "../profile/profile.ts";
import { readIcc } from "../profile/read-icc.ts";
import { BAND_ROWS, ImageFault, pixelWords, type RasterSink, unlessDamaged } from "../raster.ts";
import { checkImageSize } from "../settings.ts";
import { ColorType, SIGNATURE } from "./chunks.ts";
import { type Chunks, readChunks } from "./read-chunks.ts";
import { rowExpander } from "./samples.ts";
import { unfilterColors, unfilterRows } from "./unfilter.ts";

const MAX_PROFILE_BYTES = 8 * 2 ** 20;
/** Pixel data past the last row is ignored up to this length. More than that is a decompression bomb. */
const MAX_SURPLUS_BYTES = 16 * 2 ** 20;

const LAYOUTS: Record<number, { channels: number; depths: number[] } | undefined> = {
  [ColorType.GREY]: { channels: 1, depths: [1, 2, 4, 8, 16] },
  [ColorType.RGB]: { channels: 3, depths: [8, 16] },
  [ColorType.INDEXED]: { channels: 1, depths: [1, 2, 4, 8] },
  [ColorType.GREY_ALPHA]: { channels: 2, depths: [8, 16] },
  [ColorType.RGBA]: { channels: 4, depths: [8, 16] },
};

/** Each pass's first column, first row, and steps across and down. */
const ONE_PASS = [[0, 0, 1, 1]];
const ADAM7_PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** Like browsers, this leaves the zlib checksum unchecked: each chunk has had its own. */
function inflate(stream: Uint8Array, maxLength: number, likelyLength: number): Uint8Array {
  try {
    return platform.inflate(stream.subarray(2), maxLength, likelyLength);
  } catch (error) {
    throw new ImageFault(`its compressed data is damaged (${(error as Error).message})`);
  }
}

function profileFromGamma(gamma: Uint8Array, chromaticities: Uint8Array | undefined): Profile | undefined {
  const exponent = 100_000 / new ByteReader(gamma).uint(4);
  if (exponent === Infinity) return undefined;
  const curve = powerCurve(exponent);
  // A gamma near 2.2 with nothing more said is how older programs spelled sRGB.
  if (chromaticities?.length !== 32) {
    return Math.abs(2.2 / exponent - 1) < 0.05 ? undefined : { curves: [curve, curve, curve], toXyz: SRGB.toXyz };
  }
  const reader = new ByteReader(chromaticities);
  const [whiteX, whiteY, ...primaries] = Array.from({ length: 8 }, () => reader.uint(4) / 100_000);
  return { curves: [curve, curve, curve], toXyz: primariesToXyz([...primaries, whiteX, whiteY]) };
}

/** The colour chunks in the standard's order of precedence. A damaged one gives way to the next. */
function readProfile(chunks: Chunks, isGrey: boolean): Profile | undefined {
  const from = (type: string, read: (body: Uint8Array) => Profile | undefined): Profile | undefined => {
    const body = chunks.get(type);
    return body && unlessDamaged(() => read(body));
  };
  return (
    from("cICP", profileFromCicp) ??
    from("iCCP", (body) =>
      readIcc(inflate(body.subarray(body.indexOf(0) + 2), MAX_PROFILE_BYTES, 4096), isGrey ? "grey" : "rgb"),
    ) ??
    from("sRGB", () => SRGB) ??
    from("gAMA", (body) => profileFromGamma(body, chunks.get("cHRM")))
  );
}

export function readHeader(file: Uint8Array) {
  const reader = new ByteReader(file, SIGNATURE.length);
  if (reader.uint(4) !== 13 || reader.text(4) !== "IHDR") throw new ImageFault("it does not start with a header chunk");
  const [width, height] = [reader.uint(4), reader.uint(4)];
  checkImageSize("PNG", width, height);
  const [depth, colorType, compression, filtering, interlace] = reader.bytes(5);
  const layout = LAYOUTS[colorType];
  if (!layout?.depths.includes(depth)) throw new ImageFault(`there is no colour type ${colorType} of ${depth} bits`);
  if (compression !== 0 || filtering !== 0 || interlace > 1) {
    throw new ImageFault("its compression, filter or interlace method is unknown");
  }
  return { width, height, depth, colorType, pixelBits: layout.channels * depth, isInterlaced: interlace === 1 };
}

/** The place of an animation's frame. */
export function readFrameArea(control: Uint8Array, imageWidth: number, imageHeight: number) {
  const reader = new ByteReader(control, 4);
  const [width, height, x, y] = Array.from({ length: 4 }, () => reader.uint(4));
  if (width === 0 || height === 0 || x + width > imageWidth || y + height > imageHeight) {
    throw new ImageFault("a frame lies outside the image");
  }
  return { x, y, width, height };
}

export function decodePng(file: Uint8Array, sink: RasterSink): void {
  const { width, height, depth, colorType, pixelBits, isInterlaced } = readHeader(file);
  const { chunks, stream, frameControl } = readChunks(file);
  const palette = chunks.get("PLTE");
  if (colorType === ColorType.INDEXED && !palette) throw new ImageFault("its palette is missing");

  const area = frameControl ? readFrameArea(frameControl, width, height) : { x: 0, y: 0, width, height };
  const passes = (isInterlaced ? ADAM7_PASSES : ONE_PASS).map(([left, top, across, down]) => {
    const columns = Math.ceil((area.width - left) / across);
    const rowBytes = Math.ceil((columns * pixelBits) / 8);
    const length = columns > 0 ? Math.ceil((area.height - top) / down) * (rowBytes + 1) : 0;
    return { left, top, across, down, columns, rowBytes, length };
  });
  const needed = passes.reduce((sum, pass) => sum + pass.length, 0);
  const rows = new ByteReader(inflate(stream, needed + MAX_SURPLUS_BYTES, needed));
  if (rows.remaining < needed) throw new ImageFault("its pixel data is cut short");

  const profile = readProfile(chunks, !(colorType & ColorType.RGB));
  const write = orientedByExif(sink, chunks.get("eXIf"))({ width, height, profile });
  const isPlainColor = colorType === ColorType.RGBA || (colorType === ColorType.RGB && !chunks.has("tRNS"));
  if (isPlainColor && depth === 8 && !isInterlaced) {
    unfilterColors(rows.bytes(needed), area.width, pixelBits / 8, (data, top) =>
      write({ width: area.width, height: data.length / (4 * area.width), data }, area.x, area.y + top),
    );
    return;
  }
  // Interlacing comes back to every row, so all of them must be held.
  const bandRows = isInterlaced ? area.height : Math.min(BAND_ROWS, area.height);
  const band = new Uint8Array(area.width * bandRows * 4);
  const out = pixelWords(band);
  const flush = (top: number, count: number): void =>
    write({ width: area.width, height: count, data: band.subarray(0, area.width * count * 4) }, area.x, area.y + top);
  const expand = rowExpander({ colorType, depth, palette, transparency: chunks.get("tRNS") });
  for (const { left, top, across, down, columns, rowBytes, length } of passes) {
    let y = top;
    unfilterRows(rows.bytes(length), rowBytes, Math.ceil(pixelBits / 8), (bytes, offset) => {
      if (y > 0 && y % bandRows === 0) flush(y - bandRows, bandRows);
      expand(bytes, offset, columns, out, (y % bandRows) * area.width + left, across);
      y += down;
    });
  }
  const lastRows = area.height % bandRows || bandRows;
  flush(area.height - lastRows, lastRows);
}
