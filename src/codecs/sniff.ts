import { hasText, latin1 } from "./bytes.ts";

/** How far into a file to look for the root element of markup, at first. */
const MARKUP_WINDOW = 65_536;

const SIGNATURES: [format: string, offset: number, signature: string][] = [
  ["PNG", 0, "\x89PNG\r\n\x1a\n"],
  ["JPEG", 0, "\xff\xd8\xff"],
  ["GIF", 0, "GIF87a"],
  ["GIF", 0, "GIF89a"],
  ["WebP", 8, "WEBP"],
  ["BMP", 0, "BM"],
  ["TIFF", 0, "II*\0"],
  ["TIFF", 0, "MM\0*"],
  ["TIFF", 0, "II+\0"],
  ["TIFF", 0, "MM\0+"],
  ["JPEG XL", 0, "\xff\x0a"],
  ["JPEG XL", 4, "JXL \r\n"],
  ["JPEG 2000", 4, "jP  \r\n"],
  ["ICO", 0, "\0\0\x01\0"],
  ["ICO", 0, "\0\0\x02\0"],
  ["PSD", 0, "8BPS"],
  ["PDF", 0, "%PDF-"],
  ["gzip", 0, "\x1f\x8b"],
  ["ZIP", 0, "PK\x03\x04"],
];

/** AVIF, HEIC and video share a container, and tell themselves apart by the brands in its first box. */
function sniffBrands(bytes: Uint8Array): string {
  const brands = latin1(bytes.subarray(8, Math.max(bytes[3], 12)));
  if (/avi[fs]/.test(brands)) return "AVIF";
  return /hei[cxms]|hev[cx]|m[is]f1/.test(brands) ? "HEIC" : "MP4";
}

function encodingOf(bytes: Uint8Array): string {
  if (hasText(bytes, 0, "<svg")) return "utf-8";
  if (hasText(bytes, 0, "\xff\xfe") || hasText(bytes, 0, "<\0")) return "utf-16le";
  if (hasText(bytes, 0, "\xfe\xff") || hasText(bytes, 0, "\0<")) return "utf-16be";
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(latin1(bytes.subarray(0, 200)))?.[1];
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  return declared && !/^(utf|ucs|unicode)/i.test(declared) ? declared : "utf-8";
}

/** Its codes from 0x80 on, which some versions of Node take for the controls of Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Decodes by the byte-order mark or the XML declaration, or else as UTF-8. */
export function decodeText(bytes: Uint8Array): string {
  try {
    const decoder = new TextDecoder(encodingOf(bytes));
    const text = decoder.decode(bytes);
    if (decoder.encoding !== "windows-1252") return text;
    return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
  } catch {
    // As in a browser, an unknown encoding counts for nothing.
    return new TextDecoder().decode(bytes);
  }
}

/** Where the first element starts: past the declaration, comments and a doctype with its entities. */
export function findRootElement(text: string): number {
  let at = text.indexOf("<");
  while (at >= 0 && (text[at + 1] === "?" || text[at + 1] === "!")) {
    const end = text.startsWith("<!--", at) ? text.indexOf("-->", at) : endOfDeclaration(text, at);
    at = end < 0 ? -1 : text.indexOf("<", end);
  }
  return at;
}

/** A doctype counts as ending where its inner declarations begin, so that each is skipped in turn. */
function endOfDeclaration(text: string, start: number): number {
  for (let at = start; at >= 0 && at < text.length; at++) {
    const character = text[at];
    if (character === ">" || character === "[") return at;
    if (character === '"' || character === "'") at = text.indexOf(character, at + 1);
    if (at < 0) break;
  }
  return -1;
}

function sniffText(bytes: Uint8Array, window = MARKUP_WINDOW): string | undefined {
  const text = decodeText(bytes.subarray(0, window)).trimStart();
  if (/^(\{\s*["}]|\[\s*[{"\]])/.test(text)) return "JSON";
  if (/^P[1-7]\s/.test(text)) return "PPM";
  if (!text.startsWith("<")) return undefined;
  const rootAt = findRootElement(text);
  const isCutOff = rootAt < 0 || !text.includes(">", rootAt);
  if (isCutOff && window < Math.min(bytes.length, MARKUP_WINDOW * 256)) return sniffText(bytes, 16 * window);
  const root = text.slice(Math.max(rootAt, 0));
  if (/^<([\w.-]+:)?svg([\s/>]|$)/.test(root)) return "SVG";
  return /<!doctype html|<(html|head|body|title|h1|div|p)[\s>]/i.test(text) ? "HTML" : "XML";
}

/** The name of a file's format, by its content. Knows more formats than can be decoded, for error messages. */
export function sniffFormat(bytes: Uint8Array): string | undefined {
  if (hasText(bytes, 0, "<svg ")) return "SVG";
  if (hasText(bytes, 4, "ftyp")) return sniffBrands(bytes);
  return SIGNATURES.find(([, offset, signature]) => hasText(bytes, offset, signature))?.[0] ?? sniffText(bytes);
}
