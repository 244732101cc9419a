// The document's information, and what PDF/A-2b asks for beside it.
import { SRGB, SRGB_CURVE_PARAMETERS } from "../../codecs/profile/profile.ts";
import { writeIcc } from "../../codecs/profile/write-icc.ts";
import type { Metadata } from "../options.ts";
import { escapeXml } from "../xml.ts";
import type { PdfFile } from "./file.ts";
import { reference, textString } from "./syntax.ts";

const inLanguage = (text: string): string => `<rdf:Alt><rdf:li xml:lang="x-default">${text}</rdf:li></rdf:Alt>`;
const inSequence = (text: string): string => `<rdf:Seq><rdf:li>${text}</rdf:li></rdf:Seq>`;

/** Each member's key in the information dictionary, and its property in XMP. */
const NAMES: Record<keyof Metadata, [key: string, property: string, wrap?: (text: string) => string]> = {
  title: ["Title", "dc:title", inLanguage],
  author: ["Author", "dc:creator", inSequence],
  subject: ["Subject", "dc:description", inLanguage],
  keywords: ["Keywords", "pdf:Keywords"],
  creator: ["Creator", "xmp:CreatorTool"],
  producer: ["Producer", "pdf:Producer"],
  creationDate: ["CreationDate", "xmp:CreateDate"],
  modDate: ["ModDate", "xmp:ModifyDate"],
};

/** Nothing comes from the clock, so the same drawing gives the same bytes. */
function entriesOf(metadata: Metadata): [name: (typeof NAMES)[keyof Metadata], value: string | Date][] {
  return (Object.keys(NAMES) as (keyof Metadata)[]).flatMap((member) => {
    const value = metadata[member] ?? (member === "producer" ? "exact-canvas" : "");
    return value === "" ? [] : [[NAMES[member], value] as const];
  });
}

const toSeconds = (date: Date): string => date.toISOString().slice(0, 19);

export function informationOf(metadata: Metadata): string {
  const entries = entriesOf(metadata).map(
    ([[key], value]) =>
      `/${key}${typeof value === "string" ? textString(value) : `(D:${toSeconds(value).replace(/\D/g, "")}Z)`}`,
  );
  return `<<${entries.join("")}>>`;
}

function xmpOf(metadata: Metadata): string {
  const properties = entriesOf(metadata).map(([[, property, wrap = String], value]) => {
    const text = typeof value === "string" ? escapeXml(value) : `${toSeconds(value)}Z`;
    return `<${property}>${wrap(text)}</${property}>\n`;
  });
  return `<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xmp="http://ns.adobe.com/xap/1.0/"
 xmlns:pdf="http://ns.adobe.com/pdf/1.3/" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/">
<pdfaid:part>2</pdfaid:part><pdfaid:conformance>B</pdfaid:conformance>
${properties.join("")}</rdf:Description></rdf:RDF></x:xmpmeta>
<?xpacket end="r"?>`;
}

/** Returns the catalog's entries for them. */
export function putArchivalObjects(file: PdfFile, metadata: Metadata): string {
  const xmp = file.putEncoded("/Type/Metadata/Subtype/XML", new TextEncoder().encode(xmpOf(metadata)));
  const profile = file.putStream("/N 3", writeIcc("sRGB", SRGB.toXyz, SRGB_CURVE_PARAMETERS));
  const intent = `/Type/OutputIntent/S/GTS_PDFA1/OutputConditionIdentifier(sRGB)/DestOutputProfile ${reference(profile)}`;
  return `/Metadata ${reference(xmp)}/OutputIntents[<<${intent}>>]`;
}
