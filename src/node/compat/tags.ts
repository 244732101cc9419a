// node-canvas's beginTag and endTag, which are Cairo's: https://www.cairographics.org/manual/cairo-Tags-and-Links.html
import { quote } from "../../api/webidl.ts";
import { Bounds } from "../../geometry/bounds.ts";
import type { LinkTarget } from "../../list/marks.ts";
import { platform } from "../../platform/index.ts";
import type { Marks, OpenTag } from "../../sheet/marks.ts";
import { once } from "../../support/once.ts";

type Value = string | boolean | number | number[];

/** A key, and then a string in single quotes, an array in brackets, a bare word or nothing. */
const ATTRIBUTE = /\s*(\w+)(?:\s*=\s*(?:'((?:[^'\\]|\\.)*)'|\[([^\]]*)\]|([^\s'[]+)))?(?:\s+|$)/sy;

const warnOfStructure = once(() =>
  platform.warn("Tags of a PDF's logical structure, such as P and H1, are not written"),
);

class Attributes {
  readonly #text: string;
  readonly #values = new Map<string, Value>();

  constructor(text: string) {
    this.#text = text;
    const end = text.trimEnd().length;
    for (let at = 0; at < end; at = ATTRIBUTE.lastIndex) {
      ATTRIBUTE.lastIndex = at;
      const [, key, string, array, word] =
        ATTRIBUTE.exec(text) ?? this.refuse(`it cannot be read from character ${at + 1} on`);
      if (string !== undefined) this.#values.set(key, string.replace(/\\(.)/gs, "$1"));
      else if (array !== undefined) this.#values.set(key, array.match(/\S+/g)?.map(Number) ?? []);
      else this.#values.set(key, word === undefined || word === "true" || (word !== "false" && Number(word)));
    }
  }

  refuse(reason: string): never {
    throw new TypeError(`Cannot use ${quote(this.#text)} as a tag's attributes: ${reason}`);
  }

  string(key: string): string | undefined {
    const value = this.#values.get(key);
    return value === undefined || typeof value === "string" ? value : this.refuse(`${key} must be in single quotes`);
  }

  number(key: string): number | undefined {
    const value = this.#values.get(key);
    return value === undefined || Number.isFinite(value) ? (value as number) : this.refuse(`${key} must be a number`);
  }

  /** They come in groups of `count`. */
  numbers(key: string, count: number): number[] {
    const value = this.#values.get(key) ?? [];
    if (Array.isArray(value) && value.length % count === 0 && value.every(Number.isFinite)) return value;
    return this.refuse(`${key} must be numbers in brackets, in groups of ${count}`);
  }
}

function targetOf(attributes: Attributes): LinkTarget {
  const [url, file, name] = ["uri", "file", "dest"].map((key) => attributes.string(key));
  const page = attributes.number("page");
  const [x = 0, y = 0] = attributes.numbers("pos", 2);
  if (page !== undefined && !(Number.isInteger(page) && page >= 1)) attributes.refuse("pages count from 1");
  if (url !== undefined) return { kind: "url", url };
  if (file !== undefined) {
    const fragment = name === undefined ? page && `page=${page}` : `nameddest=${name}`;
    return { kind: "url", url: fragment ? `${file}#${fragment}` : file };
  }
  if (name !== undefined) return { kind: "place", name };
  return page === undefined
    ? attributes.refuse("a link needs a uri, a dest, a page or a file")
    : { kind: "page", page, x, y };
}

/** Adds the marks whose places are given, which are on the page and ignore the transform. Returns any other. */
function beginMark(marks: Marks, tag: string, attributes: Attributes): OpenTag["awaits"] {
  if (tag === "Link") {
    const [target, sides] = [targetOf(attributes), attributes.numbers("rect", 4)];
    for (let at = 0; at < sides.length; at += 4) {
      const [x, y, width, height] = sides.slice(at, at + 4);
      marks.add({ kind: "link", area: Bounds.between(x, y, x + width, y + height), target });
    }
    return sides.length > 0 ? null : { link: target };
  }
  const name = attributes.string("name") ?? attributes.refuse("a destination needs a name");
  const [x, y] = [attributes.number("x"), attributes.number("y")];
  if (x === undefined && y === undefined) return { place: name };
  marks.add({ kind: "place", name, x: x ?? 0, y: y ?? 0 });
  return null;
}

export function beginTag(marks: Marks, name: string, attributes: string): void {
  const isMark = name === "cairo.dest" || (name === "Link" && attributes.trim() !== "");
  if (!isMark) warnOfStructure();
  marks.openTags.push({
    name,
    awaits: isMark ? beginMark(marks, name, new Attributes(attributes)) : null,
    ink: new Bounds(),
  });
}

export function endTag(marks: Marks, name: string): void {
  const open = marks.openTags.at(-1);
  if (open?.name !== name) {
    throw new Error(
      `Cannot end the tag ${quote(name)}: ${open ? `the innermost open one is ${quote(open.name)}` : "none is open"}`,
    );
  }
  marks.openTags.pop();
  marks.settle(open);
}
