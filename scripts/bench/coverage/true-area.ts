export type Point = [x: number, y: number];
export type Disc = [x: number, y: number, radius: number];

/** An area that is known without a canvas: polygons and discs under one winding rule. */
export interface Region {
  polygons: Point[][];
  discs: Disc[];
  rule: "nonzero" | "evenodd";
}

const ROWS_PER_PIXEL = 512;

type Crossing = [x: number, direction: number];

/** Each row starts with one crossing that stands for all those left of the square, and has one at its right side. */
function findCrossings({ polygons, discs }: Region, size: number): Crossing[][] {
  const rows = Array.from({ length: size * ROWS_PER_PIXEL }, (): Crossing[] => [
    [0, 0],
    [size, 0],
  ]);
  const eachRow = (top: number, bottom: number, cross: (y: number) => Crossing[]): void => {
    const end = Math.min(bottom, size) * ROWS_PER_PIXEL;
    for (let row = Math.max(0, Math.ceil(top * ROWS_PER_PIXEL - 0.5)); row + 0.5 < end; row++) {
      for (const crossing of cross((row + 0.5) / ROWS_PER_PIXEL)) {
        if (crossing[0] <= 0) rows[row][0][1] += crossing[1];
        else if (crossing[0] < size) rows[row].push(crossing);
      }
    }
  };
  for (const polygon of polygons.filter((points) => points.some(([x]) => x > 0) && points.some(([x]) => x < size))) {
    for (const [i, [x0, y0]] of polygon.entries()) {
      const [x1, y1] = polygon[(i + 1) % polygon.length];
      eachRow(Math.min(y0, y1), Math.max(y0, y1), (y) => [[x0 + ((y - y0) * (x1 - x0)) / (y1 - y0), y1 < y0 ? 1 : -1]]);
    }
  }
  for (const [x, middle, radius] of discs.filter(([x, , radius]) => x > -radius && x < size + radius)) {
    eachRow(middle - radius, middle + radius, (y) => {
      const half = Math.sqrt(Math.max(0, radius ** 2 - (y - middle) ** 2));
      return [
        [x - half, 1],
        [x + half, -1],
      ];
    });
  }
  return rows;
}

/** The covered share of each pixel of a square, of 255, by a method no canvas uses: exact spans on 512 rows a pixel. */
export function trueArea(region: Region, size: number): Float64Array {
  const area = new Float64Array(size * size);
  for (const [row, crossings] of findCrossings(region, size).entries()) {
    const start = Math.floor(row / ROWS_PER_PIXEL) * size;
    let winding = 0;
    for (const [i, [left, direction]] of crossings.sort(([a], [b]) => a - b).entries()) {
      winding += direction;
      if (left === size || (region.rule === "evenodd" ? winding & 1 : winding) === 0) continue;
      const right = crossings[i + 1][0];
      for (let x = Math.floor(left); x < right; x++) {
        area[start + x] += ((Math.min(right, x + 1) - Math.max(left, x)) * 255) / ROWS_PER_PIXEL;
      }
    }
  }
  return area;
}
