import { ByteReader, hasText } from "../bytes.ts";
import { ImageFault, unlessDamaged } from "../raster.ts";
import { readCurve, readFixed } from "./icc-curves.ts";
import { readTable } from "./icc-table.ts";
import { type MatrixProfile, type Profile, SRGB, type TableProfile } from "./profile.ts";

const COLOR_SPACE = 16;
const CONNECTION_SPACE = 20;
const TAG_TABLE = 128;

type Tags = Map<string, Uint8Array>;

function readTags(icc: Uint8Array): Tags {
  const table = new ByteReader(icc, TAG_TABLE);
  const tags: Tags = new Map();
  for (let left = table.uint(4); left > 0; left--) {
    tags.set(table.text(4), icc.subarray(table.uint(4)));
    table.skip(4);
  }
  return tags;
}

function readerOf(tags: Tags, name: string, position = 0): ByteReader {
  const tag = tags.get(name);
  if (!tag) throw new ImageFault(`its profile has no ${name} tag`);
  return new ByteReader(tag, position);
}

function readMatrixProfile(tags: Tags): MatrixProfile {
  const columns = ["rXYZ", "gXYZ", "bXYZ"].map((name) => readerOf(tags, name, 8));
  return {
    curves: ["rTRC", "gTRC", "bTRC"].map((name) => readCurve(readerOf(tags, name))),
    toXyz: Array.from({ length: 9 }, (_, i) => readFixed(columns[i % 3])),
  };
}

function readGreyProfile(tags: Tags): MatrixProfile {
  const curve = readCurve(readerOf(tags, "kTRC"));
  return { curves: [curve, curve, curve], toXyz: SRGB.toXyz };
}

/** CMYK arrives with its black already mixed into the other inks, which is how Chromium looks it up too. */
function readTableProfile(tags: Tags, isCmyk: boolean, isLab: boolean): TableProfile {
  const table = readTable(readerOf(tags, tags.has("A2B0") ? "A2B0" : "A2B1").source, isCmyk ? 4 : 3, isLab);
  return { lookUp: isCmyk ? ([red, green, blue]) => table([1 - red, 1 - green, 1 - blue, 0]) : table };
}

/** Nothing if the profile is damaged, or is not for pixels of this `model`. Grey pixels may have an RGB profile. */
export function readIcc(icc: Uint8Array, model: "rgb" | "grey" | "cmyk"): Profile | undefined {
  if (!hasText(icc, 36, "acsp")) return undefined;
  return unlessDamaged(() => {
    const tags = readTags(icc);
    if (model === "grey" && hasText(icc, COLOR_SPACE, "GRAY")) return readGreyProfile(tags);
    const isCmyk = model === "cmyk";
    if (!hasText(icc, COLOR_SPACE, isCmyk ? "CMYK" : "RGB ")) return undefined;
    if (!isCmyk && !tags.has("A2B0") && !tags.has("A2B1")) return readMatrixProfile(tags);
    return readTableProfile(tags, isCmyk, hasText(icc, CONNECTION_SPACE, "Lab "));
  });
}
