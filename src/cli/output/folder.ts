import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { fileError, linkTarget, writeWhole } from "../write-whole.ts";
import { Claims } from "./claims.ts";

/** Which different spellings a file system takes for one name. */
export interface Spelling {
  ignoresCase: boolean;
  ignoresNormalization: boolean;
}

/** Asks the file system itself: any kind can be mounted on any operating system. */
function probeSpelling(folder: string): Spelling {
  const stem = join(folder, `.${randomUUID()}`);
  writeFileSync(`${stem}.\u00e9.tmp`, "", { flag: "wx" });
  const spelling = {
    ignoresCase: existsSync(`${stem}.\u00e9.TMP`),
    ignoresNormalization: existsSync(`${stem}.e\u0301.tmp`),
  };
  rmSync(`${stem}.\u00e9.tmp`);
  return spelling;
}

/** The folder that a batch writes to. It keeps each row inside, and gives each file to one row only. */
export class OutputFolder {
  readonly #path: string;
  readonly #realPath: string;
  readonly #spelling: Spelling;
  readonly #claims = new Claims();

  /** Makes the folder if need be. */
  constructor(path: string, spelling?: Spelling) {
    this.#path = path;
    try {
      mkdirSync(path, { recursive: true });
      this.#realPath = realpathSync.native(path);
      this.#spelling = spelling ?? probeSpelling(path);
    } catch (error) {
      throw fileError(`Cannot write to the folder ${path}`, error);
    }
  }

  /** Reserves a file for the row on `line`, and returns the function that writes it. `names` are plain names. */
  claim(names: string[], line: number): (bytes: Uint8Array) => Promise<void> {
    const shown = join(this.#path, ...names);
    let path: string;
    try {
      path = linkTarget(join(this.#followLinks(names.slice(0, -1)), names[names.length - 1]));
    } catch (error) {
      throw fileError(`Cannot write ${shown}`, error);
    }
    const inner = relative(this.#realPath, path);
    if (inner.startsWith(`..${sep}`) || isAbsolute(inner)) {
      throw new Error(`${shown} leads outside the output folder through a symbolic link`);
    }
    const owner = this.#claims.claim(this.#canonical(inner), line);
    if (owner !== undefined) throw new Error(`${shown} is already the file of the row on line ${owner}`);
    return async (bytes) => {
      if (names.length > 1) {
        await mkdir(dirname(shown), { recursive: true }).catch((error) => {
          throw fileError(`Cannot make the folder ${dirname(shown)}`, error);
        });
      }
      await writeWhole(path, bytes);
    };
  }

  #followLinks(folders: string[]): string {
    return folders.reduce((parent, name) => {
      const path = join(parent, name);
      return existsSync(path) ? realpathSync.native(path) : path;
    }, this.#realPath);
  }

  #canonical(path: string): string {
    // The round trip joins letters with several forms in one case, such as σ and ς.
    const folded = this.#spelling.ignoresCase ? path.toLowerCase().toUpperCase() : path;
    return this.#spelling.ignoresNormalization ? folded.normalize("NFD") : folded;
  }
}
