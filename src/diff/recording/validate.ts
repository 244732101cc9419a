// A recording comes from outside. Everything in it is checked before any of it is drawn.
import { checkSize } from "../../color/pixels.ts";
import { type Kind, overloadsOf } from "../calls/signatures.ts";
import type { Picture } from "../picture.ts";
import { fromPngBase64 } from "../png.ts";
import {
  FORMAT,
  GRADIENT_ARGUMENTS,
  MAX_CALLS,
  MAX_IMAGE_PIXELS,
  type Recording,
  SEGMENT_OPERANDS,
  VERSION,
} from "./format.ts";

/** What `replay` and `record` throw for a recording that is damaged, too new, too large or cannot be made. */
export class RecordingError extends Error {
  override readonly name = "RecordingError";
}

/** A valid recording, with its images decoded and listed at their indices among the resources. */
export interface OpenRecording {
  readonly recording: Recording;
  readonly images: readonly (Picture | undefined)[];
}

type Fields = Record<string, unknown>;

const CONTEXT_OPTIONS: Record<string, readonly unknown[]> = {
  alpha: [true, false],
  colorSpace: ["srgb", "srgb-linear", "display-p3", "display-p3-linear"],
  colorType: ["unorm8", "float16"],
  gammaCorrect: [true, false],
};
const REPETITIONS: readonly unknown[] = ["repeat", "repeat-x", "repeat-y", "no-repeat"];
const NON_FINITE: readonly unknown[] = ["NaN", "Infinity", "-Infinity"];

const isFields = (value: unknown): value is Fields => typeof value === "object" && !!value && !Array.isArray(value);
const isNumber = (value: unknown): boolean => typeof value === "number" || NON_FINITE.includes(value);
const isWhole = (value: unknown, least: number): value is number => Number.isInteger(value) && Number(value) >= least;
const isListOf = (value: unknown, isItem: (item: unknown) => boolean): value is unknown[] =>
  // `findIndex` visits the holes that `every` skips.
  Array.isArray(value) && value.findIndex((item) => !isItem(item)) < 0;
const lookUp = <T>(table: Readonly<Record<string, T>>, key: unknown): T | undefined =>
  typeof key === "string" && Object.hasOwn(table, key) ? table[key] : undefined;

function demand(holds: unknown, fault: string): asserts holds {
  if (!holds) throw new RecordingError(`The recording is damaged: ${fault}`);
}

function refersTo(value: unknown, resources: readonly Fields[], ...types: string[]): boolean {
  return isFields(value) && isWhole(value.resource, 0) && types.includes(resources[value.resource]?.type as string);
}

const isSegment = (segment: unknown): boolean =>
  Array.isArray(segment) &&
  lookUp(SEGMENT_OPERANDS, segment[0]) === segment.length - 1 &&
  isListOf(segment.slice(1), isNumber) &&
  (segment[0] !== "conicTo" || (segment[5] > 0 && segment[5] <= 1));

const isStop = (stop: unknown): boolean =>
  Array.isArray(stop) && typeof stop[0] === "number" && stop[0] >= 0 && stop[0] <= 1 && typeof stop[1] === "string";

const RESOURCE_TESTS: Record<string, (resource: Fields, earlier: readonly Fields[]) => boolean> = {
  path: ({ segments }) => isListOf(segments, isSegment),
  gradient: ({ method, args, stops }) =>
    isListOf(args, Number.isFinite) && args.length === lookUp(GRADIENT_ARGUMENTS, method) && isListOf(stops, isStop),
  pattern: ({ image, repetition, transform }, earlier) =>
    refersTo(image, earlier, "image") &&
    REPETITIONS.includes(repetition) &&
    isListOf(transform, Number.isFinite) &&
    transform.length === 6,
  image: ({ width, height, colorSpace, png }) =>
    isWhole(width, 1) &&
    isWhole(height, 1) &&
    (colorSpace === "srgb" || colorSpace === "display-p3") &&
    typeof png === "string",
};

