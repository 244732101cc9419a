// What people give a server-side canvas, from `createCanvas` to the bytes of a PNG.
import type { Scene } from "../scenes/scene.ts";
import { barRace, halos, heatMap, leaderboard, particles, sixtySeries, smallCodes } from "./busy.ts";
import { chartJs, denseSeries, eCharts, networkGraph } from "./charts.ts";
import { almostEmpty, eightAtOnce, poster, sprites } from "./graphics.ts";
import { borders, choropleth, filledCoast } from "./maps.ts";
import { pdfPages } from "./pdf-pages.ts";
import { photoToPng, photoToWebp, pngInAndOut, thumbnail, watermark } from "./photos.ts";
import { numberTable, wrappedProse } from "./text.ts";

export const BUSY_JOBS: Record<string, Scene> = {
  "bar chart race": barRace,
  particles,
  "heat map": heatMap,
  "sixty series": sixtySeries,
  "filled coast": filledCoast,
  "labels with halos": halos,
  leaderboard,
  "fifty small codes": smallCodes,
};

export const PHOTO_JOBS: Record<string, Scene> = {
  "thumbnail of 12 MP": thumbnail,
  watermark,
  "photo to WebP": photoToWebp,
  "photo to PNG": photoToPng,
  "PNG in and out": pngInAndOut,
};

export const WHOLE_JOBS: Record<string, Scene> = {
  "chart.js": chartJs,
  echarts: eCharts,
  choropleth,
  "borders in one path": borders,
  "dense series": denseSeries,
  "network graph": networkGraph,
  "table of numbers": numberTable,
  "wrapped prose": wrappedProse,
  sprites,
  poster,
  "eight at once": eightAtOnce,
  "almost empty": almostEmpty,
  // Last for the profile suite's one process: pdf.js replaces built-ins with slower polyfills.
  "pdf.js": pdfPages,
};

export const JOBS = { ...BUSY_JOBS, ...PHOTO_JOBS, ...WHOLE_JOBS };
