// Tells another renderer which faces exact-canvas would draw a list of families with.
import { type CssFont, STRETCH_PERCENTAGES } from "../../css/font.ts";
import type { Range, Settings } from "../../css/font-descriptors.ts";
import { parseFont } from "../../css/font-shorthand.ts";
import { SERIF } from "../../text/registry/bundled.ts";
import type { Face } from "../../text/registry/face.ts";
import { matchFaces } from "../../text/registry/matching.ts";
import { allFaces, findFamily } from "../../text/registry/registry.ts";
import type { FaceDescription } from "../protocol.ts";

const ids = new WeakMap<Face, number>();
const faces: WeakRef<Face>[] = [];

const cssRange = (range: Range, unit: string): string => range.map((end) => `${end}${unit}`).join(" ");
const cssSettings = (settings: Settings): string =>
  settings.map(([tag, value]) => `"${tag}" ${value}`).join(", ") || "normal";

function describe(face: Face): FaceDescription {
  if (!ids.has(face)) ids.set(face, faces.push(new WeakRef(face)) - 1);
  const { weight, stretch, slope, unicodeRange, features, variations, sizeAdjust, ascent, descent } = face;
  const percent = (factor?: number): string | undefined => (factor === undefined ? undefined : `${100 * factor}%`);
  const descriptors = {
    weight: cssRange(weight, ""),
    stretch: cssRange(stretch, "%"),
    style: slope.every((angle) => angle === 0) ? "normal" : `oblique ${cssRange(slope, "deg")}`,
    unicodeRange: unicodeRange?.map((range) => `U+${range.map((end) => end.toString(16)).join("-")}`).join(","),
    featureSettings: features && cssSettings(features),
    variationSettings: variations && cssSettings(variations),
    sizeAdjust: percent(sizeAdjust),
    ascentOverride: percent(ascent),
    descentOverride: percent(descent),
  };
  return { id: ids.get(face) as number, name: face.family, descriptors };
}

/** The listed families, and then those that stand in for missing characters. */
function familiesOf(font: CssFont | null): Face[][] {
  return [...(font?.families.map(findFamily) ?? []), SERIF, ...allFaces("registered")]
    .map((family) => family.filter((face) => face.open()))
    .filter((family) => family.length > 0);
}

/** `list` is a CSS font-family. */
export const fontFamilies = (list: string): FaceDescription[][] =>
  familiesOf(parseFont(`10px ${list}`)).map((family) => family.map(describe));

/** Of each of a font's families, only the faces of its weight, width and slope. */
export function matchedFaces(font: CssFont): FaceDescription[] {
  const style = { ...font, stretch: STRETCH_PERCENTAGES[font.stretch] };
  return familiesOf(font).flatMap((family) => matchFaces(family, style).map(describe));
}

/** The bundled or installed family that stands in for a character which no registered font has. */
export function fallbackFamily(codePoint: number): FaceDescription[] {
  const covers = (family: Face[]): boolean => family[0].open()?.covers(codePoint) ?? false;
  if (allFaces("registered").some(covers)) return [];
  return (allFaces("bundled").find(covers) ?? allFaces("system").find(covers) ?? []).map(describe);
}

export function fontFile(id: number): Uint8Array | undefined {
  const file = faces[id].deref()?.open()?.file;
  return file?.read(0, file.size);
}
