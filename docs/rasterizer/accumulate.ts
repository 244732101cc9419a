// What kernel/coverage/{pieces,accumulate,sweep}.ts compute, one number at a time. ../rasterizer.md explains it.

export type Point = readonly [x: number, y: number];
export type Edge = readonly [from: Point, to: Point];

/** The part of an edge within one row. Its height is positive where the edge runs down. */
export interface Piece {
  readonly row: number;
  readonly left: number;
  readonly width: number;
  readonly height: number;
}

export const edgesOf = (polygon: readonly Point[]): Edge[] =>
  polygon.map((from, i) => [from, polygon[(i + 1) % polygon.length]]);

export function piecesOf([[x0, y0], [x1, y1]]: Edge): Piece[] {
  if (y0 === y1) return [];
  const xAt = (y: number): number => x0 + ((x1 - x0) * (y - y0)) / (y1 - y0);
  const [top, bottom] = y0 < y1 ? [y0, y1] : [y1, y0];
  const pieces: Piece[] = [];
  for (let row = Math.floor(top); row < bottom; row++) {
    const [from, to] = [Math.max(top, row), Math.min(bottom, row + 1)];
    const [left, right] = [Math.min(xAt(from), xAt(to)), Math.max(xAt(from), xAt(to))];
    pieces.push({ row, left, width: right - left, height: Math.sign(y1 - y0) * (to - from) });
  }
  return pieces;
}

/** A(x): the area between a piece and the upright line at x. */
function areaUpTo({ left, width, height }: Piece, x: number): number {
  if (x <= left) return 0;
  if (x < left + width) return (height * (x - left) ** 2) / (2 * width);
  return height * (x - left - width / 2);
}

function addPiece(cells: number[], piece: Piece): void {
  const last = Math.min(Math.floor(piece.left + piece.width) + 1, cells.length - 1);
  for (let c = Math.floor(piece.left); c <= last; c++) {
    cells[c] += areaUpTo(piece, c + 1) - 2 * areaUpTo(piece, c) + areaUpTo(piece, c - 1);
  }
}

function sweepRow(cells: number[]): number[] {
  let sum = 0;
  return cells.map((cell) => {
    sum += cell;
    return sum;
  });
}

/** The polygon lies within the rows and columns. */
export function cellsOf(polygon: readonly Point[], columns: number, rows: number): number[][] {
  const cells = Array.from({ length: rows }, () => new Array<number>(columns).fill(0));
  for (const piece of edgesOf(polygon).flatMap(piecesOf)) addPiece(cells[piece.row], piece);
  return cells;
}

/** Each pixel's mean winding number. Its size is the pixel's coverage, unless the polygon meets itself there. */
export function meanWindings(polygon: readonly Point[], columns: number, rows: number): number[][] {
  return cellsOf(polygon, columns, rows).map(sweepRow);
}
