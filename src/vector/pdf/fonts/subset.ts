// An embedded font. It is made of the outlines that were drawn, and not cut from the font's file: then a glyph has its
// code as soon as a page uses it, and an instance of a variable font or a synthetic bold is nothing special.
import { concat } from "../../../codecs/bytes.ts";
import { Bounds } from "../../../geometry/bounds.ts";
import { Path } from "../../../geometry/path.ts";
import type { FaceDescription, GlyphFace } from "../../../list/glyphs.ts";
import { digestOf } from "../../digest.ts";
import type { PdfFile } from "../file.ts";
import { hexOfText, numbers, reference } from "../syntax.ts";
import { writeCff } from "./cff.ts";
import { EM, type SubsetGlyph } from "./program.ts";
import { writeTrueType } from "./truetype.ts";

const MOST_GLYPHS = 0xffff;
/** A CMap's limits. */
const MOST_ENTRIES_PER_BLOCK = 100;
const MOST_TEXT_UNITS = 256;
/** The font descriptor's flags. */
const [SYMBOLIC, ITALIC] = [4, 64];

const hexOfCode = (code: number): string => code.toString(16).padStart(4, "0");

function toUnicode(glyphs: readonly SubsetGlyph[]): string {
  const entries = glyphs.flatMap(({ text }, code) =>
    text ? [`<${hexOfCode(code)}><${hexOfText(text.slice(0, MOST_TEXT_UNITS))}>\n`] : [],
  );
  let blocks = "";
  for (let first = 0; first < entries.length; first += MOST_ENTRIES_PER_BLOCK) {
    const block = entries.slice(first, first + MOST_ENTRIES_PER_BLOCK);
    blocks += `${block.length} beginbfchar\n${block.join("")}endbfchar\n`;
  }
  return `/CIDInit/ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def
/CMapName/Adobe-Identity-UCS def/CMapType 2 def
1 begincodespacerange<0000><ffff>endcodespacerange
${blocks}endcmap CMapName currentdict/CMap defineresource pop end end`;
}

export class Subset {
  readonly id: number;
  readonly #file: PdfFile;
  readonly #description: FaceDescription;
  readonly #unitsPerEm: number;
  readonly #glyphs: SubsetGlyph[] = [{ outline: new Path(), width: 0, text: "" }];

  constructor(file: PdfFile, face: GlyphFace) {
    this.id = file.reserve();
    this.#file = file;
    this.#description = face.describe();
    // A multiple of the font's own grid keeps its points exact, and leaves room in 16 bits.
    let { unitsPerEm } = face.typeface;
    while (unitsPerEm < 1000) unitsPerEm *= 2;
    this.#unitsPerEm = Math.min(unitsPerEm, 2048);
  }

  get isFull(): boolean {
    return this.#glyphs.length === MOST_GLYPHS;
  }

  /** Returns its code. */
  add(glyph: SubsetGlyph): number {
    this.#file.onUndo(() => this.#glyphs.pop());
    return this.#glyphs.push(glyph) - 1;
  }

  write(): void {
    const file = this.#file;
    const glyphs = this.#glyphs;
    const { postScriptName, ascent, descent, isItalic, isCff } = this.#description;
    const [widths, texts] = [numbers(glyphs.map(({ width }) => width)), toUnicode(glyphs)];
    // Six capitals mark a subset, and tell it from others of the same font.
    const tag = digestOf(`${this.id}`, widths, texts)
      .slice(0, 6)
      .replace(/./g, (digit) => String.fromCharCode(65 + Number.parseInt(digit, 16)));
    const name = `${tag}+${postScriptName.replace(/[^\w-]/g, "").slice(0, 56) || "Font"}`;
    const trueType = isCff ? null : writeTrueType(glyphs, this.#unitsPerEm);
    const program = trueType
      ? `/FontFile2 ${reference(file.putStream(`/Length1 ${trueType.length}`, trueType))}`
      : `/FontFile3 ${reference(file.putStream("/Subtype/CIDFontType0C", writeCff(name, glyphs)))}`;
    const ink = Bounds.between(0, -descent, 1, ascent);
    for (const { outline } of glyphs) ink.add(outline.hull);
    const inUnits = (...ems: number[]): string => numbers(ems.map((length) => Math.round(length * EM)));
    const descriptor = file.put(
      `<</Type/FontDescriptor/FontName/${name}/Flags ${SYMBOLIC | (isItalic ? ITALIC : 0)}` +
        `/FontBBox[${inUnits(ink.left, ink.top, ink.right, ink.bottom)}]/ItalicAngle ${isItalic ? -12 : 0}` +
        `/Ascent ${inUnits(ascent)}/Descent ${inUnits(-descent)}/CapHeight ${inUnits(ascent)}/StemV 80${program}>>`,
    );
    const descendant = file.put(
      `<</Type/Font/Subtype/${trueType ? "CIDFontType2/CIDToGIDMap/Identity" : "CIDFontType0"}/BaseFont/${name}` +
        `/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>/FontDescriptor ${reference(descriptor)}/W[0[${widths}]]>>`,
    );
    const meanings = reference(file.putStream("", concat([texts])));
    const encoding = `/Encoding/Identity-H/DescendantFonts[${reference(descendant)}]/ToUnicode ${meanings}`;
    file.put(`<</Type/Font/Subtype/Type0/BaseFont/${name}${encoding}>>`, this.id);
  }
}
