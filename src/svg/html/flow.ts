// Blocks, one below another, with the margins between them collapsed by section 8.3.1 of CSS 2.
import { collapsed, lengthOf, NO_MARGINS } from "./frame.ts";
import type { Format } from "./layout.ts";
import { type Box, type Fragment, inLayoutUnits, largest, type Margins, type PlacedBox } from "./model.ts";

function leftOf({ box: { css }, frame: { margin }, width }: Fragment, { style }: Box, room: number): number {
  const free = room - width - margin.left - margin.right;
  const [isAutoLeft, isAutoRight] = [css["margin-left"] === null, css["margin-right"] === null];
  const aligned = { "-webkit-left": 0, "-webkit-center": 0.5, "-webkit-right": 1 }[style["text-align"] as string];
  const share = isAutoLeft ? (isAutoRight ? 0.5 : 1) : isAutoRight ? 0 : aligned;
  return margin.left + inLayoutUnits(free * (free > 0 && share !== undefined ? share : +(style.direction === "rtl")));
}

export const FLOW: Format = {
  measure({ children }, layout) {
    const widths = children.map((child) => layout.outerWidthsOf(child));
    return { least: largest(widths.map(({ least }) => least)), most: largest(widths.map(({ most }) => most)) };
  },

  arrange(box, inside, layout) {
    const parts: PlacedBox[] = [];
    let [bottom, pending] = [0, NO_MARGINS];
    let above: Margins | undefined;
    let [firstBaseline, lastBaseline]: (number | undefined)[] = [];
    for (const child of box.children) {
      const fragment = layout.layOut(child, inside, layout.widthOf(child, inside, inside.width, false));
      pending = collapsed(pending, fragment.above);
      const escapes = inside.isOpenAbove && !above;
      const y = escapes ? 0 : bottom + lengthOf(pending);
      parts.push({ kind: "box", x: leftOf(fragment, box, inside.width), y, fragment });
      if (fragment.isHollow) {
        pending = collapsed(pending, fragment.below);
        continue;
      }
      above ??= escapes ? pending : NO_MARGINS;
      [bottom, pending] = [y + fragment.height, fragment.below];
      if (fragment.firstBaseline !== undefined) firstBaseline ??= y + fragment.firstBaseline;
      if (fragment.lastBaseline !== undefined) lastBaseline = y + fragment.lastBaseline;
    }
    const isHollow = !above;
    if (isHollow && inside.isOpenAbove) [above, pending] = [pending, NO_MARGINS];
    const height = Math.max(inside.isOpenBelow ? bottom : bottom + lengthOf(pending), 0);
    const below = inside.isOpenBelow ? pending : NO_MARGINS;
    return { height, parts, adrift: [], firstBaseline, lastBaseline, above: above ?? NO_MARGINS, below, isHollow };
  },
};
