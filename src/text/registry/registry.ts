// Every known face: those that the program added, those in the package, and those on the machine.
import type { Family } from "../../css/font.ts";
import { once } from "../../support/once.ts";
import { forgetFonts } from "../cache.ts";
import type { Typeface } from "../files/typeface.ts";
import { unloadTypeface } from "../harfbuzz/instance.ts";
import { settings } from "../settings.ts";
import { BUNDLED_BY_NAME, BUNDLED_FAMILIES } from "./bundled.ts";
import type { Face } from "./face.ts";
import { scanSystemFonts } from "./system.ts";

export type Origin = "registered" | "bundled" | "system";

/** Oldest first. */
const registered = new Set<Face>();
const installed = once(scanSystemFonts);

const isSameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** Adding a face again keeps its place, and takes in any change to it. */
export function addFace(face: Face): void {
  registered.add(face);
  forgetFonts();
}

export function removeFace(face: Face): void {
  registered.delete(face);
  forgetFonts();
  const typeface = face.open();
  if (typeface) unloadTypeface(typeface);
}

function facesFrom(origin: Origin): readonly Face[] {
  if (origin === "registered") return [...registered];
  if (origin === "bundled") return BUNDLED_FAMILIES.flat();
  return settings.systemFonts ? installed() : [];
}

/** The faces from some origins, family by family. */
export function allFaces(...origins: Origin[]): Face[][] {
  const families = new Map<string, Face[]>();
  for (const face of origins.flatMap(facesFrom)) {
    const name = face.family.toLowerCase();
    if (!families.get(name)?.push(face)) families.set(name, [face]);
  }
  return [...families.values()];
}

const privateFaces = new WeakMap<Family, readonly Face[]>();

/** A family that only its holder can name, such as one inside an SVG image. */
export function privateFamily(name: string, faces: readonly Face[]): Family {
  const family = { name, isGeneric: false };
  privateFaces.set(family, faces);
  return family;
}

/** The faces of a family, oldest first; none if it is missing. */
export function findFamily(family: Family): readonly Face[] {
  return privateFaces.get(family) ?? findPublicFamily(family);
}

function findPublicFamily({ name, isGeneric }: Family): readonly Face[] {
  const added = facesFrom("registered");
  const named = added.filter((face) => isSameName(face.family, name) && !(isGeneric && face.isWebFont));
  if (named.length > 0) return named;
  const bundled = BUNDLED_BY_NAME.get(name.toLowerCase());
  if (bundled) return bundled;
  const isOwnName = (face: Face): boolean => face.ownNames.some((own) => isSameName(own, name));
  const renamed = added.filter(isOwnName);
  return renamed.length > 0 || isGeneric ? renamed : facesFrom("system").filter(isOwnName);
}

/** For `local()`: the face with this full or PostScript name, or else the regular face of a bundled family. */
export function findLocalTypeface(name: string): Typeface | null {
  const bundled = BUNDLED_BY_NAME.get(name.toLowerCase());
  if (bundled) return bundled[0].open();
  for (const origin of ["bundled", "system"] as const) {
    const face = facesFrom(origin).find((face) => face.open()?.names.faces.some((own) => isSameName(own, name)));
    if (face) return face.open();
  }
  return null;
}
