// Pictures of a few enlarged pixels, side by side.
import { createRequire } from "node:module";
import type { Edge, Point } from "../../docs/rasterizer/accumulate.ts";
import type * as Library from "../../src/index.ts";

export const { configureFonts, createCanvas, Path2D }: typeof Library = createRequire(import.meta.url)("exact-canvas");

type Context = Library.CanvasRenderingContext2D;

export const COLORS = {
  ink: "#1f2933",
  grid: "#c5ccd3",
  inside: "#e4e9ee",
  twice: "#8794a1",
  enter: "#1d6fd1",
  leave: "#d9480f",
};

const PANEL_WIDTH = 396;
const GAP = 24;
const TITLE_HEIGHT = 26;

export function pathOf(points: readonly Point[], isClosed = true): Library.Path2D {
  return new Path2D(`M${points.join("L")}${isClosed ? "Z" : ""}`);
}

const squareAt = (x: number, y: number): Library.Path2D => new Path2D(`M${x},${y}h1v1h-1z`);

/** Each pixel's coverage, from 0 to 255, as the kernel gives it. */
export function levelsOf(columns: number, rows: number, draw: (ctx: Context) => void): number[][] {
  const ctx = createCanvas(columns, rows).getContext("2d");
  draw(ctx);
  return Array.from({ length: rows }, (_, y) =>
    [...ctx.getImageData(0, y, columns, 1).data].filter((_, i) => i % 4 === 3),
  );
}

/** Places are in the enlarged pixels, and thicknesses in the picture's own. */
export class Panel {
  constructor(
    private readonly ctx: Context,
    private readonly columns: number,
    private readonly rows: number,
  ) {}

  private get zoom(): number {
    return PANEL_WIDTH / this.columns;
  }

  private enlarged(path: Library.Path2D): Library.Path2D {
    const enlarged = new Path2D();
    enlarged.addPath(path, { a: this.zoom, d: this.zoom });
    return enlarged;
  }

  fill(path: Library.Path2D, color: string, rule: "nonzero" | "evenodd" = "nonzero"): void {
    this.ctx.fillStyle = color;
    this.ctx.fill(this.enlarged(path), rule);
  }

  stroke(path: Library.Path2D, color: string, lineWidth: number): void {
    Object.assign(this.ctx, { strokeStyle: color, lineWidth, lineJoin: "round", lineCap: "round" });
    this.ctx.stroke(this.enlarged(path));
  }

  grid(): void {
    const { ctx, zoom } = this;
    ctx.fillStyle = COLORS.grid;
    for (let x = 0; x <= this.columns; x++) ctx.fillRect(x * zoom, 0, 1, this.rows * zoom + 1);
    for (let y = 0; y <= this.rows; y++) ctx.fillRect(0, y * zoom, this.columns * zoom, 1);
  }

  frame(x: number, y: number, color: string): void {
    this.stroke(squareAt(x, y), color, 2.5);
  }

  dot([x, y]: Point, color: string, radius: number): void {
    const { ctx, zoom } = this;
    ctx.fillStyle = color;
    ctx.beginPath();
    ctx.arc(x * zoom, y * zoom, radius, 0, 2 * Math.PI);
    ctx.fill();
  }

  /** The head is a third of the way along, clear of a crossing in the middle. */
  arrow([[x0, y0], [x1, y1]]: Edge, color: string): void {
    const { ctx, zoom } = this;
    this.stroke(new Path2D(`M${x0},${y0}L${x1},${y1}`), color, 2);
    ctx.save();
    ctx.translate(((2 * x0 + x1) / 3) * zoom, ((2 * y0 + y1) / 3) * zoom);
    ctx.rotate(Math.atan2(y1 - y0, x1 - x0));
    ctx.fillStyle = color;
    ctx.fill(new Path2D("M6 0L-5 5V-5Z"));
    ctx.restore();
  }

  label(text: string, [x, y]: Point, color = COLORS.ink): void {
    Object.assign(this.ctx, { fillStyle: color, font: "13px sans-serif", textAlign: "center", textBaseline: "middle" });
    this.ctx.fillText(text.replace("-", "−"), x * this.zoom, y * this.zoom + 1);
  }

  /** Black at each level, with the level's number. */
  pixels(levels: number[][]): void {
    for (const [y, row] of levels.entries()) {
      for (const [x, level] of row.entries()) {
        this.fill(squareAt(x, y), `rgb(0 0 0 / ${level / 255})`);
        if (level > 0) this.label(`${level}`, [x + 0.5, y + 0.5], level > 120 ? "white" : "black");
      }
    }
    this.grid();
  }
}

/** A PNG file of panels, two to a row, by their titles. */
export function figureOf(columns: number, rows: number, panels: Record<string, (panel: Panel) => void>): Buffer {
  const [stepX, stepY] = [PANEL_WIDTH + GAP, TITLE_HEIGHT + (PANEL_WIDTH / columns) * rows + GAP];
  const canvas = createCanvas(2 * stepX, Math.ceil(Object.keys(panels).length / 2) * stepY);
  const ctx = canvas.getContext("2d");
  ctx.fillStyle = "white";
  ctx.fillRect(0, 0, canvas.width, canvas.height);
  for (const [i, [title, draw]] of Object.entries(panels).entries()) {
    ctx.save();
    ctx.translate((i % 2) * stepX + GAP / 2, Math.floor(i / 2) * stepY + GAP / 2 + TITLE_HEIGHT);
    Object.assign(ctx, { fillStyle: COLORS.ink, font: "bold 15px sans-serif" });
    ctx.fillText(title, 0, -9);
    draw(new Panel(ctx, columns, rows));
    ctx.restore();
  }
  return canvas.toBuffer("image/png", { compressionLevel: 9 });
}
