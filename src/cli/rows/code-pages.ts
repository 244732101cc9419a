// Node's own decoders are ICU's, whose tables differ from the Encoding standard's and from version to version.
import { TextDecoder } from "@exodus/bytes/encoding.js";
import { UsageError } from "../command.ts";

/** Names from Windows, Python and iconv that the Encoding standard lacks. */
const ALIASES: Record<string, string> = {
  cp874: "windows-874",
  cp932: "shift_jis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
  "latin-1": "latin1",
  macroman: "macintosh",
  "mac-roman": "macintosh",
  utf16: "utf-16",
  "utf-8-sig": "utf-8",
};

/** The standard name of the encoding that `--encoding` names. */
export function parseEncoding(label: string): string {
  try {
    return new TextDecoder(ALIASES[label.toLowerCase()] ?? label).encoding;
  } catch {
    throw new UsageError(`--encoding must be a name such as windows-1252, shift_jis, gbk or macintosh, not "${label}"`);
  }
}

const BYTE_ORDER_MARK = /^(efbbbf|fffe|feff)/;
const NEVER_IN_UTF8 = Buffer.of(0xff);

/** What could not be decoded stays invalid, so that its row fails instead of showing U+FFFD. */
const encode = (text: string): Buffer =>
  Buffer.concat(
    text.split("\ufffd").flatMap((part, i) => (i > 0 ? [NEVER_IN_UTF8, Buffer.from(part)] : Buffer.from(part))),
  );

/** Turns `source` into UTF-8. As in a browser, a byte-order mark overrules the encoding that is given. */
export async function* toUtf8(source: AsyncIterable<Buffer>, encoding: string): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding);
  let isUnicode: boolean | undefined;
  for await (const chunk of source) {
    isUnicode ??= encoding === "utf-8" || BYTE_ORDER_MARK.test(chunk.toString("hex", 0, 3));
    yield isUnicode ? chunk : encode(decoder.decode(chunk, { stream: true }));
  }
  yield encode(decoder.decode());
}
