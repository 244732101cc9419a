// skia-canvas's front to the font registry.
import { fileURLToPath } from "node:url";
import { isObject } from "../../../api/webidl.ts";
import { textEngine } from "../../../text/index.ts";
import type { Face } from "../../../text/registry/face.ts";
import { describeStyle, familyNamed, Registrations, readFontFile } from "../fonts-files.ts";
import { fontDetails } from "./context-text.ts";
import type { FontDetails } from "./font-details.ts";

type Paths = string | URL | readonly (string | URL)[];

export interface Font extends FontDetails {
  family: string;
  weight: number;
  style: string;
  width: string;
  file: string;
}

export interface FontFamily extends FontDetails {
  family: string;
  weights: number[];
  widths: string[];
  styles: string[];
}

const registrations = new Registrations<string>();

/** A variable face has every hundred in its range. */
function weightsOf(face: Face): number[] {
  const [least, most] = face.weight;
  const hundreds = Array.from({ length: 10 }, (_, i) => 100 * (i + 1)).filter(
    (weight) => weight >= least && weight <= most,
  );
  return hundreds.length > 0 ? hundreds : [describeStyle(face).weight];
}

function register(family: string | undefined, paths: Paths): Font[] {
  return [paths].flat().flatMap((path) => {
    const file = path instanceof URL ? fileURLToPath(path) : path;
    const key = JSON.stringify([file, family]);
    registrations.register(key, textEngine().openTypefaces(`${file}`, readFontFile(file)), family, {});
    const faces = (registrations.get(key) as Face[]).toReversed();
    return faces.map((face) => ({
      family: face.family,
      ...describeStyle(face),
      file,
      ...fontDetails().detailsOf([face]),
    }));
  });
}

/** Throws an error that names the file and the cause. Using a file again replaces the earlier copy. */
function use(family: string, paths?: Paths): Font[];
function use(paths: Paths): Font[];
function use(families: Record<string, Paths>): Record<string, Font[]>;
function use(first: Paths | Record<string, Paths>, paths?: Paths): Font[] | Record<string, Font[]> {
  if (paths !== undefined) return register(`${first}`, paths);
  if (!isObject(first) || Array.isArray(first) || first instanceof URL) return register(undefined, first as Paths);
  return Object.fromEntries(Object.entries(first).map(([family, files]) => [family, register(family, files)]));
}

export const FontLibrary = {
  use,

  /** Reading it scans the system's fonts, if they are on. */
  get families(): readonly string[] {
    const families = textEngine().allFaces("registered", "bundled", "system");
    return [...new Set(families.map((faces) => faces[0].family))].sort();
  },

  has(name: string): boolean {
    return familyNamed(name).length > 0;
  },

  family(name: string): FontFamily | undefined {
    const faces = familyNamed(name);
    if (faces.length === 0) return undefined;
    const described = faces.map(describeStyle);
    return {
      family: faces[0].family,
      weights: [...new Set(faces.flatMap(weightsOf))].sort((a, b) => a - b),
      widths: [...new Set(described.map(({ width }) => width))],
      styles: [...new Set(described.map(({ style }) => style))],
      ...fontDetails().detailsOf(faces),
    };
  },

  /** Removes every font that `use` added. */
  reset(): void {
    for (const key of registrations.keys()) registrations.unregister(key);
  },
};
