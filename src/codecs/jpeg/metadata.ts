import type { ColorSpace } from "../../color/color.ts";
import { bigEndian, concat, type Piece } from "../bytes.ts";
import type { EncodeOptions } from "../encode-options.ts";
import { displayP3Icc } from "../profile/write-icc.ts";
import { ICC_PREFIX, Marker } from "./markers.ts";

const MAX_SEGMENT_BYTES = 65_533;

const alternatives = (text: string): string => `<rdf:Alt><rdf:li xml:lang="x-default">${text}</rdf:li></rdf:Alt>`;

/** The XMP properties that stand for PNG's keywords. */
const XMP_PROPERTIES: Record<string, (text: string) => string> = {
  Title: (text) => `<dc:title>${alternatives(text)}</dc:title>`,
  Author: (text) => `<dc:creator><rdf:Seq><rdf:li>${text}</rdf:li></rdf:Seq></dc:creator>`,
  Description: (text) => `<dc:description>${alternatives(text)}</dc:description>`,
  Copyright: (text) => `<dc:rights>${alternatives(text)}</dc:rights>`,
  Software: (text) => `<xmp:CreatorTool>${text}</xmp:CreatorTool>`,
};

export function segment(marker: number, ...pieces: Piece[]): Uint8Array {
  const body = concat(pieces);
  if (body.length > MAX_SEGMENT_BYTES) {
    throw new RangeError(`JPEG metadata of ${body.length} bytes is past the limit of ${MAX_SEGMENT_BYTES}`);
  }
  return concat([[0xff, marker], bigEndian(body.length + 2, 2), body]);
}

/** XML has no way to hold most control characters, half a surrogate pair, U+FFFE or U+FFFF. */
function escapeXml(text: string): string {
  const legal = text.replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "");
  return legal.replace(/[<>&\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function xmpPacket(keywords: Readonly<Record<string, string>>): string | undefined {
  const properties = Object.entries(XMP_PROPERTIES).map(([name, write]) =>
    keywords[name] ? write(escapeXml(keywords[name])) : "",
  );
  if (!properties.some(Boolean)) return undefined;
  return [
    '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">',
    '<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xmp="http://ns.adobe.com/xap/1.0/">',
    ...properties,
    "</rdf:Description></rdf:RDF></x:xmpmeta>",
  ].join("");
}

/** The segments that go before the tables. */
export function metadataSegments(colorSpace: ColorSpace, { resolution, keywords = {} }: EncodeOptions): Uint8Array[] {
  const density = bigEndian(Math.min(resolution ?? 1, 65_535), 2);
  const segments = [segment(Marker.JFIF, "JFIF\0", [1, 1, resolution ? 1 : 0], density, density, [0, 0])];
  const utf8 = new TextEncoder();
  const xmp = xmpPacket(keywords);
  if (xmp) segments.push(segment(Marker.EXIF_OR_XMP, "http://ns.adobe.com/xap/1.0/\0", utf8.encode(xmp)));
  if (colorSpace === "display-p3") segments.push(segment(Marker.ICC, ICC_PREFIX, [1, 1], displayP3Icc()));
  if (keywords.Comment) segments.push(segment(Marker.COMMENT, utf8.encode(keywords.Comment)));
  return segments;
}
