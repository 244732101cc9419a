// How glyphs stand in a vertical line. Our build of HarfBuzz does not read these tables.
import type { Reader } from "./reader.ts";
import type { Tables } from "./sfnt.ts";

/** In font units. */
export interface VerticalMetrics {
  readonly advance: number;
  /** How far the top of the glyph's cell is above its baseline. */
  readonly origin: number;
}

function originIn(vorg: Reader, id: number): number {
  for (let [low, high] = [0, vorg.at(6).uint16()]; low < high; ) {
    const middle = (low + high) >> 1;
    const entry = vorg.at(8 + 4 * middle);
    const found = entry.uint16();
    if (found === id) return entry.int16();
    [low, high] = found < id ? [middle + 1, high] : [low, middle];
  }
  return vorg.at(4).int16();
}

/** `top` is that of the glyph's ink. Undefined for a font that has none. */
export function readVerticalMetrics(tables: Tables, id: number, top: number): VerticalMetrics | undefined {
  const count = tables.optional("vhea", (vhea) => vhea.at(34).uint16());
  if (!count) return undefined;
  return tables.optional("vmtx", (vmtx) => {
    // The glyphs past `count` have the last advance, and only a bearing each.
    const advance = vmtx.at(4 * Math.min(id, count - 1)).uint16();
    const bearing = vmtx.at(id < count ? 4 * id + 2 : 2 * (count + id)).int16();
    return { advance, origin: tables.optional("VORG", (vorg) => originIn(vorg, id)) ?? top + bearing };
  });
}
