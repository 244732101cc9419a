import { describeCall } from "../calls/describe.ts";
import { isPathMethod, pictureChanges } from "../calls/signatures.ts";
import { type Comparison, comparePictures } from "../compare.ts";
import type { Drawing, Reference } from "../driver/reference.ts";
import type { Picture } from "../picture.ts";
import { type DrawRequest, pack } from "../protocol.ts";
import type { Recording } from "../recording/format.ts";
import { reviveNumbers } from "../recording/play.ts";
import { findLikelyCall } from "./blame.ts";
import { findParting } from "./parting.ts";
import type { Subject } from "./subject.ts";

export interface NumberedCall {
  /** Its place in the recording's `calls`, from 0. */
  readonly index: number;
  readonly call: string;
}

export interface Parting extends NumberedCall {
  /** True when there was only a finished picture to go on. */
  readonly inferred: boolean;
  /** The file and line of a scene's call. */
  readonly place?: string | undefined;
  /** The last few calls that set it up. */
  readonly after: readonly NumberedCall[];
}

/** The first call that a scene itself made differently. A side that made no more calls has null. */
export interface Divergence {
  readonly here: string | null;
  readonly there: string | null;
  /** The renderer that `there` is of. */
  readonly renderer: string;
}

export interface Finding {
  readonly actual: Picture;
  readonly expected: Picture;
  readonly comparison: Comparison;
  readonly parting?: Parting | undefined;
  readonly divergence?: Divergence | undefined;
  /** Why no call could be named. */
  readonly note?: string;
}

const SHOWN_BEFORE = 6;

function drawingIndices({ calls }: Recording): number[] {
  const changesPicture = pictureChanges();
  return calls.flatMap(([name], index) => (changesPicture(name) ? index : []));
}

function describeParting(subject: Subject, drawing: number | undefined, inferred: boolean): Parting | undefined {
  if (drawing === undefined) return undefined;
  const { recording } = subject.recording();
  const indices = drawingIndices(recording);
  const numbered = (index: number): NumberedCall => ({
    index,
    call: describeCall(reviveNumbers(recording.calls[index])),
  });
  const first = (indices[drawing - 1] ?? -1) + 1;
  let setUp = Array.from({ length: indices[drawing] - first }, (_, i) => first + i);
  // A long path would crowd out the styles.
  if (setUp.length > SHOWN_BEFORE) setUp = setUp.filter((index) => !isPathMethod(recording.calls[index][0]));
  const after = setUp.slice(-SHOWN_BEFORE).map(numbered);
  return { ...numbered(indices[drawing]), inferred, place: subject.trace?.placeOf(drawing), after };
}

/** Numbers that come from measured text, or from another engine's Math, are a little apart in any scene. */
function isSameCall(first = "", second = ""): boolean {
  const [ours, theirs] = [first, second].map((call) => call.split(/(?<=[ (,[])(-?[\d.]+(?:e[-+]\d+)?)/));
  const isClose = (part: string, i: number): boolean =>
    part === theirs[i] || (i % 2 === 1 && Math.abs(Number(part) - Number(theirs[i])) < 0.01);
  return ours.length === theirs.length && ours.every(isClose);
}

function findDivergence(here: readonly string[], there: readonly string[], renderer: string): Divergence | undefined {
  const at = (here.length > there.length ? here : there).findIndex((_, i) => !isSameCall(here[i], there[i]));
  return at < 0 ? undefined : { here: here[at] ?? null, there: there[at] ?? null, renderer };
}

/** The verdict stands even if the search for its cause fails. */
async function explained(finding: Finding, explain: () => Promise<Partial<Finding>>): Promise<Finding> {
  const { actual, expected, comparison } = finding;
  if (comparison.agrees || actual.width !== expected.width || actual.height !== expected.height) return finding;
  try {
    return { ...finding, ...(await explain()) };
  } catch (error) {
    return { ...finding, note: `No call could be named: ${(error as Error).message.split("\n")[0]}` };
  }
}

export async function checkAgainstPicture(subject: Subject, expected: Picture, tolerance?: number): Promise<Finding> {
  const comparison = comparePictures(subject.picture, expected, { tolerance });
  return explained({ actual: subject.picture, expected, comparison }, async () => {
    const open = subject.recording();
    const drawing = findLikelyCall(open, drawingIndices(open.recording).length, comparison);
    if (drawing === undefined) return { note: "No call draws near the difference, so one may be missing" };
    return { parting: describeParting(subject, drawing, true) };
  });
}

function sourceOf({ module, recording }: Subject): DrawRequest["source"] {
  if (module) return module;
  const open = recording();
  return { recording: open.recording, images: open.images.map((image) => (image ? pack(image) : null)) };
}

export async function checkAgainstRenderer(
  subject: Subject,
  reference: Reference,
  tolerance?: number,
): Promise<Finding> {
  const { width, height, contextOptions } = subject.module ? subject : subject.recording().recording;
  const request = { width, height, contextOptions, source: sourceOf(subject) };
  const [{ picture: expected, supersampled }] = (await reference.draw(request)).shots;
  const comparison = comparePictures(subject.picture, expected, { supersampled, tolerance });
  return explained({ actual: subject.picture, expected, comparison }, async () => {
    let last: Drawing | undefined;
    const drawThere = async (stops: number[]): Promise<Drawing> => {
      last = await reference.draw({ ...request, stops });
      return last;
    };
    const open = subject.recording();
    const drawing = await findParting(open, drawingIndices(open.recording).length, drawThere, tolerance);
    const divergence =
      subject.module && subject.trace
        ? findDivergence(subject.trace.calls, (last ?? (await drawThere([]))).calls, reference.driver.name)
        : undefined;
    if (drawing !== undefined || divergence) return { parting: describeParting(subject, drawing, false), divergence };
    return { note: "The pictures agree when they are read after each call, so the renderer may put off its drawing" };
  });
}
