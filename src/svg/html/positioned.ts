// Absolute positioning, by sections 10.3.7 and 10.6.4 of CSS 2.
import { type Length, measure } from "../style/values.ts";
import { frameOf } from "./frame.ts";
import type { Layout } from "./layout.ts";
import type { Adrift, Fragment, PlacedBox } from "./model.ts";

type Pair<Value> = readonly [start: Value, end: Value];

/** Where the margin box starts along one axis. Undefined if that is left to the flow. */
function startOf(
  [start, end]: Pair<number | undefined>,
  margins: Pair<Length | null>,
  free: number,
): number | undefined {
  if (start === undefined || end === undefined) return start ?? (end === undefined ? undefined : free - end);
  return margins[0] === null ? start + (free - start - end) / (margins[1] === null ? 2 : 1) : start;
}

/** In the padding box of `holder`. */
export function placeAdrift({ box, x, y }: Adrift, holder: Fragment, layout: Layout): PlacedBox {
  const { css } = box;
  const { border } = holder.frame;
  const room = { width: holder.width - border.left - border.right, height: holder.height - border.top - border.bottom };
  const read = (length: Length | null, whole: number): number | undefined =>
    length === null ? undefined : measure(length, whole);
  const [left, right] = [read(css.left, room.width), read(css.right, room.width)];
  const [top, bottom] = [read(css.top, room.height), read(css.bottom, room.height)];
  const frame = frameOf(css, room.width);
  const { margin } = frame;
  const space = room.width - (left ?? (right === undefined ? x - border.left : 0)) - (right ?? 0);
  const width = layout.widthOf(box, room, space, left === undefined || right === undefined);
  const stretches = top !== undefined && bottom !== undefined && css.height === "auto" && box.format !== "replaced";
  const height = stretches
    ? layout.clampHeight(box, room.height - top - bottom - margin.top - margin.bottom, frame, room)
    : undefined;
  const fragment = layout.layOut(box, room, width, height);
  const across = startOf(
    [left, right],
    [css["margin-left"], css["margin-right"]],
    room.width - width - margin.left - margin.right,
  );
  const down = startOf(
    [top, bottom],
    [css["margin-top"], css["margin-bottom"]],
    room.height - fragment.height - margin.top - margin.bottom,
  );
  return {
    kind: "box",
    fragment,
    x: margin.left + (across === undefined ? x : border.left + across),
    y: margin.top + (down === undefined ? y : border.top + down),
  };
}
