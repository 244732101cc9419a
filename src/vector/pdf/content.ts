import type { Bounds } from "../../geometry/bounds.ts";
import { type Outline, STEPS_PER_UNIT } from "../outline.ts";
import { LARGEST_NUMBER, number, reference } from "./syntax.ts";

const [SPACE, MINUS, POINT, ZERO] = [0x20, 0x2d, 0x2e, 0x30];
/** A sign, ten digits, a point and a space. */
const NUMBER_BYTES = 13;

export type ResourceKind = "ExtGState" | "Font" | "Pattern" | "Shading" | "XObject";

/** The operators of a page, a form or a tile, and the objects that they name. Numbers are most of it, so it is bytes. */
export class Content implements Outline {
  #bytes = new Uint8Array(1024);
  #length = 0;
  readonly #resources = new Map<number, ResourceKind>();

  get bytes(): Uint8Array {
    return this.#bytes.subarray(0, this.#length);
  }

  /** The dictionary entry for them. */
  get resources(): string {
    const kinds = new Map<ResourceKind, string>();
    for (const [id, kind] of this.#resources) kinds.set(kind, `${kinds.get(kind) ?? ""}/R${id} ${reference(id)}`);
    return `/Resources<<${[...kinds].map(([kind, entries]) => `/${kind}<<${entries}>>`).join("")}>>`;
  }

  /** The name by which operators refer to an object. */
  name(kind: ResourceKind, id: number): string {
    this.#resources.set(id, kind);
    return `/R${id}`;
  }

  write(text: string): this {
    const bytes = this.#room(text.length);
    let at = this.#length;
    for (let i = 0; i < text.length; i++) bytes[at++] = text.charCodeAt(i);
    this.#length = at;
    return this;
  }

  append(bytes: Uint8Array): void {
    this.#room(bytes.length).set(bytes, this.#length);
    this.#length += bytes.length;
  }

  /** To three decimals, and then a space. */
  number(value: number): this {
    const rounded = Math.round(Math.abs(value) * STEPS_PER_UNIT);
    if (!(rounded < LARGEST_NUMBER)) return this.write(`${number(value)} `);
    const bytes = this.#room(NUMBER_BYTES);
    let at = this.#length;
    const whole = (rounded / STEPS_PER_UNIT) | 0;
    let fraction = (rounded - whole * STEPS_PER_UNIT) | 0;
    if (value < 0 && rounded > 0) bytes[at++] = MINUS;
    let digits = 1;
    for (let power = 10; power <= whole; power *= 10) digits++;
    for (let place = at + digits - 1, rest = whole; place >= at; place--, rest = (rest / 10) | 0)
      bytes[place] = ZERO + (rest % 10);
    at += digits;
    if (fraction > 0) bytes[at++] = POINT;
    for (; fraction > 0; fraction = (fraction % 100) * 10) bytes[at++] = ZERO + ((fraction / 100) | 0);
    bytes[at++] = SPACE;
    this.#length = at;
    return this;
  }

  moveTo(x: number, y: number): void {
    this.number(x).number(y).write("m ");
  }

  lineTo(x: number, y: number): void {
    this.number(x).number(y).write("l ");
  }

  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.number(x1).number(y1).number(x2).number(y2).number(x).number(y).write("c ");
  }

  close(): void {
    this.write("h ");
  }

  rectangle({ left, top, right, bottom }: Bounds): this {
    return this.number(left)
      .number(top)
      .number(right - left)
      .number(bottom - top)
      .write("re ");
  }

  get length(): number {
    return this.#length;
  }

  #room(count: number): Uint8Array {
    if (this.#length + count > this.#bytes.length) {
      const larger = new Uint8Array((this.#length < 2 ** 20 ? 4 : 2) * (this.#length + count));
      larger.set(this.bytes);
      this.#bytes = larger;
    }
    return this.#bytes;
  }
}
