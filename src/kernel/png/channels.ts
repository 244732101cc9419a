export function isOpaque(pixels: usize, count: usize): bool {
  const end = pixels + count * 4;
  let common = i32x4.splat(-1);
  for (; pixels + 16 <= end; pixels += 16) common = v128.and(common, v128.load(pixels));
  for (; pixels < end; pixels += 4) common = v128.and(common, v128.load32_splat(pixels));
  return i32x4.all_true(i32x4.ge_u(common, i32x4.splat(0xff000000)));
}

/** Packs RGBA into RGB, in place. */
export function dropAlpha(pixels: usize, count: usize): void {
  const end = pixels + count * 4;
  for (let from = pixels, to = pixels; from < end; from += 16, to += 12) {
    const rgba = v128.load(from);
    v128.store(to, i8x16.shuffle(rgba, rgba, 0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0));
  }
}
