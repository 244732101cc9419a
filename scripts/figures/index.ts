// Draws the figures of docs/rasterizer.md with the built package.
import { writeFileSync } from "node:fs";
import { cellsOf, type Edge, edgesOf, meanWindings, type Point } from "../../docs/rasterizer/accumulate.ts";
import { COLORS, configureFonts, figureOf, levelsOf, type Panel, pathOf } from "./panel.ts";
import { LOOP, outlineOfStroke, TRIANGLE } from "./shapes.ts";

const colorOf = ([from, to]: Edge): string => (to[1] > from[1] ? COLORS.enter : COLORS.leave);

function drawChains(panel: Panel, polygon: readonly Point[]): void {
  panel.fill(pathOf(polygon), COLORS.twice);
  panel.fill(pathOf(polygon), COLORS.inside, "evenodd");
  panel.grid();
  for (const edge of edgesOf(polygon)) panel.arrow(edge, colorOf(edge));
}

/** Its start, and each place where it passes from one row to the next. */
function cutsOf([[x0, y0], [x1, y1]]: Edge): Point[] {
  const cuts: Point[] = [[x0, y0]];
  for (let y = Math.ceil(Math.min(y0, y1)); y < Math.max(y0, y1); y++) {
    cuts.push([x0 + ((x1 - x0) * (y - y0)) / (y1 - y0), y]);
  }
  return cuts;
}

function triangle(): Buffer {
  const { columns, rows, corners } = TRIANGLE;
  const path = pathOf(corners);
  return figureOf(columns, rows, {
    "1. Two chains: down (blue) and up (orange)": (panel) => drawChains(panel, corners),
    "2. Pieces, each within one row": (panel) => {
      panel.fill(path, COLORS.inside);
      panel.grid();
      for (const edge of edgesOf(corners)) panel.stroke(pathOf(edge, false), colorOf(edge), 2);
      for (const cut of edgesOf(corners).flatMap(cutsOf)) panel.dot(cut, COLORS.ink, 3.5);
    },
    "3. Cells: the change from the pixel before": (panel) => {
      panel.fill(path, COLORS.inside);
      panel.grid();
      for (const [y, row] of cellsOf(corners, columns, rows).entries()) {
        for (const [x, cell] of row.entries()) {
          const level = Math.round(255 * cell);
          if (level !== 0) panel.label(`${level}`, [x + 0.5, y + 0.5], level > 0 ? COLORS.enter : COLORS.leave);
        }
      }
    },
    "4. Coverage: each row's running sum": (panel) => panel.pixels(levelsOf(columns, rows, (ctx) => ctx.fill(path))),
  });
}

function stroke(): Buffer {
  const { columns, rows, vertices, lineWidth } = LOOP;
  const outline = outlineOfStroke(vertices, lineWidth);
  const exact = levelsOf(columns, rows, (ctx) => Object.assign(ctx, { lineWidth }).stroke(pathOf(vertices, false)));
  const summed = meanWindings(outline, columns, rows).map((row) =>
    row.map((winding) => Math.round(255 * Math.min(Math.abs(winding), 1))),
  );
  const markWrongPixels = (panel: Panel): void => {
    for (const [y, row] of summed.entries()) {
      for (const [x, level] of row.entries()) {
        if (Math.abs(level - exact[y][x]) > 1) panel.frame(x, y, COLORS.leave);
      }
    }
  };
  return figureOf(columns, rows, {
    "1. The outline, which winds twice round the crossing": (panel) => drawChains(panel, outline),
    "2. Summed as it is: too dark at the crossing": (panel) => {
      panel.pixels(summed);
      markWrongPixels(panel);
    },
    "3. The borders that untangling leaves": (panel) => {
      panel.fill(pathOf(outline), COLORS.inside);
      panel.grid();
      panel.stroke(pathOf(outline).simplify(), COLORS.ink, 2);
    },
    "4. Their sum: the true areas": (panel) => {
      panel.pixels(exact);
      markWrongPixels(panel);
    },
  });
}

configureFonts({ systemFonts: false });
writeFileSync("docs/rasterizer/triangle.png", triangle());
writeFileSync("docs/rasterizer/stroke.png", stroke());
