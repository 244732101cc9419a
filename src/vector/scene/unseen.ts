import { BLACK } from "../../color/color.ts";
import type { Bounds } from "../../geometry/bounds.ts";
import { FARTHEST, isNear } from "./crop.ts";
import { type Node, PLAINLY } from "./nodes.ts";
import { placeExactly, type Step } from "./steps.ts";

/** The figure's text alone, to be read where its picture is made of pixels. */
export function unseenText({ figure, style, ink }: Step, view: Bounds): Node[] {
  if (figure.kind === "layer") return figure.steps.flatMap((step) => unseenText(step, view));
  const extent = ink.intersection(view);
  if (figure.kind !== "glyphs" || extent.isEmpty || !isNear(ink, view, FARTHEST)) return [];
  const { run } = figure;
  const toDevice = placeExactly(run, style.transform);
  return [
    {
      kind: "text",
      extent,
      ...PLAINLY,
      run,
      toDevice,
      stroke: null,
      ink: { kind: "solid", color: BLACK },
      role: "read",
    },
  ];
}
