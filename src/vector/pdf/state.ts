import type { Color } from "../../color/color.ts";
import type { WrittenPen } from "../outline.ts";
import type { BlendMode } from "../scene/nodes.ts";
import { clamp } from "../scene/recolor.ts";
import type { Content } from "./content.ts";
import type { PdfFile } from "./file.ts";
import { number, numbers } from "./syntax.ts";

const CAPS = { butt: 0, round: 1, square: 2 };
const JOINS = { miter: 0, round: 1, bevel: 2 };

/** What a reader has, as far as that is known. A form starts with its caller's colours and pen. */
interface Known {
  fill?: Color | undefined;
  stroke?: Color | undefined;
  lineWidth?: number;
  lineCap?: string;
  lineJoin?: string;
  miterLimit?: number;
  dash?: string;
  isTextHidden?: boolean;
  alpha: number;
  blend: BlendMode;
}

/** "color-dodge" is "ColorDodge". */
const nameOf = (blend: BlendMode): string => blend.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());

/** Sets the graphics state, and writes only what changes. */
export class GraphicsState {
  readonly #file: PdfFile;
  readonly #content: Content;
  #known: Known = { alpha: 1, blend: "normal" };
  readonly #saved: Known[] = [];
  readonly #compositings = new Map<string, string>();

  constructor(file: PdfFile, content: Content) {
    this.#file = file;
    this.#content = content;
  }

  get depth(): number {
    return this.#saved.length;
  }

  save(): void {
    this.#saved.push({ ...this.#known });
    this.#content.write("q ");
  }

  restore(): void {
    this.#known = this.#saved.pop() as Known;
    this.#content.write("Q\n");
  }

  setColor(use: "fill" | "stroke", color: Color): void {
    const { red, green, blue } = color;
    const known = this.#known[use];
    if (known?.red === red && known.green === green && known.blue === blue) return;
    this.#known[use] = color;
    // The canvas has 8 bits, and some readers round down to them, so a level is written a little above its own.
    for (const level of [red, green, blue])
      this.#content.number(Math.ceil((Math.round(255 * clamp(level)) * 1000) / 255) / 1000);
    this.#content.write(use === "fill" ? "rg " : "RG ");
  }

  setPattern(use: "fill" | "stroke", id: number): void {
    const name = this.#content.name("Pattern", id);
    this.#known[use] = undefined;
    this.#content.write(use === "fill" ? `/Pattern cs${name} scn ` : `/Pattern CS${name} SCN `);
  }

  setCompositing(alpha: number, blend: BlendMode): void {
    const known = this.#known;
    if (known.alpha === alpha && known.blend === blend) return;
    [known.alpha, known.blend] = [alpha, blend];
    const key = `${blend} ${alpha}`;
    const operator =
      this.#compositings.get(key) ??
      this.#operatorFor(`/ca ${number(alpha, 4)}/CA ${number(alpha, 4)}/BM/${nameOf(blend)}`);
    this.#compositings.set(key, operator);
    this.#content.write(operator);
  }

  /** It lasts until the state is restored. */
  setMask(form: number): void {
    this.#content.write(this.#operatorFor(`/SMask<</S/Luminosity/G ${form} 0 R>>`));
  }

  setPen({ lineWidth, lineCap, lineJoin, miterLimit, lineDash, lineDashOffset }: WrittenPen): void {
    const known = this.#known;
    const content = this.#content;
    const dash = lineDash.length > 0 ? `[${numbers(lineDash, 6)}]${number(lineDashOffset, 6)} d ` : "[]0 d ";
    // A width of 0 would mean a whole pixel.
    if (known.lineWidth !== lineWidth) content.write(`${number(Math.max(lineWidth, 1e-5), 5)} w `);
    if (known.lineCap !== lineCap) content.write(`${CAPS[lineCap]} J `);
    if (known.lineJoin !== lineJoin) content.write(`${JOINS[lineJoin]} j `);
    if (known.miterLimit !== miterLimit) content.number(miterLimit).write("M ");
    if (known.dash !== dash) content.write(dash);
    known.lineWidth = lineWidth;
    known.lineCap = lineCap;
    known.lineJoin = lineJoin;
    known.miterLimit = miterLimit;
    known.dash = dash;
  }

  setTextHidden(isHidden: boolean): void {
    if (this.#known.isTextHidden !== isHidden) this.#content.write(isHidden ? "3 Tr " : "0 Tr ");
    this.#known.isTextHidden = isHidden;
  }

  #operatorFor(entries: string): string {
    return `${this.#content.name("ExtGState", this.#file.share(`<<${entries}>>`))} gs `;
  }
}
