import type { Family } from "../../css/font.ts";
import { platform } from "../../platform/index.ts";
import { cache } from "../cache.ts";
import { SERIF } from "../registry/bundled.ts";
import { type Face, isInRanges } from "../registry/face.ts";
import { matchFaces, type WantedStyle } from "../registry/matching.ts";
import { allFaces, findFamily, type Origin } from "../registry/registry.ts";
import type { Presentation } from "./items.ts";

export interface Candidate {
  readonly face: Face;
  /** "listed" if the font named it, as opposed to its being just another known font. */
  readonly origin: Origin | "listed";
}

/** Han characters are drawn differently by region, and families say in their names which they are for. */
const REGIONAL_NAMES: [language: RegExp, ...families: RegExp[]][] = [
  [/^ja\b/i, /\bJP\b|Hiragino|Yu Gothic|Meiryo/],
  [/^ko\b/i, /\bKR\b|Malgun|Apple SD|Nanum/],
  [/^(zh|yue)-hans\b/i, /\bSC\b|YaHei/],
  [/^(zh\b.*-(hk|mo)|yue)\b/i, /\bHK\b/, /\bTC\b|JhengHei/],
  [/^zh\b.*-(hant|tw)\b/i, /\bTC\b|JhengHei/, /\bHK\b/],
  [/^zh\b/i, /\bSC\b|YaHei/],
];

function regionalNames(tag: string): RegExp[] | undefined {
  return REGIONAL_NAMES.find(([language]) => language.test(tag.replaceAll("_", "-")))?.slice(1);
}

const ORIGINS = ["registered", "bundled", "system"] as const;
const SPACE = 0x20;
const hasColor = (face: Face): boolean => face.open()?.hasColor ?? false;
const isPlain = (face: Face): boolean => !hasColor(face);
const isAny = (): boolean => true;

/** The faces that a font may draw with. Families are looked up only as far as the text needs. */
export class FaceList {
  /** Gives the font its metrics, and the box for a missing character. */
  readonly primary: Face;
  /** The first candidate for plain text, if that is the primary face and is for every character. */
  readonly first: Face | null;
  /** The families passed over on the way to the primary face. */
  readonly missingFamilies: string[] = [];
  readonly #families: readonly Family[];
  readonly #style: WantedStyle;
  readonly #language: string;
  readonly #listed: Face[][] = [];
  readonly #others: Partial<Record<Origin, Face[]>> = {};

  constructor(families: readonly Family[], style: WantedStyle, language: string) {
    this.#families = families;
    this.#style = style;
    this.#language = language;
    this.primary = this.#findPrimary();
    this.first = this.#listed.flat()[0] === this.primary && !this.primary.unicodeRange ? this.primary : null;
  }

  /** In the order to try them. A face may come up twice. */
  *candidates(presentation: Presentation): Generator<Candidate> {
    const count = this.#families.length;
    if (presentation === "forced-text") {
      yield* this.#fromList(count + 1, isPlain);
      for (const origin of ORIGINS) yield* this.#fromOthers(origin, isPlain);
    } else if (presentation !== "plain") {
      yield* this.#fromList(count, presentation === "emoji" ? isAny : hasColor);
      yield* this.#fromOthers("registered", hasColor);
      yield* this.#fromOthers("system", hasColor);
    }
    yield* this.#fromList(count + 1, isAny);
    for (const origin of ORIGINS) {
      yield* this.#fromOthers(origin, isPlain);
      yield* this.#fromOthers(origin, hasColor);
    }
  }

  /** A web font that has not loaded is offered whatever it turns out to be, so that it starts to. */
  *#fromList(count: number, accepts: (face: Face) => boolean): Generator<Candidate> {
    for (let i = 0; i < count; i++) {
      for (const face of this.#match(i)) if (accepts(face) || !face.open()) yield { face, origin: "listed" };
    }
  }

  *#fromOthers(origin: Origin, accepts: (face: Face) => boolean): Generator<Candidate> {
    for (const face of this.#othersFrom(origin)) if (accepts(face)) yield { face, origin };
  }

  /** The default font follows the last listed family. */
  #match(index: number): Face[] {
    const family = this.#families[index];
    this.#listed[index] ??= matchFaces(family ? findFamily(family) : SERIF, this.#style);
    return this.#listed[index];
  }

  #findPrimary(): Face {
    for (let i = 0; ; i++) {
      const faces = this.#match(i);
      if (faces.length === 0) this.missingFamilies.push(this.#families[i].name);
      for (const face of faces.filter(({ unicodeRange }) => isInRanges(unicodeRange, SPACE))) {
        face.load?.();
        if (face.open()) return face;
      }
    }
  }

  #othersFrom(origin: Origin): Face[] {
    let faces = this.#others[origin];
    if (!faces) {
      faces = allFaces(origin).flatMap((family) => matchFaces(family, this.#style));
      // The machine's locale speaks only for the machine's fonts, so that other text is the same everywhere.
      const isLocal = origin === "system" && faces.length > 0;
      const regional = regionalNames(this.#language) ?? regionalNames((isLocal && platform.systemLanguage?.()) || "");
      const rank = ({ family }: Face): number => [...(regional ?? []), /^/].findIndex((name) => name.test(family));
      this.#others[origin] = faces.sort((a, b) => rank(a) - rank(b));
      cache.bytes += 8 * faces.length;
    }
    return faces;
  }
}
