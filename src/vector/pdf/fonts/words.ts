// Words as codes in embedded fonts. All the glyphs of a cluster become one glyph that copies as the cluster's text, so
// ligatures, marks and reordered vowels come back exactly, in readers that ignore ActualText too.
import { Matrix } from "../../../geometry/matrix.ts";
import { Path } from "../../../geometry/path.ts";
import { type Cluster, clustersOf, type Glyph, type GlyphFace, type GlyphWord } from "../../../list/glyphs.ts";
import type { Work } from "../../../support/errand.ts";
import type { PdfFile } from "../file.ts";
import { escapeBytes, LONGEST_STRING } from "../syntax.ts";
import { EM, type SubsetGlyph } from "./program.ts";
import { Subset } from "./subset.ts";

/** A wider gap after a letter becomes part of the letter, or readers would copy it as a space. In ems. */
const WIDEST_GAP = 0.08;
/** What a font's 16-bit numbers hold, in ems from a glyph's origin, and in numbers of its path. */
const FARTHEST = 7.5;
const LONGEST_OUTLINE = 2 ** 13;

/** Glyphs in one font and size. */
export interface Span {
  readonly font: Subset;
  readonly size: number;
  /** Where the first glyph lies, and where a reader's pen is after the last, from the word's left end. */
  readonly start: number;
  end: number;
  /** The inside of a TJ array, without its first "(" and last ")". */
  codes: string;
}

export interface EncodedWord {
  readonly spans: readonly Span[];
  /** The face of its last glyph. */
  readonly face: GlyphFace;
  /** Whether the fonts have all of its outlines. */
  readonly isWhole: boolean;
}

/** A cluster, or the white space beside one, which has no indices. */
interface Piece {
  readonly text: string;
  readonly indices: readonly number[];
  readonly face: GlyphFace;
  readonly x: number;
  readonly advance: number;
}

interface Code {
  readonly font: Subset;
  readonly bytes: string;
  /** In thousandths of an em. */
  readonly width: number;
  readonly isWhole: boolean;
}

/** The fonts of a face at any size. */
interface Family {
  font: Subset;
  readonly codes: Map<string, Code>;
}

function pieceOf(word: GlyphWord, { indices }: Cluster, text: string): Piece {
  let [x, end] = [Infinity, -Infinity];
  for (const i of indices) {
    const { face, id } = word.glyphs[i];
    const advance = face.advanceOf(id);
    if (advance > 0) [x, end] = [Math.min(x, word.positions[2 * i]), Math.max(end, word.positions[2 * i] + advance)];
  }
  if (x === Infinity) x = end = word.positions[2 * indices[0]];
  return { text, indices, face: word.glyphs[indices[0]].face, x, advance: end - x };
}

/** pdf.js skips a glyph whose text ends in one of these, width and all. So they are glyphs of their own, with no width. */
const FORMATS = /(\p{Cf}+)/u;
const isFormat = ({ text, indices }: Piece): boolean => indices.length === 0 && FORMATS.test(text);

/** A cluster's text: what is invisible before its letters, those, and what is invisible after them. */
function aroundInk(text: string): [before: string, inked: string, after: string] {
  const characters = [...text];
  const isInked = (character: string): boolean => !/[\s\p{Cf}]/u.test(character);
  const [start, end] = [characters.findIndex(isInked), characters.findLastIndex(isInked) + 1];
  if (start < 0) return ["", text, ""];
  return [characters.slice(0, start).join(""), characters.slice(start, end).join(""), characters.slice(end).join("")];
}

/** From left to right. Readers take right-to-left text in that order too, letter by letter, and turn it round. */
function piecesOf(word: GlyphWord, face: GlyphFace): Piece[] {
  const { text, isRightToLeft } = word;
  const clusters = clustersOf(word);
  const pieces: Piece[] = [];
  const inOrder = (part: string): string => (isRightToLeft ? [...part].reverse().join("") : part);
  const addSpace = (space: string): void => {
    for (const shown of inOrder(space.replaceAll("\u200b", "")).split(FORMATS)) {
      const last = pieces.at(-1);
      const x = last ? last.x + last.advance : 0;
      if (shown) pieces.push({ text: shown, indices: [], face: last?.face ?? face, x, advance: 0 });
    }
  };
  const leading = text.slice(0, clusters.at(isRightToLeft ? -1 : 0)?.start);
  if (!isRightToLeft) addSpace(leading);
  for (const cluster of clusters) {
    const [before, inked, after] = aroundInk(text.slice(cluster.start, cluster.end));
    addSpace(isRightToLeft ? after : before);
    pieces.push(pieceOf(word, cluster, inOrder(inked)));
    addSpace(isRightToLeft ? before : after);
  }
  if (isRightToLeft) addSpace(leading);
  return pieces;
}

/** Steps are whole thousandths of an em, and each makes up for the rounding of those before it. */
function append(spans: Span[], { font, bytes, width }: Code, size: number, x: number): void {
  let span = spans.at(-1);
  if (span?.font !== font || span.size !== size || span.codes.length > LONGEST_STRING / 4) {
    span = { font, size, start: x, end: x, codes: "" };
    spans.push(span);
  }
  const back = Math.round(((span.end - x) / size) * EM);
  span.codes += back === 0 ? bytes : `)${back}(${bytes}`;
  span.end += ((width - back) / EM) * size;
}

