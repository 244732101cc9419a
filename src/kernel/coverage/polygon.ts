import { Limit } from "../abi";
import { refuse } from "../host";
import { precision } from "../outline/chords";
import { cropOutline } from "../outline/crop";
import { addBorder, Border, clearBorders, fileBorder, fileBorders, firstBorder } from "./borders";
import { layOutCells } from "./cells";
import { buildChains, built, chainAt, yAt } from "./chains";
import { cutBorder, flushPieces } from "./pieces";
import { DENSE_SHIFT, resolveSamples, sampleBorder, startSampling } from "./sample";
import { sweepBand } from "./sweep";
import { untangle } from "./untangle";

/** The outline, as a source of coverage within a box. */
@unmanaged
export class PolygonSource {
  rule: i32;
  antialias: bool;
  top: i32;
  bottom: i32;

  cover<Painter>(left: i32, firstRow: i32, right: i32, endRow: i32): void {
    const top = this.top;
    const bottom = this.bottom;
    cropOutline(left, top, right, bottom);
    buildChains();
    if (built.chainCount === 0) return;
    let bandShift = layOutCells(right - left);
    const isExact = this.findBorders(left, top, right, bottom);
    if (!isExact) bandShift = 0;
    const rows = 1 << bandShift;
    const origin = bottom - top > rows ? top & -rows : top;
    fileBorders(origin, bandShift);
    for (let band = 0, y = origin; y < endRow; band++, y += rows) {
      if (firstBorder(band) === 0) continue;
      const bandBottom = min(y + rows, bottom);
      if (bandBottom <= firstRow) {
        passBand(band, bandBottom);
      } else {
        this.fillBand(band, left, y, bandBottom, isExact);
        sweepBand<Painter>(left, y, right, bandBottom, firstRow, endRow);
      }
    }
  }

  /** Returns whether the borders are untangled. If not, they are the whole chains, to be sampled. */
  private findBorders(left: i32, top: i32, right: i32, bottom: i32): bool {
    clearBorders(top, bottom);
    if (this.antialias) {
      if (untangle(this.rule, left, top, right, bottom)) return true;
      if (precision.isReference) refuse(Limit.Crossings);
      buildChains();
      clearBorders(top, bottom);
    }
    for (let index = 0; index < built.chainCount; index++) {
      const chain = chainAt(index);
      addBorder(chain.cursor, chain.step, yAt(chain.cursor), yAt(chain.bottom), chain.direction);
    }
    startSampling(right - left, this.antialias ? DENSE_SHIFT : 0, this.rule);
    return false;
  }

  private fillBand(band: i32, left: f64, top: f64, bottom: f64, isExact: bool): void {
    for (let next = firstBorder(band); next !== 0; ) {
      const border = changetype<Border>(next);
      next = border.next;
      const goesOn = border.bottom > bottom;
      if (isExact) cutBorder(border, left, top, goesOn ? bottom : border.bottom);
      else sampleBorder(border, left, top, goesOn ? bottom : border.bottom);
      if (goesOn) fileBorder(border, band + 1);
    }
    if (isExact) flushPieces();
    else resolveSamples(this.rule);
  }
}

/** Moves the borders on in the order that filling the band would, since the order of a sum of floats shows in it. */
function passBand(band: i32, bottom: f64): void {
  for (let next = firstBorder(band); next !== 0; ) {
    const border = changetype<Border>(next);
    next = border.next;
    border.top = bottom;
    if (border.bottom > bottom) fileBorder(border, band + 1);
  }
}
