// What all formats share: a box's size, by CSS Sizing 3, and what becomes of its content.
import { fontsOf, type Scope } from "../resolve/scope.ts";
import type { Size } from "../style/box.ts";
import { measure } from "../style/values.ts";
import { FLEX } from "./flex.ts";
import { FLOW } from "./flow.ts";
import { collapsed, frameOf, marginsOf, NO_MARGINS, shiftOf } from "./frame.ts";
import { LINES } from "./lines.ts";
import {
  type Adrift,
  type Box,
  type Content,
  type Fragment,
  type Frame,
  inLayoutUnits,
  type Part,
  type Room,
  type Widths,
} from "./model.ts";
import { placeAdrift } from "./positioned.ts";
import { TABLE } from "./table.ts";

/** A box's content box, as its format sees it. */
export interface Inside extends Room {
  /** Keeps a height between the box's least and most. */
  clampHeight(height: number): number;
  /** Whether the margins of what is in it reach past its top and its bottom. */
  readonly isOpenAbove: boolean;
  readonly isOpenBelow: boolean;
}

export interface Format {
  measure(box: Box, layout: Layout): Widths;
  arrange(box: Box, inside: Inside, layout: Layout): Content;
}

const ratioOf = ({ css, natural }: Box): number | null =>
  css["aspect-ratio"] ?? (natural?.height ? natural.width / natural.height : null);

const REPLACED: Format = {
  measure: ({ natural }) => ({ least: natural?.width ?? 0, most: natural?.width ?? 0 }),
  arrange: ({ natural }) => ({ height: natural?.height ?? 0, parts: [], adrift: [] }),
};

const formatOf = ({ format }: Box): Format =>
  format === "lines"
    ? LINES
    : format === "flex"
      ? FLEX
      : format === "table"
        ? TABLE
        : format === "replaced"
          ? REPLACED
          : FLOW;

/** Laying out a box takes about as long as this many characters. */
const BOX_COST = 16;
const BULLET_GAP = 7;
/** How much of a block's spare height `align-content` puts above its content. */
const BLOCK_ALIGNMENTS = new Map(Object.entries({ center: 0.5, end: 1, "flex-end": 1 }));

export class Layout {
  readonly scope: Scope;
  readonly #known = new Map<Box, Map<string, unknown>>();

  constructor(scope: Scope) {
    this.scope = scope;
  }

  spend(steps: number): void {
    this.scope.pass.host.budget.spend("layoutSteps", steps);
  }

  /** Flex boxes and tables try their content more than once, which in a nest of them would multiply. */
  remembered<Result>(box: Box, key: string, make: () => Result): Result {
    const known = this.#known.get(box) ?? new Map<string, unknown>();
    if (!known.has(key)) this.#known.set(box, known).get(box)?.set(key, make());
    return known.get(key) as Result;
  }

  contentWidthsOf(box: Box): Widths {
    return this.remembered(box, "widths", () => formatOf(box).measure(box, this));
  }

  /** What it asks of its parent, margins included. */
  outerWidthsOf(box: Box): Widths {
    const { left, right } = frameOf(box.css, 0).margin;
    const within = (available: number): number => this.widthOf(box, undefined, available, true) + left + right;
    return { least: within(0), most: within(Infinity) };
  }

  /** A width's value as that of the border box. Undefined for `auto`, and for a percentage of no known room. */
  resolveWidth(box: Box, size: Size, frame: Frame, room: Room | undefined, available: number): number | undefined {
    if (typeof size !== "string") return resolve(box, size, room?.width, frame.across);
    if (size === "auto") return undefined;
    const { least, most } = this.contentWidthsOf(box);
    const fitted = Math.max(Math.min(available - frame.across, most), least);
    return frame.across + (size === "min-content" ? least : size === "max-content" ? most : fitted);
  }

  resolveHeight(box: Box, size: Size, frame: Frame, room: Room | undefined): number | undefined {
    return typeof size === "string" ? undefined : resolve(box, size, room?.height, frame.down);
  }

  /** Of the border box, in `space` with its margins. With no width of its own, it fills that or `shrinks` to fit. */
  widthOf(box: Box, room: Room | undefined, space: number, shrinks: boolean): number {
    const { css, format } = box;
    const frame = frameOf(css, room?.width ?? 0);
    const available = space - frame.margin.left - frame.margin.right;
    const read = (size: Size): number | undefined => this.resolveWidth(box, size, frame, room, available);
    const [ratio, height] = [ratioOf(box), this.resolveHeight(box, css.height, frame, room)];
    const fromHeight = ratio && height !== undefined ? (height - frame.down) * ratio + frame.across : undefined;
    const fits = shrinks || format === "table" || format === "replaced";
    const wanted = read(css.width) ?? fromHeight ?? (fits ? (read("fit-content") as number) : available);
    const width = Math.max(Math.min(wanted, read(css["max-width"]) ?? Infinity), read(css["min-width"]) ?? 0);
    return Math.max(width, format === "table" ? (read("min-content") as number) : frame.across);
  }

