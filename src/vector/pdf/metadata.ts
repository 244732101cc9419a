// The document's information, and what PDF/A asks for beside it.
import { SRGB, SRGB_CURVE_PARAMETERS } from "../../codecs/profile/profile.ts";
import { writeIcc } from "../../codecs/profile/write-icc.ts";
import type { Metadata, VectorOptions } from "../options.ts";
import { escapeXml, NOT_IN_XML } from "../xml.ts";
import type { PdfFile } from "./file.ts";
import { dateString, reference, shortened, textString, toSeconds } from "./syntax.ts";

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
    return value === ""
      ? []
      : [[NAMES[member], typeof value === "string" ? shortened(value.replace(NOT_IN_XML, "\ufffd")) : value] as const];
  });
}

export function informationOf(metadata: Metadata): string {
  const entries = entriesOf(metadata).map(
    ([[key], value]) => `/${key}${typeof value === "string" ? textString(value) : dateString(value)}`,
  );
  return `<<${entries.join("")}>>`;
}

const FACTUR_X = "urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#";

/** PDF/A wants a description of every schema that XMP itself does not define. */
function invoiceXmp({ name, profile }: NonNullable<VectorOptions["facturX"]>): string {
  const properties = [
    ["DocumentType", "INVOICE", "The kind of document"],
    ["DocumentFileName", name, "The name of the attached XML file"],
    ["Version", profile === "XRECHNUNG" ? "3.0" : "1.0", "The version of the XML file's schema"],
    ["ConformanceLevel", profile, "The profile that the XML file follows"],
  ];
  const element = (tag: string, content: string): string => `<${tag}>${content}</${tag}>`;
  const resource = (prefix: string, fields: Record<string, string>): string => {
    const elements = Object.entries(fields).map(([field, value]) => element(`${prefix}:${field}`, value));
    return `<rdf:li rdf:parseType="Resource">${elements.join("")}</rdf:li>\n`;
  };
  const described = properties.map(([name, , description]) =>
    resource("pdfaProperty", { name, valueType: "Text", category: "external", description }),
  );
  const schema = resource("pdfaSchema", {
    schema: "Factur-X PDFA Extension Schema",
    namespaceURI: FACTUR_X,
    prefix: "fx",
    property: element("rdf:Seq", described.join("")),
  });
  return `
<rdf:Description rdf:about="" xmlns:pdfaExtension="http://www.aiim.org/pdfa/ns/extension/"
 xmlns:pdfaSchema="http://www.aiim.org/pdfa/ns/schema#" xmlns:pdfaProperty="http://www.aiim.org/pdfa/ns/property#">
${element("pdfaExtension:schemas", element("rdf:Bag", schema))}</rdf:Description>
<rdf:Description rdf:about="" xmlns:fx="${FACTUR_X}">
${properties.map(([property, value]) => element(`fx:${property}`, value)).join("\n")}</rdf:Description>`;
}

function xmpOf(metadata: VectorOptions): string {
  const { pdfa, lang, facturX } = metadata;
  const properties = entriesOf(metadata).map(([[, property, wrap = String], value]) => {
    const text = typeof value === "string" ? escapeXml(value) : `${toSeconds(value)}Z`;
    return `<${property}>${wrap(text)}</${property}>\n`;
  });
  return `<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xmp="http://ns.adobe.com/xap/1.0/"
 xmlns:pdf="http://ns.adobe.com/pdf/1.3/" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/">
<pdfaid:part>${pdfa}</pdfaid:part><pdfaid:conformance>B</pdfaid:conformance>
${lang ? `<dc:language><rdf:Bag><rdf:li>${lang}</rdf:li></rdf:Bag></dc:language>\n` : ""}${properties.join("")}</rdf:Description>${facturX ? invoiceXmp(facturX) : ""}</rdf:RDF></x:xmpmeta>
<?xpacket end="r"?>`;
}

/** Returns the catalog's entries for them. */
export function putArchivalObjects(file: PdfFile, metadata: VectorOptions): string {
  file.checkArchivable();
  const xmp = file.putEncoded("/Type/Metadata/Subtype/XML", new TextEncoder().encode(xmpOf(metadata)));
  const profile = file.putStream("/N 3", writeIcc("sRGB", SRGB.toXyz, SRGB_CURVE_PARAMETERS));
  const intent = `/Type/OutputIntent/S/GTS_PDFA1/OutputConditionIdentifier(sRGB)/DestOutputProfile ${reference(profile)}`;
  return `/Metadata ${reference(xmp)}/OutputIntents[<<${intent}>>]`;
}
