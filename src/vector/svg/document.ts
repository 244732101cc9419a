// An SVG file. A unit of a drawing is a CSS pixel.
import type { Mark } from "../../list/marks.ts";
import type { Drawing } from "../../list/picture.ts";
import type { Work } from "../../support/errand.ts";
import { digestOf } from "../digest.ts";
import { DEFAULT_DENSITY, type WritingOptions } from "../options.ts";
import { SceneMaker } from "../scene/compose.ts";
import { escapeXml } from "../xml.ts";
import { Elements } from "./elements.ts";
import { boxAttributes, ID_PREFIX, number } from "./markup.ts";

const ABILITIES = { holdsFilters: true, holdsConic: false, holdsSpread: true };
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

export function* writeSvg(drawing: Drawing, options: WritingOptions): Work<Uint8Array<ArrayBuffer>> {
  const { density = DEFAULT_DENSITY, matte, outline = true, title, subject } = options;
  const elements = new Elements(outline);
  const body = elements.markupOf(new SceneMaker(ABILITIES).sceneOf(drawing, density, matte));
  yield;
  const { markup: definitions } = elements.definitions;
  const [width, height] = [number(drawing.width), number(drawing.height)];
  const markup = [
    `<?xml version="1.0" encoding="UTF-8"?>\n<svg${NAMESPACES} width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">\n`,
    title ? `<title>${escapeXml(title)}</title>\n` : "",
    subject ? `<desc>${escapeXml(subject)}</desc>\n` : "",
    definitions && `<defs>\n${definitions}</defs>\n`,
    body,
    markupOfMarks(drawing.marks ?? []),
    "</svg>\n",
  ].join("");
  // Files that differ get ids that differ, so they can be put in one page.
  const prefix = options.idPrefix ?? `c${digestOf(markup).slice(0, 10)}-`;
  return new TextEncoder().encode(markup.replaceAll(ID_PREFIX, () => prefix));
}