export class Fonts {
  readonly #file: PdfFile;
  readonly #subsets: Subset[] = [];
  readonly #families = new WeakMap<object, Map<string, Family>>();
  #words = new WeakMap<GlyphWord, EncodedWord>();
  #letters = new WeakMap<Glyph, { readonly text: string; readonly advance: number; readonly code: Code }>();

  constructor(file: PdfFile) {
    this.#file = file;
  }

  /** A word with no ink is set in `face`, its neighbour's. */
  encode(word: GlyphWord, face: GlyphFace): EncodedWord {
    const known = this.#words.get(word);
    if (known && (word.glyphs.length > 0 || known.face === face)) return known;
    const encoded = this.#encodePlain(word) ?? this.#encode(word, word.glyphs[0]?.face ?? face);
    this.#words.set(word, encoded);
    return encoded;
  }

  *write(): Work {
    for (const subset of this.#subsets) {
      subset.write();
      yield;
    }
  }

  #encode(word: GlyphWord, firstFace: GlyphFace): EncodedWord {
    const pieces = piecesOf(word, firstFace);
    const spans: Span[] = [];
    let isWhole = true;
    for (const [i, piece] of pieces.entries()) {
      const { x, advance, face } = piece;
      if (isFormat(piece)) {
        append(spans, this.#codeOf(word, piece, 0), face.size, spans.at(-1)?.end ?? x);
        continue;
      }
      let next = i + 1;
      while (next < pieces.length && isFormat(pieces[next])) next++;
      const room = (pieces[next]?.x ?? word.advance) - x;
      const isWidened = piece.indices.length === 0 || room - advance > WIDEST_GAP * face.size;
      const code = this.#codeOf(word, piece, isWidened ? room : advance);
      append(spans, code, face.size, x);
      isWhole &&= code.isWhole;
    }
    return { spans, face: pieces.at(-1)?.face ?? firstFace, isWhole };
  }

  /** The same, quickly, for most words: one glyph for each letter, side by side. Null for any other. */
  #encodePlain(word: GlyphWord): EncodedWord | null {
    const { text, glyphs, positions, clusters } = word;
    if (glyphs.length !== text.length || glyphs.length === 0) return null;
    const spans: Span[] = [];
    for (let i = 0; i < glyphs.length; i++) {
      if (clusters[i] !== i || positions[2 * i + 1] !== 0) return null;
      const { face, id } = glyphs[i];
      const x = positions[2 * i];
      let letter = this.#letters.get(glyphs[i]);
      const advance = letter?.advance ?? face.advanceOf(id);
      const next = i + 1 < glyphs.length ? positions[2 * i + 2] : word.advance;
      if (next - x - advance > WIDEST_GAP * face.size) return null;
      if (letter?.text !== text[i]) {
        letter = {
          text: text[i],
          advance,
          code: this.#codeOf(word, { text: text[i], indices: [i], face, x, advance }, advance),
        };
        this.#letters.set(glyphs[i], letter);
      }
      if (!letter.code.isWhole) return null;
      append(spans, letter.code, face.size, x);
    }
    return { spans, face: glyphs[glyphs.length - 1].face, isWhole: true };
  }

  #codeOf(word: GlyphWord, { text, indices, face, x }: Piece, advance: number): Code {
    const family = this.#familyOf(face);
    const { size } = face;
    const width = Math.round((Math.max(advance, 0) / size) * EM);
    const offsetOf = (i: number): [number, number] => [word.positions[2 * i] - x, word.positions[2 * i + 1]];
    let key = `${width}`;
    for (const i of indices) {
      const [right, down] = offsetOf(i);
      key += ` ${word.glyphs[i].id} ${Math.round((right / size) * EM)} ${Math.round((down / size) * EM)}`;
    }
    key += `:${text}`;
    const known = family.codes.get(key);
    if (known) return known;
    const outline = new Path();
    for (const i of indices)
      outline.addPath(word.glyphs[i].outline, Matrix.IDENTITY.scale(1 / size, -1 / size).translate(...offsetOf(i)));
    const { left, top, right, bottom } = outline.hull;
    const isWhole = outline.length < LONGEST_OUTLINE && Math.max(-left, -top, right, bottom) < FARTHEST;
    return this.#file.remember(
      family.codes,
      key,
      this.#add(family, face, { outline: isWhole ? outline : new Path(), width, text }, isWhole),
    );
  }

  #add(family: Family, face: GlyphFace, glyph: SubsetGlyph, isWhole: boolean): Code {
    const before = family.font;
    if (before.isFull) family.font = this.#newSubset(face);
    this.#file.onUndo(() => {
      family.font = before;
      this.#words = new WeakMap();
      this.#letters = new WeakMap();
    });
    const code = family.font.add(glyph);
    return {
      font: family.font,
      bytes: escapeBytes(String.fromCharCode(code >> 8, code & 255)),
      width: glyph.width,
      isWhole,
    };
  }

  #familyOf(face: GlyphFace): Family {
    const { typeface, variations, addsBold, addsOblique, size } = face;
    const styles =
      this.#families.get(typeface) ?? this.#file.remember(this.#families, typeface, new Map<string, Family>());
    // How much a synthetic bold adds depends on the size.
    const key = `${variations} ${addsBold && size} ${addsOblique}`;
    return styles.get(key) ?? this.#file.remember(styles, key, { font: this.#newSubset(face), codes: new Map() });
  }

  #newSubset(face: GlyphFace): Subset {
    const subset = new Subset(this.#file, face);
    this.#subsets.push(subset);
    this.#file.onUndo(() => this.#subsets.pop());
    return subset;
  }
}
