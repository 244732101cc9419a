// Natural Earth's countries. Projecting them takes longer than drawing, and is done once.
import type * as D3 from "d3-geo";
import type * as TopoJson from "topojson-client";
import { type Context, importHere, requireHere } from "../libraries.ts";
import { randomHue, sheet } from "./sheet.ts";

const [MOVE, LINE, CLOSE] = [0, 1, 2];

const topoJson = (): typeof TopoJson => requireHere("topojson-client");

/** Resolves to a function that makes the shape a context's path. */
async function project(shape: D3.GeoPermissibleObjects, width: number, height: number) {
  const { geoNaturalEarth1, geoPath } = await importHere<typeof D3>("d3-geo");
  const calls: number[] = [];
  geoPath(geoNaturalEarth1().fitSize([width, height], { type: "Sphere" }), {
    moveTo: (x, y) => calls.push(MOVE, x, y),
    lineTo: (x, y) => calls.push(LINE, x, y),
    closePath: () => calls.push(CLOSE, 0, 0),
    beginPath() {},
    arc() {},
  })(shape);
  return (ctx: Context): void => {
    ctx.beginPath();
    for (let i = 0; i < calls.length; i += 3) {
      if (calls[i] === MOVE) ctx.moveTo(calls[i + 1], calls[i + 2]);
      else if (calls[i] === LINE) ctx.lineTo(calls[i + 1], calls[i + 2]);
      else ctx.closePath();
    }
  };
}

/** At 1:50m, about 100,000 points. */
export const choropleth = sheet(1200, 630, async () => {
  const atlas = requireHere("world-atlas/countries-50m.json");
  const shapes: never[] = atlas.objects.countries.geometries;
  const countries = await Promise.all(shapes.map((shape) => project(topoJson().feature(atlas, shape), 1200, 630)));
  return (ctx, random) => {
    ctx.lineJoin = "round";
    for (const trace of countries) {
      trace(ctx);
      ctx.fillStyle = randomHue(random);
      ctx.fill();
      ctx.stroke();
    }
  };
});

/** At 1:10m, with far more points than pixels. */
export const borders = sheet(1600, 840, async () => {
  const atlas = requireHere("world-atlas/countries-10m.json");
  const trace = await project(topoJson().mesh(atlas, atlas.objects.countries), 1600, 840);
  return (ctx, random) => {
    ctx.translate(random(), random());
    ctx.lineWidth = 1.5;
    trace(ctx);
    ctx.stroke();
  };
});

/** The same countries as one filled path. */
export const filledCoast = sheet(1400, 740, async () => {
  const atlas = requireHere("world-atlas/countries-10m.json");
  const trace = await project(topoJson().feature(atlas, atlas.objects.countries), 1400, 740);
  return (ctx, random) => {
    ctx.translate(random(), random());
    trace(ctx);
    ctx.fill();
  };
});
