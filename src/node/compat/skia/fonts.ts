// skia-canvas's front to the font registry.
import { isObject } from "../../../api/webidl.ts";
import { textEngine } from "../../../text/index.ts";
import type { Face } from "../../../text/registry/face.ts";
import { describeStyle, familyNamed, Registrations, readFontFile } from "../fonts-files.ts";

type Variations = Record<string, { min: number; max: number; default: number }>;
type Paths = string | readonly string[];

export interface Font {
  family: string;
  weight: number;
  style: string;
  width: string;
  file: string;
  variable: boolean;
  variations: Variations;
}

export interface FontFamily {
  family: string;
  weights: number[];
  widths: string[];
  styles: string[];
  variable: boolean;
  variations: Variations;
}

const registrations = new Registrations<string>();

function describeAxes(faces: readonly Face[]): Pick<Font, "variable" | "variations"> {
  const axes = faces.flatMap((face) => face.open()?.axes ?? []);
  const variations = Object.fromEntries(
    axes.map(({ tag, min, max, initial }) => [tag, { min, max, default: initial }]),
  );
  return { variable: axes.length > 0, variations };
}

function register(family: string | undefined, paths: Paths): Font[] {
  return [paths].flat().flatMap((file) => {
    const key = JSON.stringify([file, family]);
    registrations.register(key, textEngine().openTypefaces(`${file}`, readFontFile(file)), family, {});
    const faces = (registrations.get(key) as Face[]).toReversed();
    return faces.map((face) => ({ family: face.family, ...describeStyle(face), file, ...describeAxes([face]) }));
  });
}

/** Throws an error that names the file and the cause. Using a file again replaces the earlier copy. */
function use(family: string, paths?: Paths): Font[];
function use(paths: readonly string[]): Font[];
function use(families: Record<string, Paths>): Record<string, Font[]>;
function use(first: Paths | Record<string, Paths>, paths?: Paths): Font[] | Record<string, Font[]> {
  if (paths !== undefined) return register(`${first}`, paths);
  if (!isObject(first) || Array.isArray(first)) return register(undefined, first as Paths);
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
      weights: [...new Set(described.map(({ weight }) => weight))].sort((a, b) => a - b),
      widths: [...new Set(described.map(({ width }) => width))],
      styles: [...new Set(described.map(({ style }) => style))],
      ...describeAxes(faces),
    };
  },

  /** Removes every font that `use` added. */
  reset(): void {
    for (const key of registrations.keys()) registrations.unregister(key);
  },
};
