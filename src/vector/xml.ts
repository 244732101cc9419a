/** Anything outside XML's characters, which it has no way to write. */
export const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** For an element's text, or an attribute's value in either kind of quotes. */
export function escapeXml(text: string): string {
  const names: Record<string, string> = { "<": "lt", ">": "gt", "&": "amp", '"': "quot" };
  return text
    .replace(NOT_IN_XML, "\ufffd")
    .replace(/[<>&"'\t\n\r]/g, (sign) => `&${names[sign] ?? `#${sign.charCodeAt(0)}`};`);
}
