// The pictures that `diff --against` names: one file, or a folder with one for each scene.
import { statSync } from "node:fs";
import { basename, join } from "node:path";
import { decodeImage } from "../codecs/decode.ts";
import type { Picture } from "../diff/picture.ts";
import { UsageError } from "./command.ts";
import { type Listed, readAs } from "./diff-inputs.ts";

const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;

/** Makes a function that reads the picture of one of `inputs`. It throws if that is missing or damaged. */
export function picturesAt(path: string, inputs: readonly Listed[]): (input: Listed) => Picture {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    const picture = readAs(path, decodeImage);
    if (inputs.length === 1) return () => picture;
    throw new UsageError(`--against takes one scene or recording, not ${inputs.length}, unless it names a folder`);
  }
  return (input) => {
    // A name that two scenes could have must not give one the other's picture.
    const namings = [
      (stem: string) => stem,
      (stem: string) => stem.replaceAll("/", "-"),
      (stem: string) => basename(stem),
    ];
    const unique = namings.filter(
      (name) => !inputs.some((other) => other !== input && name(other.stem) === name(input.stem)),
    );
    if (unique.length === 0) throw new Error(`Another scene is called ${input.stem} too, so its picture is in doubt`);
    const files = unique.map((name) => join(path, `${name(input.stem)}.png`));
    return readAs(files.find(isFile) ?? files[0], decodeImage);
  };
}
