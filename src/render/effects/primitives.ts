// One step of a filter: from lengths to pixels, and from planes to calls of the filter module.
import type { Color } from "../../color/color.ts";
import { DEFAULT_FORMAT } from "../../color/format.ts";
import type { Matrix } from "../../geometry/matrix.ts";
import { LightKind, PLANE_PIXEL_BYTES } from "../../kernel/filters/abi.ts";
import type { Convolution, Displacement, Lighting, Point3, Turbulence } from "../../list/drawing-effect.ts";
import { OPERATORS } from "../../list/style.ts";
import { type Box, heightOf, inflate, intersect, widthOf } from "../box.ts";
import { colorFor } from "../format.ts";
import type { Host } from "../play-on.ts";
import { blurReach } from "../shadow.ts";
import { tablesOfCurves } from "./curves.ts";
import { type PlannedStep, reachOf } from "./plan.ts";
import { countOf, type Plane, type Planes, placed } from "./planes.ts";
import { rasterize } from "./rasterize.ts";

export interface Job extends PlannedStep {
  readonly host: Host;
  readonly box: Box;
  readonly planes: Planes;
  readonly toGrid: Matrix;
  /** The area of the first input, and its colour space. */
  readonly inputLimit: Box | null;
  readonly isInputLinear: boolean;
  /** Which inputs are wholly transparent. */
  readonly blanks: readonly boolean[];
  /** A new plane with a part of an input, by default in the step's own colour space. */
  read(which: number, part: Box, isLinear?: boolean): Plane;
}

/** Returns a new plane, whose box is the job's. */
export function runPrimitive(job: Job): Plane {
  const { operation, box, reads, planes, toGrid, read } = job;
  const { exports } = planes;
  const count = countOf(box);
  switch (operation.kind) {
    case "flood": {
      const plane = planes.create(box, job.isLinear);
      const { red, green, blue, alpha } = inWorkingSpace(operation.color, job);
      exports.fill(plane.address, count, red, green, blue, alpha);
      return plane;
    }
    case "picture":
      return planes.fromLayer(rasterize(job.host, operation.drawing, toGrid, box, DEFAULT_FORMAT));
    case "offset":
      if (operation.isExact) return moveExactly(job, operation.x * toGrid.a, operation.y * toGrid.d);
      return reads && countOf(reads) === count
        ? { ...read(0, reads, job.isInputLinear), box }
        : planes.create(box, false, true);
    case "tile":
      return readExtended(job, box, reads, true, job.isInputLinear);
    case "blur":
      return blur(job, operation.x * toGrid.a, operation.y * toGrid.d);
    case "erode":
    case "dilate":
      return spread(job, operation.kind === "dilate");
    case "matrix": {
      const plane = read(0, box);
      const columns = operation.matrix.map((_, i, rows) => rows[(i % 4) * 5 + (i >> 2)]);
      exports.recolor(plane.address, count, planes.floats(columns));
      return plane;
    }
    case "transfer": {
      const plane = read(0, box);
      exports.lookUp(plane.address, count, planes.floats(tablesOfCurves(operation.curves)));
      return plane;
    }
    case "blend":
    case "arithmetic": {
      if (operation.kind === "blend" && operation.operator === "source-over" && job.blanks.includes(true))
        return read(+job.blanks[0], box);
      const [upper, lower] = [read(0, box), read(1, box)];
      if (operation.kind === "arithmetic")
        exports.arithmetic(upper.address, lower.address, count, ...operation.factors);
      else exports.blend(upper.address, lower.address, count, OPERATORS.indexOf(operation.operator));
      planes.free(upper);
      return lower;
    }
    case "convolve":
      return convolve(job, operation);
    case "displace":
      return displace(job, operation);
    case "turbulence":
      return turbulence(job, operation);
    case "lighting":
      return illuminate(job, operation);
  }
}

function inWorkingSpace(color: Color, { isLinear }: Job): Color {
  return colorFor({ ...DEFAULT_FORMAT, colorSpace: isLinear ? "srgb-linear" : "srgb" }, color);
}

function cropped({ planes, box }: Job, plane: Plane): Plane {
  if (countOf(plane.box) === countOf(box)) return { ...plane, box };
  const part = planes.copy(plane, box);
  planes.free(plane);
  return part;
}

/** The part `known` of the first input, carried on to fill `box`. */
function readExtended(job: Job, box: Box, known: Box | null, wraps: boolean, isLinear = job.isLinear): Plane {
  const { planes } = job;
  const to = planes.create(box, isLinear, !known);
  if (!known) return to;
  const from = job.read(0, known, isLinear);
  planes.exports.extend(...placed(from), box.left - known.left, box.top - known.top, wraps, ...placed(to));
  planes.free(from);
  return to;
}

/** Each pixel is a mix of the four that it lies between. */
function moveExactly({ planes, box, reads, read, isInputLinear }: Job, x: number, y: number): Plane {
  const isWhole = reads !== null && widthOf(reads) === widthOf(box) + 1 && heightOf(reads) === heightOf(box) + 1;
  const to = planes.create(box, isInputLinear, !isWhole);
  if (!isWhole) return to;
  const from = read(0, reads, isInputLinear);
  const [left, above] = [x - Math.floor(x), y - Math.floor(y)];
  const weights = [above, 1 - above].flatMap((row) => [row * left, row * (1 - left)]);
  planes.exports.convolve(from.address, ...placed(to), planes.floats(weights), 2, 2, 0, -1);
  planes.free(from);
  return to;
}

