// An SVG file. A unit of a drawing is a CSS pixel.

import { concat } from "../../codecs/bytes.ts";
import type { Mark } from "../../list/marks.ts";
import type { Drawing } from "../../list/picture.ts";
import type { Work } from "../../support/errand.ts";
import { digestOf } from "../digest.ts";
import { ImageStore } from "../embedding/store.ts";
import { DEFAULT_DENSITY, type WritingOptions } from "../options.ts";
import { SceneMaker } from "../scene/compose.ts";
import { escapeXml } from "../xml.ts";
import { Elements } from "./elements.ts";
import { defineImage } from "./images.ts";
import { boxAttributes, Definitions, ID_PREFIX, number } from "./markup.ts";

const ABILITIES = { holdsFilters: true, holdsConic: false, holdsSpread: true, hasExactGradients: true };
const NAMESPACES = ' xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';

/** A URL that would run as a script when it is followed loses its colon. Browsers skip controls and spaces in a scheme. */
function inert(url: string): string {
  return /^(javascript|vbscript|data):/i.test(url.replace(/[\0- ]/g, "")) ? url.replace(":", "%3A") : url;
}

/** A link to another page of a document, or to a name that this one lacks, leads to the top. */
function markupOfMarks(marks: readonly Mark[]): string {
  const names = marks.flatMap((mark) => (mark.kind === "place" ? [mark.name] : []));
  const ids = new Map(names.map((name, i) => [name, `${ID_PREFIX}place-${i}`] as const).reverse());
  let count = 0;
  const elements = marks.map((mark) => {
    if (mark.kind === "bookmark") return "";
    if (mark.kind === "place")
      return `<rect id="${ID_PREFIX}place-${count++}" x="${number(mark.x)}" y="${number(mark.y)}" width="1" height="1" fill="none"/>\n`;
    const { target, area } = mark;
    const url =
      target.kind === "url"
        ? escapeXml(inert(target.url))
        : `#${(target.kind === "place" && ids.get(target.name)) || ""}`;
    return `<a xlink:href="${url}"><rect${boxAttributes(area)} fill="none" pointer-events="all"/></a>\n`;
  });
  return elements.join("");
}

/** Of about this many characters each. None ends inside a surrogate pair. */
const PIECE_LENGTH = 2 ** 18;

function* piecesOf(parts: readonly string[]): Generator<string> {
  let rest = "";
  for (const part of parts) {
    for (rest += part; rest.length > PIECE_LENGTH; ) {
      const end = PIECE_LENGTH + Number((rest.charCodeAt(PIECE_LENGTH) & 0xfc00) === 0xdc00);
      yield rest.slice(0, end);
      rest = rest.slice(end);
    }
  }
  yield rest;
}

/** Files that differ get ids that differ, so they can be put in one page. */
function* bytesOf(parts: readonly string[], idPrefix: string | undefined): Work<Uint8Array<ArrayBuffer>> {
  const pieces: string[] = [];
  let digest = "";
  for (const piece of piecesOf(parts)) {
    pieces.push(piece);
    if (idPrefix === undefined) digest = digestOf(digest, piece);
    yield;
  }
  const [prefix, utf8] = [idPrefix ?? `c${digest.slice(0, 10)}-`, new TextEncoder()];
  const encoded: Uint8Array[] = [];
  for (const piece of pieces) {
    encoded.push(utf8.encode(piece.replaceAll(ID_PREFIX, prefix)));
    yield;
  }
  return concat(encoded);
}

export function* writeSvg(drawing: Drawing, options: WritingOptions): Work<Uint8Array<ArrayBuffer>> {
  const { density = DEFAULT_DENSITY, matte, outline = true, title, subject, lang, quality } = options;
  const nodes = yield* new SceneMaker(ABILITIES).sceneOf(drawing, density, matte);
  const definitions = new Definitions();
  const images = yield* new ImageStore<string>().prepare(
    nodes,
    { variantOf: () => false, put: (bitmap, part) => defineImage(definitions, bitmap, part, quality) },
    options.maxImageDensity,
  );
  const body = yield* new Elements(definitions, images, outline).piecesOf(nodes);
  const [width, height] = [number(drawing.width), number(drawing.height)];
  const root = `${NAMESPACES}${lang ? ` xml:lang="${lang}"` : ""} width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  const parts = [
    `<?xml version="1.0" encoding="UTF-8"?>\n<svg${root}>\n`,
    title ? `<title>${escapeXml(title)}</title>\n` : "",
    subject ? `<desc>${escapeXml(subject)}</desc>\n` : "",
    ...(definitions.elements.length > 0 ? ["<defs>\n", ...definitions.elements, "</defs>\n"] : []),
    ...body,
    markupOfMarks(drawing.marks ?? []),
    "</svg>\n",
  ];
  return yield* bytesOf(parts, options.idPrefix);
}
