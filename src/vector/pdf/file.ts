// The numbered objects of a PDF file. Each is written once and let go, and only its offset is remembered.
import { bigEndian, concat, type Piece } from "../../codecs/bytes.ts";
import { adler32 } from "../../codecs/png/kernel.ts";
import { ZLIB_HEADER } from "../../codecs/png/metadata.ts";
import { platform } from "../../platform/index.ts";
import { runNow, type Work } from "../../support/errand.ts";
import { digestOf, digestOfLong } from "../digest.ts";

/** The comment's high bytes tell programs that the file is binary. */
const HEADER = "%PDF-1.7\n%\xe2\xe3\xcf\xd3\n";
/** The lowest level with lazy matching. Level 6 makes pages 3% smaller, in twice the time. */
export const DEFAULT_LEVEL = 4;
/** A shorter stream would grow. */
const LEAST_COMPRESSED_BYTES = 64;
/** A few milliseconds of work for zlib. */
const BYTES_AT_ONCE = 2 ** 18;
/** PDF/A allows no more. */
const MOST_OBJECTS = 2 ** 23 - 1;

export class PdfFile {
  /** zlib's level for the streams from now on. */
  level = DEFAULT_LEVEL;
  /** What has not been taken, by object number. The header is under 0. An object that is put again replaces itself. */
  readonly #chunks = new Map<number, Uint8Array>([[0, concat([HEADER])]]);
  #takenLength = 0;
  /** By object number, which starts at 1. They are known once the object is taken. */
  readonly #offsets = [0];
  /** The objects that may be used again, by what they hold. */
  readonly #shared = new Map<string, number>();
  #undoings: (() => void)[] = [];
  /** What has been written that PDF/A forbids. */
  readonly #unarchivable = new Map<string, true>();

  /** A number for an object that is written later. */
  reserve(): number {
    return this.#offsets.push(0) - 1;
  }

  put(body: string, id = this.reserve()): number {
    return this.#write(id, [`${id} 0 obj\n${body}\nendobj\n`]);
  }

  /** `entries` go in the stream's dictionary, and name any filter that the bytes need. */
  putEncoded(entries: string, bytes: Uint8Array, id = this.reserve()): number {
    return this.#write(id, [
      `${id} 0 obj\n<<${entries}/Length ${bytes.length}>>\nstream\n`,
      bytes,
      "\nendstream\nendobj\n",
    ]);
  }

  putStream(entries: string, bytes: Uint8Array): number {
    const [filter, encoded] = runNow(this.encode(bytes));
    return this.putEncoded(entries + filter, encoded);
  }

  *encode(bytes: Uint8Array): Work<[filter: string, encoded: Uint8Array]> {
    const isPlain = this.level === 0 || bytes.length < LEAST_COMPRESSED_BYTES;
    return isPlain ? ["", bytes] : ["/Filter/FlateDecode", yield* this.compress(bytes)];
  }

  *compress(bytes: Uint8Array): Work<Uint8Array> {
    const pieces: Piece[] = [ZLIB_HEADER];
    for (let at = 0; at < bytes.length; at += BYTES_AT_ONCE) {
      const end = at + BYTES_AT_ONCE;
      pieces.push(platform.deflate({ bytes: bytes.subarray(at, end), level: this.level, isLast: end >= bytes.length }));
      yield;
    }
    return concat([...pieces, bigEndian(adler32(bytes), 4)]);
  }

  noteUnarchivable(reason: string): void {
    if (!this.#unarchivable.has(reason)) this.remember(this.#unarchivable, reason, true);
  }

  /** A file must not claim to follow PDF/A if it does not. */
  checkArchivable(): void {
    const [reason = this.#offsets.length >= MOST_OBJECTS && `it has more than ${MOST_OBJECTS} objects`] =
      this.#unarchivable.keys();
    if (reason) throw new RangeError(`The file cannot follow PDF/A: ${reason}`);
  }

  /** As `once`, for an object that is long in the making. */
  *onceMade(key: string, put: () => Work<number>): Work<number> {
    return this.#shared.get(key) ?? this.remember(this.#shared, key, yield* put());
  }

  /** The object known by `key`, which `put` writes if there is none yet. */
  once(key: string, put: () => number): number {
    return this.#shared.get(key) ?? this.remember(this.#shared, key, put());
  }

  share(body: string): number {
    return this.once(body.length > 64 ? digestOf(body) : body, () => this.put(body));
  }

  shareStream(entries: string, bytes: Uint8Array): number {
    return runNow(this.shareLongStream(entries, bytes));
  }

  *shareLongStream(entries: string, bytes: Uint8Array): Work<number> {
    const key = yield* digestOfLong(entries, bytes);
    const known = this.#shared.get(key);
    if (known) return known;
    const [filter, encoded] = yield* this.encode(bytes);
    return this.remember(this.#shared, key, this.putEncoded(entries + filter, encoded));
  }

  /** Sets a new entry, which lasts as long as the objects written with it. */
  remember<Key, Value>(
    map: { set(key: Key, value: Value): void; delete(key: Key): void },
    key: Key,
    value: Value,
  ): Value {
    map.set(key, value);
    this.onUndo(() => map.delete(key));
    return value;
  }

  onUndo(undo: () => void): void {
    this.#undoings.push(undo);
  }

  /** What `write` writes stays only if it returns and `isKept`. */
  *attempt<Result>(isKept: boolean, write: Work<Result>): Work<Result> {
    const count = this.#offsets.length;
    let isDone = false;
    try {
      const result = yield* write;
      isDone = isKept;
      return result;
    } finally {
      if (!isDone) {
        for (const undo of this.#undoings.reverse()) undo();
        this.#offsets.length = count;
      }
      this.#undoings = [];
    }
  }

  /** The bytes written since the last time. */
  take(): Uint8Array[] {
    const chunks = [...this.#chunks.values()];
    this.#takenLength = this.#locate(this.#offsets);
    this.#chunks.clear();
    return chunks;
  }

  /** The bytes not yet taken, and then the table of objects and the trailer. Every reserved object must be written. */
  ending(trailer: string): Uint8Array[] {
    const offsets = [...this.#offsets];
    const [tableOffset, { length }] = [this.#locate(offsets), offsets];
    const rows = offsets.map((offset, id) => `${`${offset}`.padStart(10, "0")} ${id ? "00000 n" : "65535 f"} \n`);
    const end = `trailer\n<</Size ${length}${trailer}>>\nstartxref\n${tableOffset}\n%%EOF\n`;
    return [...this.#chunks.values(), concat([`xref\n0 ${length}\n`, rows.join(""), end])];
  }

  /** Fills in where the waiting objects fall. Returns where they end. */
  #locate(offsets: number[]): number {
    let at = this.#takenLength;
    for (const [id, { length }] of this.#chunks) {
      offsets[id] = at;
      at += length;
    }
    return at;
  }

  #write(id: number, pieces: Piece[]): number {
    const earlier = this.#chunks.get(id);
    this.#chunks.set(id, concat(pieces));
    this.onUndo(() => (earlier ? this.#chunks.set(id, earlier) : this.#chunks.delete(id)));
    return id;
  }
}
