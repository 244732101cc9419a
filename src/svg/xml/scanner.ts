// Reads XML 1.0 a token at a time, and refuses what is not well formed. Text and values are found by `indexOf`, which
// passes over a long path many times faster than a loop would.
import { ImageFault } from "../../codecs/raster.ts";
import { codeAt, skipSpace } from "../../support/scan.ts";

export type Attributes = Record<string, string | undefined>;

const [BANG, QUOTE, APOSTROPHE, SLASH, COLON, EQUALS, GREATER, QUESTION] = [..."!\"'/:=>?"].map((mark) =>
  mark.charCodeAt(0),
);

/** For each ASCII code: 2 if it may start a name, and 1 if it may only go on with one. */
const IN_NAMES = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /[a-z_:]/i.test(character) ? 2 : +/[\d.-]/.test(character);
});
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what XML forbids.
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;
const REFERENCE = /&(?:#(\d+|x[\da-fA-F]+);|([^\s&;#]+);)?/g;
const PREDEFINED = new Map(Object.entries({ lt: "<", gt: ">", amp: "&", apos: "'", quot: '"' }));

/** Names by their hashes. One that is found here is not cut from the file, nor looked up by the engine, again. */
const names = new Array<string>(512).fill("");
const LONGEST_KEPT_NAME = 32;

/** Inherits nothing, so that any name is free, and unlike `Object.create(null)` is no hash table. */
class AttributeList {}
Object.setPrototypeOf(AttributeList.prototype, null);
Reflect.deleteProperty(AttributeList.prototype, "constructor");

const isCharacter = (code: number): boolean =>
  code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) && !FORBIDDEN.test(String.fromCodePoint(code));

/** Where some text comes next, which is searched for again only once the reader has passed it. */
class Lookahead {
  #found = -1;

  constructor(
    readonly source: string,
    readonly wanted: string,
  ) {}

  from(at: number): number {
    if (this.#found < at) {
      const found = this.source.indexOf(this.wanted, at);
      this.#found = found < 0 ? this.source.length : found;
    }
    return this.#found;
  }
}

export class Scanner {
  /** The name of a tag, or the text. */
  value = "";
  /** Of a start tag. */
  attributes: Attributes = {};
  isEmpty = false;
  /** Whether any of its attributes has a prefix or declares a namespace. */
  hasNamespaces = false;
  readonly #text: string;
  readonly #lessThan: Lookahead;
  readonly #ampersand: Lookahead;
  readonly #lineFeed: Lookahead;
  readonly #tab: Lookahead;
  #at: number;
  #tokenAt: number;
  #hasColon = false;

  /** The text's lines end in line feeds. */
  constructor(text: string, start: number) {
    this.#text = text;
    this.#at = this.#tokenAt = start;
    [this.#lessThan, this.#ampersand, this.#lineFeed, this.#tab] = [..."<&\n\t"].map(
      (mark) => new Lookahead(text, mark),
    );
    const forbidden = text.search(FORBIDDEN);
    if (forbidden >= start) this.fail("Invalid character", forbidden);
  }

  fail(message: string, at = this.#tokenAt): never {
    const before = this.#text.slice(0, at);
    const line = before.length - before.replaceAll("\n", "").length + 1;
    throw new ImageFault(`${message} (line ${line}, column ${at - before.lastIndexOf("\n")})`);
  }

