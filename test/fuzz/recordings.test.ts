import { readFileSync } from "node:fs";
import { RecordingError, replay } from "../../src/diff/index.ts";
import { configureFonts } from "../../src/index.ts";
import { context } from "../../src/render/testing/drawing.ts";
import { fuzz } from "./harness.ts";
import { mutateBytes, textMutator } from "./mutate.ts";

configureFonts({ systemFonts: false });

const STORED = readFileSync("src/diff/testing/version-1.json", "utf8");
const VALUES = [null, true, 0, -1, 0.5, 7, 2 ** 31, 1e300, "", "NaN", "-Infinity", "constructor", "__proto__", [], {}];
const mutantText = textMutator([STORED]);

/** Each value in a tree of JSON, as its holder and its key. */
const placesIn = (holder) =>
  Object.entries(holder).flatMap(([key, value]) => [
    [holder, key],
    ...(value && typeof value === "object" ? placesIn(value) : []),
  ]);

/** Stays valid JSON, and so reaches the checks behind the parser. */
function mutantTree(dice) {
  const recording = JSON.parse(STORED);
  // Fewer calls make for a quicker replay.
  recording.calls = recording.calls.filter(() => dice.oneIn(4));
  const places = placesIn(recording);
  for (let edits = 1 + dice.below(2); edits > 0; edits--) {
    const [[holder, key], [otherHolder, otherKey]] = [dice.pick(places), dice.pick(places)];
    if (key === "png") holder.png = mutateBytes(dice, Buffer.from(`${holder.png}`, "base64")).toString("base64");
    else if (dice.oneIn(8)) delete holder[key];
    else holder[key] = structuredClone(dice.oneIn(3) ? otherHolder[otherKey] : dice.pick(VALUES));
  }
  return JSON.stringify(recording);
}

/** A well-formed call may still be one that the canvas turns down, such as an arc of negative radius. */
const isCanvasRefusal = (error) =>
  error instanceof DOMException || /must be|cannot be negative|roundRect needs|limit/.test(error?.message);

fuzz("recording", {
  make: (dice) => (dice.oneIn(4) ? mutantText(dice) : mutantTree(dice)),
  use: (json) => replay(json, context(48, 32)),
  isRefusal: (error) =>
    error instanceof RecordingError ||
    (/^Call \d+ of the recording/.test(error.message) && isCanvasRefusal(error.cause)),
});
