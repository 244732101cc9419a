// A JPEG from which any rows can be decoded by themselves, at full size or at a half, a quarter or an eighth.
//
// One pass over the data checks it and leaves a bookmark before each row of units. That pass has every block's mean at
// hand, which is the picture at an eighth. A progressive file has no place where a row starts, so its coefficients
// are first written out again as one sequential scan, which takes a small part of the memory that its pixels would.
import { Bookmark, type ColorModel } from "../../kernel/jpeg/abi.ts";
import { concat } from "../bytes.ts";
import { type Turn, turnOfExif } from "../orientation.ts";
import { BAND_ROWS, type PartWriter } from "../raster.ts";
import { Tokenizer, tableOf, writeScan } from "./entropy.ts";
import type { Frame } from "./frame.ts";
import { colorModelOf } from "./header.ts";
import { AC_SLOTS, canReduce, type JpegKernel, type Reduction, unitsOf, withKernel } from "./kernel.ts";
import { JpegReader, type Scan } from "./reader.ts";
import { ScanDecoder } from "./scans.ts";
import { Workspace } from "./workspace.ts";

/** Upsampling looks one row beyond a unit. */
const KEPT_UNIT_ROWS = 2;
/** Enough past a bookmark for the rest of its byte, or for a marker. */
const SLACK_BYTES = 8;

/** Plain data, which can go to another thread. Sizes and rows are as stored, before any turn. */
export interface IndexedJpeg {
  readonly frame: Frame;
  readonly model: ColorModel;
  readonly turn: Turn;
  readonly icc: Uint8Array;
  readonly scan: Scan;
  /** The scan's data. Of a sequential file, a view of it. */
  readonly data: Uint8Array;
  /** One before each row of units, and one at the end. */
  readonly bookmarks: Int32Array;
  /** RGBA in the file's own colours. Nothing if its sampling allows no reduction. */
  readonly eighth: Uint8Array | undefined;
}

const bookmarkIn = (kernel: JpegKernel, { spare }: Workspace): Int32Array =>
  new Int32Array(kernel.memory.buffer, spare, Bookmark.Length);

function asSequential(
  kernel: JpegKernel,
  frame: Frame,
  reader: JpegReader,
  first: Scan,
): Pick<IndexedJpeg, "scan" | "data"> {
  const scans = new ScanDecoder(kernel, frame, reader, "coefficients");
  scans.readFrom(first);
  const band = { components: [...frame.components.keys()], first: 0, last: 63 };
  const { huffman, data } = writeScan(kernel, [new Tokenizer(kernel, frame, band, scans.workspace.end).takeAllRows()]);
  const components = scans.quantizers.map((quantizers, index) => ({
    index,
    dcSlot: tableOf(index),
    acSlot: AC_SLOTS + tableOf(index),
    quantizers,
  }));
  return { scan: { ...band, components, huffman, restartInterval: 0, shift: 0, isRefining: false }, data };
}

/**
 * Nothing for a picture of fewer than `leastPixels`, or for a sequential file that is cut short or has a scan for each
 * component. Those are decoded whole.
 */
export function indexJpeg(file: Uint8Array, leastPixels: number): IndexedJpeg | undefined {
  const reader = new JpegReader(file);
  const { frame, scan: first } = reader.firstScan();
  if (frame.width * frame.height < leastPixels) return undefined;
  if (!frame.isProgressive && first.components.length < frame.components.length) return undefined;
  return withKernel((kernel) => {
    const { scan, data } = frame.isProgressive
      ? asSequential(kernel, frame, reader, first)
      : { scan: first, data: file.subarray(reader.bytes.position) };
    const { metadata } = reader;
    const model = colorModelOf(frame, metadata);
    const { rows, mostDown } = unitsOf(frame);
    const [stride, height] = [4 * Math.ceil(frame.width / 8), Math.ceil(frame.height / 8)];
    const eighth = canReduce(frame) ? new Uint8Array(stride * height) : undefined;
    const bookmarks = new Int32Array((rows + 1) * Bookmark.Length);
    const workspace = new Workspace(kernel, frame, { samples: 1, reduction: 8 }, data);
    const bookmark = bookmarkIn(kernel, workspace);
    workspace.startScan(scan, 0);
    for (let row = 0, top = 0; row < rows; row++, top += mostDown) {
      if (kernel.readRow(row) >= 0) return undefined;
      eighth?.set(workspace.pixels(model, top, Math.min(mostDown, height - top)).data, top * stride);
      kernel.writeBookmark(workspace.spare);
      bookmarks.set(bookmark, (row + 1) * Bookmark.Length);
    }
    const icc = concat(metadata.iccParts.filter(Boolean));
    return { frame, model, turn: turnOfExif(metadata.exif), icc, scan, data, bookmarks, eighth };
  });
}

/** Gives `write` the rows from `top` up to `bottom` of the picture at 1 / `reduction` of its size, rounded up. */
export function decodeRows(
  jpeg: IndexedJpeg,
  reduction: Reduction,
  top: number,
  bottom: number,
  write: PartWriter,
): void {
  const { frame, model, scan, data, bookmarks, eighth } = jpeg;
  if (reduction === 8 && eighth) {
    const width = Math.ceil(frame.width / 8);
    write({ width, height: bottom - top, data: eighth.slice(4 * width * top, 4 * width * bottom) }, 0, top);
    return;
  }
  const { rows, mostDown } = unitsOf(frame);
  const unitHeight = (8 * mostDown) / reduction;
  const reach = reduction === 1 && mostDown > 1 ? 1 : 0;
  const firstRow = Math.floor(Math.max(top - reach, 0) / unitHeight);
  const endRow = Math.min(Math.ceil((bottom + reach) / unitHeight), rows);
  const [start, end] = [firstRow, endRow].map((row) =>
    bookmarks.subarray(row * Bookmark.Length, (row + 1) * Bookmark.Length),
  );
  const bytes = data.subarray(start[Bookmark.Byte], end[Bookmark.Byte] + SLACK_BYTES);
  withKernel((kernel) => {
    const workspace = new Workspace(kernel, frame, { samples: KEPT_UNIT_ROWS, reduction }, bytes);
    workspace.startScan(scan, 0);
    bookmarkIn(kernel, workspace).set(start);
    kernel.resumeScan(workspace.spare);
    for (let row = firstRow, y = top; row < endRow; row++) {
      kernel.readRow(row);
      const ready = row + 1 === endRow ? bottom : Math.min((row + 1) * unitHeight - reach, bottom);
      while (y < ready) {
        const band = workspace.pixels(model, y, Math.min(ready - y, BAND_ROWS));
        write(band, 0, y);
        y += band.height;
      }
    }
  });
}
