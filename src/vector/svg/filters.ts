import type { Bounds } from "../../geometry/bounds.ts";
import { filterReach } from "../../list/effects.ts";
import type { Filter } from "../../list/style.ts";
import { roundedOut } from "../scene/nodes.ts";
import { boxAttributes, type Definitions, factor, hexOf, number, opacityAttribute } from "./markup.ts";

/** Each takes the result before it. feDropShadow is newer than many readers, so a shadow is spelled out. */
function primitivesOf(filter: Filter, input: string, output: string): string {
  const ends = ` in="${input}" result="${output}"`;
  if (filter.kind === "matrix") return `<feColorMatrix${ends} values="${filter.matrix.map(factor).join(" ")}"/>`;
  const deviation = ` stdDeviation="${number(filter.sigma)}"`;
  if (filter.kind === "blur") return `<feGaussianBlur${ends}${deviation}/>`;
  const { x, y, color } = filter;
  return (
    `<feGaussianBlur in="${input}"${deviation}/><feOffset dx="${number(x)}" dy="${number(y)}" result="shape"/>` +
    `<feFlood flood-color="${hexOf(color)}"${opacityAttribute("flood-opacity", color.alpha)}/>` +
    `<feComposite in2="shape" operator="in" result="shadow"/><feComposite${ends} in2="shadow"/>`
  );
}

/** `ink` holds what is filtered. */
export function defineFilter(definitions: Definitions, filters: readonly Filter[], ink: Bounds): string {
  const area = roundedOut(ink.inflated(filterReach(filters, (sigma) => 3 * sigma) + 1));
  const primitives = filters.map((filter, i) => primitivesOf(filter, i === 0 ? "SourceGraphic" : `r${i - 1}`, `r${i}`));
  const head = ` filterUnits="userSpaceOnUse"${boxAttributes(area)} color-interpolation-filters="sRGB"`;
  return definitions.define("filter", `${head}>${primitives.join("")}</filter>`);
}
