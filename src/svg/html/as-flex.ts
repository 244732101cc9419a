// Two other ways to centre a label, which come to the same as a flex box: a grid of one cell, and the old `-webkit-box`.
import type { BoxStyle } from "../style/box.ts";

const isSet = (alignment: string): boolean => !/^(normal|stretch|legacy)$/.test(alignment);

export interface AsFlex {
  readonly container: Partial<BoxStyle>;
  itemOf(css: BoxStyle): Partial<BoxStyle>;
}

/** Undefined for any other box. One that is vertical is there to clamp its lines, and is a block. */
export function asFlex(display: string, css: BoxStyle, itemCount: number): AsFlex | undefined {
  if (display.endsWith("box") && css["-webkit-box-orient"] === "horizontal") {
    const justified = css["-webkit-box-pack"].replace("justify", "space-between");
    return {
      container: { "flex-direction": "row", "align-items": css["-webkit-box-align"], "justify-content": justified },
      itemOf: (item) => ({ "flex-grow": item["-webkit-box-flex"], "flex-shrink": item["-webkit-box-flex"] }),
    };
  }
  if (!display.endsWith("grid") || itemCount > 1 || css["grid-template"] !== "none") return undefined;
  const across = [css["justify-content"], css["justify-items"]].find(isSet) ?? "normal";
  const down = [css["align-content"], css["align-items"]].find(isSet);
  return {
    container: { "flex-direction": "column", "align-items": across, "justify-content": down ?? "normal" },
    itemOf: (item) => ({ "flex-grow": +(!down && item.height === "auto"), "flex-shrink": 0 }),
  };
}