  /** Passes over comments and processing instructions. */
  next(): "start" | "end" | "text" | "done" {
    const text = this.#text;
    for (;;) {
      const start = this.#at;
      this.#tokenAt = start;
      if (start >= text.length) return "done";
      const end = this.#lessThan.from(start);
      if (end > start) {
        this.#at = end;
        this.value = text.slice(start, end);
        if (end - start > 2 && this.value.includes("]]>")) this.fail("Text may not contain `]]>`");
        if (this.#ampersand.from(start) < end) this.value = this.#withReferences(this.value, start);
        return "text";
      }
      const mark = codeAt(text, start + 1);
      if (mark === SLASH) return this.#endTag();
      if (mark === QUESTION) this.#skipPast("?>", 2, "processing instruction");
      else if (mark !== BANG) return this.#startTag();
      else if (text.startsWith("<![CDATA[", start)) {
        this.#skipPast("]]>", 9, "CDATA section");
        this.value = text.slice(start + 9, this.#at - 3);
        return "text";
      } else if (text.startsWith("<!--", start)) {
        this.#skipPast("--", 4, "comment");
        if (codeAt(text, this.#at++) !== GREATER) this.fail("A comment may not contain `--`", this.#at - 3);
      } else this.fail("Invalid markup");
    }
  }

  #skipPast(end: string, opening: number, what: string): void {
    const found = this.#text.indexOf(end, this.#at + opening);
    if (found < 0) this.fail(`Unclosed ${what}`);
    this.#at = found + end.length;
  }

  #name(start: number, what: string): string {
    const text = this.#text;
    let at = start;
    let hash = 0;
    this.#hasColon = false;
    for (
      let code = codeAt(text, at);
      code < 128 ? IN_NAMES[code] > +(at === start) : code >= 0xb7;
      code = codeAt(text, ++at)
    ) {
      hash = (hash * 31 + code) & 0xffff;
      if (code === COLON) this.#hasColon = true;
    }
    if (at === start) this.fail(what, start);
    this.#at = at;
    const slot = hash % names.length;
    if (names[slot].length === at - start && text.startsWith(names[slot], start)) return names[slot];
    if (at - start > LONGEST_KEPT_NAME) return text.slice(start, at);
    // As a key it is copied, and so does not keep the file alive.
    [names[slot]] = Object.keys({ [text.slice(start, at)]: 0 });
    return names[slot];
  }

  #endTag(): "end" {
    this.value = this.#name(this.#at + 2, "Invalid end tag");
    this.#at = skipSpace(this.#text, this.#at);
    if (codeAt(this.#text, this.#at++) !== GREATER) this.fail(`Unclosed end tag for element ${this.value}`);
    return "end";
  }

  #startTag(): "start" {
    const text = this.#text;
    const attributes = new AttributeList() as Attributes;
    this.value = this.#name(this.#at + 1, "Invalid start tag");
    this.attributes = attributes;
    this.hasNamespaces = false;
    for (;;) {
      const at = skipSpace(text, this.#at);
      const code = codeAt(text, at);
      this.isEmpty = code === SLASH;
      if (code === GREATER || (code === SLASH && codeAt(text, at + 1) === GREATER)) {
        this.#at = at + (this.isEmpty ? 2 : 1);
        return "start";
      }
      if (at === this.#at || at === text.length) this.fail(`Unclosed start tag for element ${this.value}`, at);
      const name = this.#name(at, "Attribute name expected");
      if (this.#hasColon || name === "xmlns") this.hasNamespaces = true;
      if (attributes[name] !== undefined) this.fail(`Duplicate attribute: ${name}`, at);
      attributes[name] = this.#attributeValue();
    }
  }

  #attributeValue(): string {
    const text = this.#text;
    const equalsAt = skipSpace(text, this.#at);
    const start = skipSpace(text, equalsAt + 1) + 1;
    const quote = codeAt(text, start - 1);
    if (codeAt(text, equalsAt) !== EQUALS || (quote !== QUOTE && quote !== APOSTROPHE))
      this.fail("Attribute value expected", equalsAt);
    const end = text.indexOf(quote === QUOTE ? '"' : "'", start);
    if (end < 0) this.fail("Unclosed attribute", start - 1);
    if (this.#lessThan.from(start) < end)
      this.fail("Unescaped `<` is not allowed in an attribute value", this.#lessThan.from(start));
    this.#at = end + 1;
    let value = text.slice(start, end);
    if (this.#lineFeed.from(start) < end || this.#tab.from(start) < end) value = value.replace(/[\n\t]/g, " ");
    return this.#ampersand.from(start) < end ? this.#withReferences(value, start) : value;
  }

  #withReferences(text: string, start: number): string {
    return text.replace(REFERENCE, (whole, digits: string | undefined, name: string | undefined, offset: number) => {
      const at = start + offset;
      if (name) return PREDEFINED.get(name) ?? this.fail(`Named entity isn't defined: ${whole.slice(0, 40)}`, at);
      if (!digits) this.fail("Unterminated reference (a reference must end with `;`)", at);
      const code = Number(`0${digits}`);
      return isCharacter(code) ? String.fromCodePoint(code) : this.fail("Invalid character reference", at);
    });
  }
}
