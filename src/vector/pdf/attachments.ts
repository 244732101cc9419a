// Files inside a PDF, each with what PDF/A-3 asks for: a media type, and how it relates to the document.
import type { Work } from "../../support/errand.ts";
import type { Attachment } from "../options.ts";
import type { PdfFile } from "./file.ts";
import { dateString, nameOf, nameTree, reference, shortened, textString } from "./syntax.ts";

function* putAttachment(
  file: PdfFile,
  { name, data, type, description, relationship, modDate }: Attachment,
): Work<number> {
  const [filter, stream] = yield* file.encode(data);
  const parameters = `/Params<</Size ${data.length}${modDate ? `/ModDate${dateString(modDate)}` : ""}>>`;
  const content = reference(file.putEncoded(`/Type/EmbeddedFile/Subtype${nameOf(type)}${parameters}${filter}`, stream));
  // The older entry is bytes, and the newer one text.
  const names = `/F(${name.replace(/[^\w .+-]/g, "_")})/UF${textString(name)}`;
  const about = description ? `/Desc${textString(shortened(description))}` : "";
  return file.put(
    `<</Type/Filespec${names}${about}/AFRelationship/${relationship}/EF<</F ${content}/UF ${content}>>>>`,
  );
}

/** Returns the entries for them among the catalog's names, and in the catalog itself. */
export function* putAttachments(
  file: PdfFile,
  attachments: readonly Attachment[] = [],
): Work<{ names: string; catalog: string }> {
  if (attachments.length === 0) return { names: "", catalog: "" };
  const files = new Map<string, string>();
  for (const attachment of attachments) files.set(attachment.name, reference(yield* putAttachment(file, attachment)));
  return {
    names: `/EmbeddedFiles ${reference(file.put(nameTree(files)))}`,
    catalog: `/AF[${[...files.values()].join(" ")}]`,
  };
}
