// What programs draw, most of it through the libraries that they draw it with.
import { once } from "../../../src/support/once.ts";
import { type Context, type Library, requireHere } from "../libraries.ts";
import { BY_PATCH } from "../pictures.ts";
import { type Random, randomColor } from "../random.ts";
import { pdfPage } from "./pdf-page.ts";
import { makePhoto } from "./photo.ts";
import type { Draw, Scene } from "./scene.ts";
import { disc, TAU } from "./shapes.ts";

type PathCall = [x: number, y: number, isMove: boolean] | "close";

/** Natural Earth's countries at 1:50m, about 100,000 points. Projecting them takes longer than drawing: it is done once. */
const projectWorld = once(async () => {
  const { geoGraticule10, geoNaturalEarth1, geoPath } = await import("d3-geo");
  const { feature } = await import("topojson-client");
  const atlas = requireHere("world-atlas/countries-50m.json");
  const projection = geoNaturalEarth1().fitSize([2000, 1040], { type: "Sphere" });
  const project = (shape: Parameters<ReturnType<typeof geoPath>>[0]): PathCall[] => {
    const calls: PathCall[] = [];
    geoPath(projection, {
      moveTo: (x, y) => calls.push([x, y, true]),
      lineTo: (x, y) => calls.push([x, y, false]),
      closePath: () => calls.push("close"),
      beginPath() {},
      arc() {},
    })(shape);
    return calls;
  };
  const countries: PathCall[][] = atlas.objects.countries.geometries.map((shape: never) =>
    project(feature(atlas, shape)),
  );
  return { sea: project({ type: "Sphere" }), graticule: project(geoGraticule10()), countries };
});

function trace(ctx: Context, calls: PathCall[]): void {
  ctx.beginPath();
  for (const call of calls) {
    if (call === "close") ctx.closePath();
    else if (call[2]) ctx.moveTo(call[0], call[1]);
    else ctx.lineTo(call[0], call[1]);
  }
}

async function prepareWorldMap(): Promise<Draw> {
  const { sea, graticule, countries } = await projectWorld();
  return (ctx, random) => {
    ctx.translate(random(), random());
    Object.assign(ctx, { fillStyle: "#d6e8f5", strokeStyle: "#9db8cc", lineWidth: 0.5, lineJoin: "round" });
    trace(ctx, sea);
    ctx.fill();
    trace(ctx, graticule);
    ctx.stroke();
    Object.assign(ctx, { strokeStyle: "#333", lineWidth: 0.75 });
    for (const country of countries) {
      ctx.fillStyle = randomColor(random, 1);
      trace(ctx, country);
      ctx.fill();
      ctx.stroke();
    }
  };
}

/** Like an engraving or the PostScript tiger: outlined petals, hatched with curves from 0.3 to 1.5 pixels wide. */
function artwork(ctx: Context, random: Random): void {
  ctx.fillStyle = "#fbf6ea";
  ctx.fillRect(0, 0, 1400, 1400);
  ctx.lineCap = "round";
  for (let petal = 0; petal < 400; petal++) {
    const [length, girth] = [70 + random() * 150, 20 + random() * 40];
    ctx.save();
    ctx.translate(100 + random() * 1200, 100 + random() * 1200);
    ctx.rotate(random() * TAU);
    ctx.beginPath();
    ctx.moveTo(0, 0);
    ctx.bezierCurveTo(length * 0.2, -girth, length * 0.7, -girth, length, 0);
    ctx.bezierCurveTo(length * 0.7, girth, length * 0.2, girth, 0, 0);
    ctx.closePath();
    ctx.fillStyle = randomColor(random, 0.85);
    ctx.fill();
    ctx.strokeStyle = "#2b1d0e";
    ctx.stroke();
    for (let vein = 0; vein < 24; vein++) {
      const bulge = girth * (vein / 12 - 1);
      ctx.lineWidth = 0.3 + random() * 1.2;
      ctx.beginPath();
      ctx.moveTo(length * 0.05, bulge * 0.2);
      ctx.bezierCurveTo(length * 0.2, bulge, length * 0.4, bulge * 0.7, length * 0.55, bulge * 0.7);
      ctx.quadraticCurveTo(length * 0.7, bulge * 0.7, length * (0.75 + random() * 0.2), bulge * 0.3);
      ctx.stroke();
    }
    ctx.restore();
  }
}

async function prepareChart(): Promise<Draw> {
  const { Chart } = await import("chart.js/auto");
  Chart.defaults.font.family = "Bench";
  return (ctx, random) => {
    if (!ctx.canvas) throw new Error("Chart.js needs ctx.canvas");
    const labels = Array.from({ length: 60 }, (_, i) => `Week ${i + 1}`);
    const series = (label: string, base: number) => ({
      label,
      data: labels.map(() => base + random() * 40),
      borderColor: randomColor(random, 1),
      backgroundColor: randomColor(random, 0.4),
    });
    const lines = [50, 90, 130].map((base) => ({ ...series(`From ${base}`, base), tension: 0.4, fill: base === 50 }));
    const chart = new Chart(ctx as never, {
      type: "line",
      data: { labels, datasets: [{ type: "bar" as never, ...series("Orders", 5) }, ...lines] },
      options: { responsive: false, animation: false, plugins: { title: { display: true, text: "Orders by week" } } },
    });
    // Chart.js keeps a chart until its `destroy`, which would clear the canvas.
    delete Chart.instances[chart.id];
  };
}

const twelveMegapixels = once(() => makePhoto(4000, 3000));

function prepareThumbnail(library: Library): Draw {
  const file = twelveMegapixels();
  return async (ctx) => {
    const photo = await library.decode(file);
    // node-canvas has its own name for it.
    Object.assign(ctx, { imageSmoothingQuality: "high", patternQuality: "good" });
    ctx.drawImage(photo, 0, 0, 400, 300);
    library.release?.(photo);
  };
}

/** 2,500 icons of 24×24, each drawn on a canvas of its own, read, and put on one sheet. */
function tinyCanvases(sheet: Context, random: Random, library: Library): void {
  for (let i = 0; i < 2500; i++) {
    const ctx = library.createContext(24, 24);
    ctx.fillStyle = randomColor(random, 1);
    ctx.fillRect(0, 0, 24, 24);
    ctx.fillStyle = randomColor(random, 0.8);
    disc(ctx, 12, 12, 4 + random() * 7);
    ctx.fill();
    ctx.beginPath();
    for (let corner = 0; corner < 3; corner++) ctx.lineTo(random() * 24, random() * 24);
    ctx.fillStyle = "#fff";
    ctx.fill();
    sheet.putImageData(ctx.getImageData(0, 0, 24, 24), (i % 50) * 24, Math.floor(i / 50) * 24);
    library.release?.(ctx);
  }
}

export const REAL_SCENES: Record<string, Scene> = {
  "world-map": { width: 2001, height: 1041, prepare: prepareWorldMap },
  artwork: { width: 1400, height: 1400, tolerance: BY_PATCH, prepare: () => artwork },
  "chart.js": { width: 1200, height: 630, tolerance: BY_PATCH, prepare: prepareChart },
  thumbnail: { width: 400, height: 300, file: "image/jpeg", prepare: prepareThumbnail },
  "tiny-canvases": {
    width: 1200,
    height: 1200,
    prepare: (library) => (ctx, random) => tinyCanvases(ctx, random, library),
  },
  // Last, because pdf.js replaces built-ins such as Array.prototype.push with slower polyfills.
  "pdf.js": pdfPage,
};