  /** Keeps the height of a border box between its least and most. */
  clampHeight(box: Box, height: number, frame: Frame, room: Room): number {
    const most = this.resolveHeight(box, box.css["max-height"], frame, room) ?? Infinity;
    return Math.max(
      Math.min(height, most),
      this.resolveHeight(box, box.css["min-height"], frame, room) ?? 0,
      frame.down,
    );
  }

  /** At a border box of this width. A `height` overrules its own. */
  layOut(box: Box, room: Room, width: number, height?: number): Fragment {
    const { css } = box;
    const usesHeight = [css.height, css["min-height"], css["max-height"]].some((size) => typeof size === "function");
    const key = `${room.width} ${usesHeight && room.height} ${width} ${height}`;
    return this.remembered(box, key, () => this.#fragmentOf(box, room, width, height));
  }

  #fragmentOf(box: Box, room: Room, width: number, forced: number | undefined): Fragment {
    this.spend(BOX_COST);
    const frame = frameOf(box.css, room.width);
    const { inset, margin, across, down } = frame;
    const clamp = (height: number): number => this.clampHeight(box, height, frame, room);
    const ratio = ratioOf(box);
    const own =
      this.resolveHeight(box, box.css.height, frame, room) ?? (ratio ? (width - across) / ratio + down : undefined);
    const given = forced ?? (own === undefined ? undefined : clamp(own));
    const inside: Inside = {
      width: Math.max(width - across, 0),
      height: given === undefined ? undefined : Math.max(given - down, 0),
      clampHeight: (height) => clamp(height + down) - down,
      isOpenAbove: !box.isIndependent && inset.top === 0,
      isOpenBelow: !box.isIndependent && inset.bottom === 0 && given === undefined,
    };
    const content = formatOf(box).arrange(box, inside, this);
    const naturalHeight = content.height + down;
    const height = box.format === "table" ? naturalHeight : (given ?? clamp(naturalHeight));
    const share =
      box.format === "flow" || box.format === "lines" ? (BLOCK_ALIGNMENTS.get(box.css["align-content"]) ?? 0) : 0;
    const top = inset.top + inLayoutUnits(share * Math.max(height - naturalHeight, 0));
    const lowered = (y: number | undefined): number | undefined => (y === undefined ? y : y + top);
    const parts = content.parts.map((part) => {
      const { x, y } = shiftOf(part.kind === "box" ? part.fragment.box.css : undefined, inside.width, inside.height);
      return { ...part, x: part.x + x + inset.left, y: part.y + y + top };
    });
    const adrift: Adrift[] = content.adrift.map(({ box, x, y }) => ({ box, x: x + inset.left, y: y + top }));
    for (const part of parts) {
      if (part.kind === "box")
        for (const { box, x, y } of part.fragment.adrift) adrift.push({ box, x: x + part.x, y: y + part.y });
    }
    this.spend(parts.length + adrift.length);
    const fragment: Fragment = {
      ...{ box, width, height, naturalHeight, frame, parts, adrift },
      firstBaseline: lowered(content.firstBaseline),
      lastBaseline: lowered(content.lastBaseline),
      above: collapsed(marginsOf(margin.top), content.above ?? NO_MARGINS),
      below: collapsed(marginsOf(margin.bottom), content.below ?? NO_MARGINS),
      isHollow: content.isHollow === true && height === 0 && !box.isIndependent,
    };
    if (box.marker) parts.unshift(this.#markerOf(box.marker, fragment));
    const holdsPositioned =
      box.css.position !== "static" || box.style.transform || box.element?.tag === "foreignObject";
    if (holdsPositioned) for (const positioned of adrift.splice(0)) parts.push(placeAdrift(positioned, fragment, this));
    return fragment;
  }

  /** Outside the item, on its first baseline. The sizes of a bullet are Chromium's. */
  #markerOf(marker: NonNullable<Box["marker"]>, { box, frame, width, firstBaseline }: Fragment): Part {
    const { ascent } = fontsOf(this.scope.pass).fontOf(box.style).font.metrics;
    const baseline = firstBaseline ?? frame.inset.top + ascent;
    const leftOf = (distance: number, size: number): number =>
      box.style.direction === "rtl" ? width + distance - size : -distance;
    if (typeof marker !== "string") {
      const { most } = this.contentWidthsOf(marker);
      const fragment = this.layOut(marker, { width: most, height: undefined }, most);
      return {
        kind: "box",
        x: leftOf(most, most),
        y: baseline - (fragment.firstBaseline ?? 0),
        fragment,
        isAtomic: true,
      };
    }
    const span = Math.floor((2 * ascent) / 3);
    const size = (span + 1) >> 1;
    const y = baseline - ascent + ((3 * (ascent - span)) >> 1);
    return { kind: "bullet", shape: marker, x: leftOf(span + BULLET_GAP, size), y, width: size, height: size };
  }
}

/** `inset` is the border and padding along the same axis. */
function resolve(
  { css }: Box,
  size: Exclude<Size, string>,
  whole: number | undefined,
  inset: number,
): number | undefined {
  if (typeof size === "function" && whole === undefined) return undefined;
  const length = inLayoutUnits(measure(size, whole ?? 0));
  return css["box-sizing"] === "border-box" ? Math.max(length, inset) : length + inset;
}
