/** Whole device pixels, from (left, top) up to but not including (right, bottom). Never empty. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** Stands in where something has no pixels but needs a box. */
export const ONE_PIXEL: Box = { left: 0, top: 0, right: 1, bottom: 1 };

/** The first pixel of a box. */
export const cornerOf = ({ left, top }: Box): Box => ({ left, top, right: left + 1, bottom: top + 1 });

export const widthOf = (box: Box): number => box.right - box.left;
export const heightOf = (box: Box): number => box.bottom - box.top;

/** The pixels of `view` that a rectangle with any edges touches. */
export function boxWithin(view: Box, left: number, top: number, right: number, bottom: number): Box | null {
  const fromX = left > view.left ? Math.floor(left) : view.left;
  const fromY = top > view.top ? Math.floor(top) : view.top;
  const toX = right < view.right ? Math.ceil(right) : view.right;
  const toY = bottom < view.bottom ? Math.ceil(bottom) : view.bottom;
  if (!(fromX < toX && fromY < toY && left < right && top < bottom)) return null;
  return { left: fromX | 0, top: fromY | 0, right: toX | 0, bottom: toY | 0 };
}

export function intersect(a: Box, b: Box): Box | null {
  return boxWithin(a, b.left, b.top, b.right, b.bottom);
}

export function union(a: Box, b: Box): Box {
  const [left, top] = [Math.min(a.left, b.left), Math.min(a.top, b.top)];
  return { left, top, right: Math.max(a.right, b.right), bottom: Math.max(a.bottom, b.bottom) };
}

export function inflate(box: Box, margin: number): Box {
  return { left: box.left - margin, top: box.top - margin, right: box.right + margin, bottom: box.bottom + margin };
}

export function contains(outer: Box, inner: Box): boolean {
  return (
    outer.left <= inner.left && outer.top <= inner.top && outer.right >= inner.right && outer.bottom >= inner.bottom
  );
}
