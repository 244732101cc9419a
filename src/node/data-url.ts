/** Markup is often pasted in with its colours' "#" unescaped, so a fragment starts only after the last tag. */
function withoutFragment(text: string): string {
  if (!text.includes("#")) return text;
  const start = text.indexOf("#", Math.max(...[">", "%3E", "%3e"].map((end) => text.lastIndexOf(end))));
  return start < 0 ? text : text.slice(0, start);
}

export function readDataUrl(url: string): Uint8Array {
  const comma = url.indexOf(",");
  if (comma < 0) throw new Error("Cannot load the image: its data: URL has no comma");
  const isBase64 = /;\s*base64\s*$/i.test(url.slice(0, comma));
  const text = isBase64 ? url.slice(comma + 1).split("#", 1)[0] : withoutFragment(url.slice(comma + 1));
  // One character per byte, so that escapes can stand for bytes that are not UTF-8.
  const unescaped = Buffer.from(text)
    .toString("latin1")
    .replace(/%([0-9a-f]{2})/gi, (_, digits) => String.fromCharCode(Number.parseInt(digits, 16)));
  return Buffer.from(unescaped, isBase64 ? "base64" : "latin1");
}
