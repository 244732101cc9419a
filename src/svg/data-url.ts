import { fromBase64 } from "../support/base64.ts";

/** The bytes of a `data:` URL. Null for a damaged one, and for any other URL: nothing outside the file is read. */
export function readDataUrl(url: string): Uint8Array | null {
  const comma = url.indexOf(",");
  if (comma < 0 || !/^\s*data:/i.test(url)) return null;
  const body = url.slice(comma + 1).split("#", 1)[0];
  if (!/;\s*base64\s*$/i.test(url.slice(0, comma))) return unescaped(body);
  try {
    return fromBase64(body.includes("%") ? new TextDecoder().decode(unescaped(body)) : body);
  } catch {
    return null;
  }
}

function unescaped(text: string): Uint8Array {
  const bytes = new TextEncoder().encode(text);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const digits = bytes[at] === 0x25 ? String.fromCharCode(bytes[at + 1], bytes[at + 2]) : "";
    const isEscape = /^[\da-f]{2}$/i.test(digits);
    bytes[length++] = isEscape ? Number.parseInt(digits, 16) : bytes[at];
    if (isEscape) at += 2;
  }
  return bytes.subarray(0, length);
}
