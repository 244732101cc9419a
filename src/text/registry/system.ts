// The fonts installed on this machine. Nothing here runs until a family or a character is missing.
import type { FontFile } from "../../platform/fonts.ts";
import { platform } from "../../platform/index.ts";
import { describeTypefaces, type Typeface } from "../files/typeface.ts";
import { describeFace, type Face } from "./face.ts";

/** Broad and plain families, which are tried for a missing character before the rest. */
const PREFERRED = /^(noto sans|dejavu sans$|segoe ui|microsoft yahei|pingfang|hiragino sans|arial unicode)/i;
/** The last-resort fonts claim every character, and macOS hides families that start with a dot. */
const UNUSABLE = /^\.|^last ?resort|^adobe blank/i;

/** For text of no language, Chromium takes the regional families in the order that Noto CJK's file has them. */
const REGIONS = ["JP", "KR", "SC", "TC", "HK"];
const REGION = new RegExp(`(?:CJK )?\\b(${REGIONS.join("|")})\\b`);

function sortKey({ family }: Face): string {
  return `${PREFERRED.test(family) ? 0 : 1}${family.replace(REGION, (_, region) => `CJK ${REGIONS.indexOf(region)}`)}`;
}

function typefacesIn(file: FontFile): Typeface[] {
  try {
    return describeTypefaces(file);
  } catch {
    // A damaged font that nobody asked for must not stop text from being drawn.
    return [];
  }
}

/** The installed faces, preferred families first. */
export function scanSystemFonts(): Face[] {
  const faces = platform
    .systemFontFiles()
    .flatMap(typefacesIn)
    .filter(({ names }) => names.families.length > 0 && !UNUSABLE.test(names.families[0]))
    .map((typeface) => describeFace(typeface.names.families[0], typeface));
  const keyed = faces.map((face) => ({ face, key: sortKey(face) }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0)).map(({ face }) => face);
}
