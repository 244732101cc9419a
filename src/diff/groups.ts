/** Each group of touching pixels for which `kinds` has a number, and one of the same sign. Corners count as touching. */
export function* groupsOf(kinds: ArrayLike<number>, width: number): Generator<number[]> {
  const isSeen = new Uint8Array(kinds.length);
  for (let first = 0; first < kinds.length; first++) {
    if (kinds[first] === 0 || isSeen[first]) continue;
    const [group, sign] = [[first], Math.sign(kinds[first])];
    isSeen[first] = 1;
    for (const pixel of group) {
      const x = pixel % width;
      for (let row = pixel - width; row <= pixel + width; row += width) {
        for (let next = x > 0 ? row - 1 : row; next <= (x < width - 1 ? row + 1 : row); next++) {
          if (Math.sign(kinds[next]) !== sign || isSeen[next]) continue;
          isSeen[next] = 1;
          group.push(next);
        }
      }
    }
    yield group;
  }
}