const ARGUMENT_TESTS: Record<Kind, (value: unknown, resources: readonly Fields[]) => boolean> = {
  n: isNumber,
  s: (value) => typeof value === "string",
  b: (value) => typeof value === "boolean",
  l: (value) => isListOf(value, isNumber),
  p: (value, resources) => refersTo(value, resources, "path"),
  i: (value, resources) => refersTo(value, resources, "image"),
  f: (value, resources) => typeof value === "string" || refersTo(value, resources, "gradient", "pattern"),
};

function checkHeader({ format, version, width, height, contextOptions }: Fields): void {
  if (format !== FORMAT) throw new RecordingError(`This is not a recording: its "format" is not "${FORMAT}"`);
  demand(isWhole(version, 1), "it has no valid version");
  if (version > VERSION) {
    throw new RecordingError(
      `The recording is of version ${version}, and this release reads up to version ${VERSION}. Update exact-canvas`,
    );
  }
  demand(isWhole(width, 0) && isWhole(height, 0), "its width and height must be whole numbers");
  const isKnown = ([name, value]: [string, unknown]): unknown => lookUp(CONTEXT_OPTIONS, name)?.includes(value);
  demand(isFields(contextOptions) && Object.entries(contextOptions).every(isKnown), "its context options are invalid");
  try {
    checkSize("The recording's canvas", width, height);
  } catch (cause) {
    throw new RecordingError((cause as Error).message, { cause });
  }
}

function checkResources(resources: unknown): Fields[] {
  demand(Array.isArray(resources), "it has no list of resources");
  const checked: Fields[] = [];
  let pixels = 0;
  for (const resource of resources) {
    const test = isFields(resource) && lookUp(RESOURCE_TESTS, resource.type);
    demand(test, `resource ${checked.length} is of no known type`);
    demand(test(resource, checked), `resource ${checked.length} is not a valid ${resource.type}`);
    if (resource.type === "image") pixels += Number(resource.width) * Number(resource.height);
    checked.push(resource);
  }
  if (pixels > MAX_IMAGE_PIXELS) {
    throw new RecordingError(`The recording's images have ${pixels} pixels, past the limit of ${MAX_IMAGE_PIXELS}`);
  }
  return checked;
}

function checkCalls(calls: unknown, resources: readonly Fields[]): void {
  demand(Array.isArray(calls), "it has no list of calls");
  if (calls.length > MAX_CALLS) {
    throw new RecordingError(`The recording has ${calls.length} calls, past the limit of ${MAX_CALLS}`);
  }
  for (const [index, call] of calls.entries()) {
    demand(Array.isArray(call) && typeof call[0] === "string", `call ${index} is not a list that starts with a name`);
    const overloads = overloadsOf(call[0]);
    demand(overloads.length > 0, `call ${index}, ${JSON.stringify(call[0].slice(0, 40))}, is not a drawing call`);
    const fits = (kinds: string): boolean =>
      kinds.length === call.length - 1 &&
      Array.from(kinds).every((kind, i) => ARGUMENT_TESTS[kind as Kind](call[i + 1], resources));
    demand(overloads.some(fits), `call ${index}, ${call[0]}, has the wrong arguments`);
  }
}

function parse(json: string): unknown {
  try {
    return JSON.parse(json.replace(/^\uFEFF/, ""));
  } catch (cause) {
    throw new RecordingError(`The recording is damaged: it is not JSON (${(cause as Error).message})`, { cause });
  }
}

/** Takes a recording, or its JSON. */
export function openRecording(input: unknown): OpenRecording {
  const data = typeof input === "string" ? parse(input) : input;
  const fields = isFields(data) ? data : {};
  checkHeader(fields);
  checkCalls(fields.calls, checkResources(fields.resources));
  const recording = data as Recording;
  const images = recording.resources.map((resource, index) => {
    if (resource.type !== "image") return undefined;
    try {
      return fromPngBase64(resource.png, resource.width, resource.height);
    } catch (cause) {
      const fault = `the image in resource ${index} cannot be read: ${(cause as Error).message}`;
      throw new RecordingError(`The recording is damaged: ${fault}`, { cause });
    }
  });
  return { recording, images };
}
