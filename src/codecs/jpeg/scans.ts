import type { ColorModel } from "../../kernel/jpeg/abi.ts";
import { platform } from "../../platform/index.ts";
import { BAND_ROWS, ImageFault, type PartWriter } from "../raster.ts";
import type { Frame } from "./frame.ts";
import { type JpegKernel, scanRowsOf, unitsOf } from "./kernel.ts";
import type { JpegReader, Scan } from "./reader.ts";
import { Workspace } from "./workspace.ts";

/** How much of a sequential picture may be lost with the end of its file. One row of units always may. */
const MOST_LOST = 1 / 4;

/** Runs all the scans of a file through the kernel, which then holds the whole picture. */
export class ScanDecoder {
  readonly workspace: Workspace;
  /** For each component that a scan has begun, how many low bits of each coefficient are yet to come. */
  private readonly unknownBits = new Map<number, Uint8Array>();
  readonly quantizers: (readonly number[])[] = [];
  /** The unit in which a sequential file ends. */
  private cut: { left: number; top: number; bottom: number } | undefined;

  /** Of a progressive file, the coefficients alone can be kept. */
  constructor(
    private readonly kernel: JpegKernel,
    private readonly frame: Frame,
    private readonly reader: JpegReader,
    keeps: "samples" | "coefficients",
  ) {
    const { rows } = unitsOf(frame);
    const room = { samples: keeps === "samples" ? rows : 0, blocks: frame.isProgressive ? rows : 0 };
    this.workspace = new Workspace(kernel, frame, room, reader.bytes.source);
  }

  /** Stops as soon as the picture is whole, so that nothing after it matters, not even the end marker. */
  readFrom(first: Scan): void {
    let next: Scan | "ended" | "cut short" = first;
    while (typeof next !== "string")
      next = !this.read(next) ? "cut short" : this.lacksAtMost(0) ? "ended" : this.reader.nextScan();
    if (next === "cut short") this.acceptCutShort();
    else if (!this.hasPicture) throw new ImageFault("its pixel data is missing");
  }

  /** Whether every component has had a scan. */
  private get hasPicture(): boolean {
    return this.unknownBits.size === this.frame.components.length;
  }

  private lacksAtMost(bits: number): boolean {
    return this.hasPicture && [...this.unknownBits.values()].every((counts) => counts.every((count) => count <= bits));
  }

  /** If so little is lost that browsers' way of showing the file is of use. */
  private acceptCutShort(): void {
    const { width, height, isProgressive } = this.frame;
    if (!(isProgressive ? this.lacksAtMost(1) : this.cut)) throw new ImageFault("the file is cut short");
    const loss = isProgressive ? "it lacks its finest detail" : "its last pixels are transparent";
    platform.warn(`A JPEG image of ${width}×${height} pixels is cut short, so ${loss}`);
  }

  /** False if the file ends first. */
  private read(scan: Scan): boolean {
    const { frame, reader, workspace } = this;
    const indices = scan.components.map(({ index }) => index);
    for (const { index, quantizers } of scan.components) {
      this.quantizers[index] = quantizers;
      if (!this.unknownBits.has(index)) this.unknownBits.set(index, new Uint8Array(64).fill(16));
    }
    workspace.startScan(scan, reader.bytes.position);
    for (let row = 0, rows = scanRowsOf(frame, indices); row < rows; row++) {
      const column = this.kernel.readRow(row);
      if (column < 0) continue;
      if (!frame.isProgressive && indices.length === frame.components.length) this.noteCut(column, row);
      return false;
    }
    for (const index of indices) this.unknownBits.get(index)?.fill(scan.shift, scan.first, scan.last + 1);
    reader.bytes.position = workspace.scanEnd;
    return true;
  }

  private noteCut(column: number, row: number): void {
    const { height } = this.frame;
    const { mostAcross, mostDown } = unitsOf(this.frame);
    const top = row * 8 * mostDown;
    if (height - top > Math.max(8 * mostDown, MOST_LOST * height)) return;
    this.cut = { left: column * 8 * mostAcross, top, bottom: top + 8 * mostDown };
  }

  /** What the file does not reach is transparent. */
  private clearLostPixels(band: Uint8Array, bandTop: number): void {
    if (!this.cut) return;
    const { left, top, bottom } = this.cut;
    const stride = this.frame.width * 4;
    for (let y = bandTop, at = 0; at < band.length; y++, at += stride) {
      if (y >= top) band.fill(0, at + (y < bottom ? left * 4 : 0), at + stride);
    }
  }

  writePixels(model: ColorModel, write: PartWriter): void {
    const { height, isProgressive, components } = this.frame;
    if (isProgressive) for (const index of components.keys()) this.kernel.transformStoredBlocks(index);
    for (let top = 0; top < height; top += BAND_ROWS) {
      const band = this.workspace.pixels(model, top, Math.min(BAND_ROWS, height - top));
      this.clearLostPixels(band.data, top);
      write(band, 0, top);
    }
  }
}