function blur(job: Job, sigmaX: number, sigmaY: number): Plane {
  const plane = job.read(0, job.reads ?? job.box);
  const [address, width, height] = placed(plane);
  const stride = width * PLANE_PIXEL_BYTES;
  const { blurLines } = job.planes.exports;
  // The reach is three deviations, unless it is at its limit.
  const [reachX, reachY] = [blurReach(sigmaX), blurReach(sigmaY)];
  if (reachX > 0) blurLines(address, height, stride, width, PLANE_PIXEL_BYTES, Math.min(sigmaX, reachX / 3));
  if (reachY > 0) blurLines(address, width, PLANE_PIXEL_BYTES, height, stride, Math.min(sigmaY, reachY / 3));
  return cropped(job, plane);
}

function spread(job: Job, takesMost: boolean): Plane {
  const [x, y] = reachOf(job.operation, job.toGrid);
  const plane = job.read(0, job.reads ?? job.box);
  const { address, box } = plane;
  job.planes.exports.spread(address, countOf(box), PLANE_PIXEL_BYTES, 2 * x + 1, takesMost);
  job.planes.exports.spread(address, countOf(box), widthOf(box) * PLANE_PIXEL_BYTES, 2 * y + 1, takesMost);
  // Each result lies at the corner of its window.
  const moved = { left: box.left + x, top: box.top + y, right: box.right + x, bottom: box.bottom + y };
  return cropped(job, { ...plane, box: moved });
}

function convolve(job: Job, operation: Convolution): Plane {
  const { columns, rows, weights, bias, targetX, targetY, edges, keepsAlpha } = operation;
  const { planes, box, inputLimit } = job;
  const [left, top, right, bottom] = reachOf(operation, job.toGrid);
  const around = { left: box.left - left, top: box.top - top, right: box.right + right, bottom: box.bottom + bottom };
  const known = edges === "wrap" ? job.reads : inputLimit && intersect(inputLimit, around);
  const from = edges === "none" ? job.read(0, around) : readExtended(job, around, known, edges === "wrap");
  const to = planes.create(box, job.isLinear);
  const target = keepsAlpha ? targetY * columns + targetX : -1;
  planes.exports.convolve(from.address, ...placed(to), planes.floats(weights), columns, rows, bias, target);
  planes.free(from);
  return to;
}

function displace(job: Job, { scaleX, scaleY, channelX, channelY }: Displacement): Plane {
  const { planes, box, toGrid } = job;
  const from = job.read(0, job.reads ?? box, job.isInputLinear);
  const map = job.read(1, box);
  const [left, top] = [box.left - from.box.left, box.top - from.box.top];
  const scales = [scaleX * toGrid.a, scaleY * toGrid.d];
  planes.exports.displace(...placed(from), left, top, ...placed(map), ...scales, channelX, channelY);
  planes.free(from);
  return { ...map, isLinear: from.isLinear };
}

/** The nearest frequency, by ratio, that fits a whole number of cells into a length. */
function stitched(frequency: number, length: number): number {
  const [fewer, more] = [Math.floor(frequency * length) / length, Math.ceil(frequency * length) / length];
  return frequency / fewer < more / frequency ? fewer : more;
}

function turbulence({ planes, box, area, toGrid, isLinear }: Job, noise: Turbulence): Plane {
  const { stitches, octaves, isFractal } = noise;
  const frequencyX = stitches ? stitched(noise.frequencyX, area.width) : noise.frequencyX;
  const frequencyY = stitches ? stitched(noise.frequencyY, area.height) : noise.frequencyY;
  const periods = stitches ? [Math.round(area.width * frequencyX), Math.round(area.height * frequencyY)] : [0, 0];
  const steps = [frequencyX / toGrid.a, frequencyY / toGrid.d];
  // Chromium samples each pixel at its far corner.
  const u = (box.left + 1 - toGrid.mapX(noise.x, noise.y)) * steps[0];
  const v = (box.top + 1 - toGrid.mapY(noise.x, noise.y)) * steps[1];
  const plane = planes.create(box, isLinear);
  planes.exports.seedNoise(noise.seed);
  planes.exports.turbulence(...placed(plane), u, v, ...steps, ...periods, octaves, isFractal);
  return plane;
}

function illuminate(job: Job, { light, color, relief, reflectance, shininess }: Lighting): Plane {
  const { planes, box, toGrid, limit } = job;
  const scaleZ = (toGrid.a + toGrid.d) / 2;
  const place = ([x, y, z]: Point3): number[] => [
    toGrid.mapX(x, y) - box.left,
    toGrid.mapY(x, y) - box.top,
    z * scaleZ,
  ];
  const { setLight } = planes.exports;
  if (light.kind === "distant") setLight(LightKind.Distant, ...light.toward);
  else if (light.kind === "point") setLight(LightKind.Point, ...place(light.at));
  else setLight(LightKind.Spot, ...place(light.at), ...place(light.aim), light.focus, light.cone);
  const around = inflate(box, 1);
  const from = readExtended(job, around, limit && intersect(limit, around), false, job.isInputLinear);
  const to = planes.create(box, job.isLinear);
  const { red, green, blue } = inWorkingSpace(color, job);
  planes.exports.illuminate(from.address, ...placed(to), red, green, blue, relief * scaleZ, reflectance, shininess);
  planes.free(from);
  return to;
}
